#include "widgets/tables/table_page.h"

#include "widgets/common/controls.h"

#include <QToolBar>

namespace nos::ui {

TablePage::TablePage(TableSource& source, Section section, const char* name, const QString& title,
                     const QString& purpose)
    : source_(source), section_(section), purpose_(purpose), tools_(makeViewToolBar(tr("Table tools"), this)) {
    setObjectName(QLatin1String(name));
    setAccessibleName(title);
}

} // namespace nos::ui
