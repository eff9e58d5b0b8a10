#include "widgets/levels/charts_panel.h"

#include "widgets/common/footnote.h"
#include "widgets/common/layouts.h"
#include "widgets/levels/level_charts.h"

#include <QChartView>
#include <QGraphicsLayout>
#include <QHBoxLayout>

#include <algorithm>

namespace nos::ui {
namespace {

QChartView* addChartView(QHBoxLayout& row, const char* name, const QString& accessibleName, int stretch) {
    auto* view = new QChartView;
    view->setObjectName(name);
    view->setAccessibleName(accessibleName);
    view->setRenderHint(QPainter::Antialiasing);
    view->setFrameShape(QFrame::NoFrame);
    view->setFocusPolicy(Qt::NoFocus);
    row.addWidget(view, stretch);
    return view;
}

void showChart(QChartView& view, std::unique_ptr<QChart> chart) {
    const std::unique_ptr<QChart> old(view.chart());
    view.setChart(chart.release());
    view.setBackgroundBrush(theme::colour(theme::Role::Surface));
}

/// Leaves the painter at the chart's right edge.
void paintChart(QPainter& painter, std::unique_ptr<QChart> chart, const QRectF& place) {
    QGraphicsScene scene;
    QChart* owned = chart.release();
    scene.addItem(owned);
    owned->setGeometry(place);
    owned->layout()->activate();
    scene.render(&painter, place, place);
    painter.translate(place.width(), 0);
}

} // namespace

ChartsPanel::ChartsPanel(Workspace& workspace)
    : LevelPanel(workspace, Scope::AllLevels, "chart"), note_(footnoteLabel()) {
    setObjectName("chartsPanel");
    auto* charts = new QWidget;
    auto* row = new QHBoxLayout(charts);
    row->setContentsMargins({});
    row->setSpacing(0);
    accuracy_ = addChartView(*row, "accuracyChart", tr("Best accuracy by level"), 5);
    beliefs_ = addChartView(*row, "beliefChart", tr("Beliefs by level"), 4);
    time_ = addChartView(*row, "timeChart", tr("Time by level"), 4);
    stackIn(content(), {charts, note_}, charts);
    connect(theme::notifier(), &theme::Notifier::changed, this, &ChartsPanel::refreshSoon);
}

void ChartsPanel::refresh() {
    if (levels().empty())
        return showNotice(tr("No level is finished yet"), tr("The charts fill in as design goes on."));
    showChart(*accuracy_, accuracyChart(levels(), goal().accuracy));
    showChart(*beliefs_, beliefChart(levels()));
    showChart(*time_, timeChart(levels()));
    const bool reuses = std::ranges::any_of(levels(), [](const LevelResult& level) { return level.reusedBeliefs > 0; });
    note_->setText(tr("A belief is one state of the controller's knowledge.") + ' ' +
                   (reuses ? tr("Those that the level before had won are reused, and not searched again.")
                           : tr("None was reused: a level reuses only what the level before had won.")));
    showContent();
}

Figure ChartsPanel::figure() const {
    if (!showsContent())
        return {};
    const QRectF third(0, 0, 290, 270);
    return {tr("%1 by level").arg(goalName()),
            {3 * third.width(), third.height()},
            [third, shown = levels(), required = goal().accuracy](QPainter& painter) {
                paintChart(painter, accuracyChart(shown, required), third);
                paintChart(painter, beliefChart(shown), third);
                paintChart(painter, timeChart(shown), third);
            }};
}

} // namespace nos::ui
