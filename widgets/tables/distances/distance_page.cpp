#include "widgets/tables/distances/distance_page.h"

#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/edits/type_edits.h"
#include "widgets/sheet/sheet_view.h"
#include "widgets/tables/distances/distance_models.h"

#include <QAction>

namespace nos::ui {

DistancePage::DistancePage(TableSource& source)
    : ListPage(source, Section::Type, "distances", tr("Distances"),
               tr("How far apart the states are. A controller's accuracy is measured in these."),
               new DistanceListModel(source)),
      grid_(addSheet(new DistanceGridModel(source), QStringLiteral("distanceGrid"))) {
    useTable_ = addTool(nullptr, "useDistanceTable", "", tr("Use a Table"), {}, [&source] {
        source.document().modify<Type>(source.subject()->index, tr("Set distance"),
                                       [](Type& type) { setMetricKind(type.metric, Metric::Kind::Table); });
    });
    asList_ = addTool(nullptr, "distancesAsList", "", tr("List"), {},
                      [this] { showSheet(&view() == grid_ ? list() : grid_); });
    asList_->setToolTip(tr("Show only the distances that are written, as a list"));
    asList_->setCheckable(true);
    showSheet(grid_);
}

bool DistancePage::isTable() const {
    return source().type() && source().type()->metric.kind == Metric::Kind::Table;
}

/// Between real values a distance is a plain difference.
bool DistancePage::suits(const Type& type) const {
    return type.metric.kind == Metric::Kind::Table || std::ranges::none_of(type.variables, isRealSlot);
}

void DistancePage::refresh() {
    if (&view() == list() && !isTable())
        showSheet(grid_);
    else
        ListPage::refresh();
}

void DistancePage::reveal(const Place& place) {
    if (place.item)
        ListPage::reveal(place);
    else
        showSheet(grid_);
}

void DistancePage::followModel() {
    ListPage::followModel();
    useTable_->setVisible(!isTable());
    asList_->setVisible(isTable());
    asList_->setChecked(&view() == list());
    if (&view() != grid_)
        return;
    if (grid_->model().columnCount() < grid_->model().rowCount())
        setStatus(tr("First %1 columns").arg(countText(SheetModel::mostColumns)));
    else
        setStatus(isTable() ? tr("The same both ways") : tr("Computed"));
}

} // namespace nos::ui
