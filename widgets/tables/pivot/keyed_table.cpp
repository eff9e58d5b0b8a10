#include "widgets/tables/pivot/keyed_table.h"

#include "widgets/common/text.h"

#include <QStringList>

namespace nos::ui {

QString KeyedTable::nameOf(const Combination& combination) const {
    QStringList parts;
    for (std::size_t key = 0; key < keys().size(); ++key)
        parts += toQt(keys()[key].name + " = " + toSource(keys()[key].values.at(combination[key])));
    return parts.join(QStringLiteral(", "));
}

} // namespace nos::ui
