#include "widgets/levels/system_names.h"

#include "widgets/common/text.h"

#include <QCoreApplication>
#include <QStringList>

#include <algorithm>

namespace nos::ui {

QString systemNames(const Network& network, std::span<const SystemId> systems, std::size_t most) {
    QStringList names;
    for (const SystemId system : systems.first(std::min(most, systems.size())))
        names << toQt(network.systems[system].name);
    return systems.size() > most ? QCoreApplication::translate("SystemNames", "%1 and %2 more")
                                       .arg(names.join(", "), countText(systems.size() - most))
                                 : names.join(", ");
}

} // namespace nos::ui
