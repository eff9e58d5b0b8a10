#include "widgets/levels/charts_panel.h"

#include "widgets/charts/axis.h"
#include "widgets/charts/lane_painter.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QBarSet>
#include <QCategoryAxis>
#include <QChartView>
#include <QGraphicsLayout>
#include <QHBoxLayout>
#include <QLegend>
#include <QLineSeries>
#include <QStackedBarSeries>

#include <cmath>

// Qt Charts takes all text as markup, so no name from the model appears in these charts.
namespace nos::ui {
namespace {

void styleAxis(QAbstractAxis& axis) {
    axis.setLabelsFont(chartFont());
    axis.setTitleFont(chartFont());
    axis.setLabelsColor(theme::colour(theme::Role::MutedText));
    axis.setTitleBrush(theme::colour(theme::Role::MutedText));
    axis.setLinePenColor(theme::colour(theme::Role::Border));
    axis.setGridLineColor(theme::colour(theme::Role::Grid));
    axis.setTruncateLabels(false);
}

/// Levels stand side by side, at 0, 1, 2…, even where design skipped some.
QAbstractAxis* levelAxis(const std::vector<LevelResult>& levels) {
    auto* axis = new QCategoryAxis;
    const Span places{-0.5, levels.size() - 0.5};
    axis->setRange(places.low, places.high);
    axis->setStartValue(places.low);
    axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    for (const double place : ticksIn(places, 10, 1))
        axis->append(QString::number(levels[static_cast<std::size_t>(place)].level), place);
    axis->setTitleText(ChartsPanel::tr("level"));
    axis->setGridLineVisible(false);
    return axis;
}

QAbstractAxis* amountAxis(double greatest, double leastStep, double floorShare) {
    auto* axis = new QValueAxis;
    const double top = greatest > 0 ? greatest : 1;
    axis->setRange(-floorShare * top, 1.1 * top);
    axis->setTickType(QValueAxis::TicksDynamic);
    axis->setTickAnchor(0);
    axis->setTickInterval(tickStep({0, top}, 5, leastStep));
    axis->setLabelFormat(leastStep < 1 ? "%g" : "%.0f");
    return axis;
}

/// Qt Charts' own themes ignore the palette.
void finishChart(QChart& chart, const QString& title, QAbstractAxis* across, QAbstractAxis* up) {
    chart.addAxis(across, Qt::AlignBottom);
    chart.addAxis(up, Qt::AlignLeft);
    for (QAbstractAxis* axis : {across, up}) {
        styleAxis(*axis);
        for (QAbstractSeries* series : chart.series())
            series->attachAxis(axis);
    }
    chart.setTitle(title);
    chart.setTitleFont(theme::scaledFont(1, QFont::DemiBold));
    chart.setTitleBrush(theme::colour(theme::Role::Text));
    chart.setBackgroundVisible(false);
    chart.setMargins({6, 6, 10, 0});
    chart.layout()->setContentsMargins(0, 0, 0, 0);
    chart.legend()->setAlignment(Qt::AlignBottom);
    chart.legend()->setFont(chartFont());
    chart.legend()->setLabelColor(theme::colour(theme::Role::MutedText));

    chart.legend()->layout()->setContentsMargins(0, 0, 0, 0);
}

QChart* accuracyChart(const std::vector<LevelResult>& levels, double required) {
    QList<QPointF> points;
    double greatest = required;
    for (std::size_t place = 0; place < levels.size(); ++place) {
        if (const auto best = levels[place].bestAccuracy; best && std::isfinite(*best)) {
            points.emplace_back(place, *best);
            greatest = std::max(greatest, *best);
        }
    }
    auto* line = new QLineSeries;
    line->setName(ChartsPanel::tr("required, θ = %1").arg(numberText(required)));
    line->replace(QList<QPointF>{{-0.5, required}, {levels.size() - 0.5, required}});
    line->setPen(QPen(theme::colour(theme::Role::Solved), 1.5, Qt::DashLine));
    auto* best = new QLineSeries;
    best->setName(points.empty() ? ChartsPanel::tr("best: not known") : ChartsPanel::tr("best"));
    best->replace(points);
    best->setPen(QPen(theme::colour(theme::Role::Plant), 2));
    best->setPointsVisible(true);
    best->setMarkerSize(levels.size() > 24 ? 2 : 4);

    auto* chart = new QChart;
    chart->addSeries(line);
    chart->addSeries(best);
    chart->legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
    finishChart(*chart, ChartsPanel::tr("Accuracy (lower is tighter)"), levelAxis(levels),
                amountAxis(greatest, 0, 0.08));
    return chart;
}

QChart* costChart(const std::vector<LevelResult>& levels) {
    auto* searched = new QBarSet(ChartsPanel::tr("searched"));
    auto* reused = new QBarSet({});
    double greatest = 0;
    double total = 0;
    for (const LevelResult& level : levels) {
        searched->append(static_cast<double>(level.beliefs - std::min(level.beliefs, level.reusedBeliefs)));
        reused->append(static_cast<double>(level.reusedBeliefs));
        greatest = std::max<double>(greatest, level.beliefs);
        total += level.beliefs;
    }
    reused->setLabel(ChartsPanel::tr("reused, %1%").arg(qRound(100 * reused->sum() / std::max(total, 1.0))));

    auto* bars = new QStackedBarSeries;
    bars->setBarWidth(levels.size() < 3 ? 0.4 : 0.65);
    bars->append({searched, reused});
    auto* chart = new QChart;
    chart->addSeries(bars);
    for (const auto& [set, colour] : {std::pair(searched, theme::colour(theme::Role::Plant)),
                                      std::pair(reused, theme::tint(theme::Role::Controller, 0.6))}) {
        set->setColor(colour);
        set->setBorderColor(Qt::transparent);
    }
    finishChart(*chart, ChartsPanel::tr("Cost in beliefs"), levelAxis(levels), amountAxis(greatest, 1, 0));
    return chart;
}

void showChart(QChartView& view, QChart* chart) {
    const std::unique_ptr<QChart> old(view.chart());
    view.setChart(chart);
    view.setBackgroundBrush(theme::colour(theme::Role::Surface));
}

} // namespace

ChartsPanel::ChartsPanel(Workspace& workspace)
    : LevelPanel(workspace, Scope::AllLevels, "chart"), accuracy_(new QChartView), cost_(new QChartView) {
    setObjectName("chartsPanel");
    accuracy_->setObjectName("accuracyChart");
    accuracy_->setAccessibleName(tr("Best accuracy by level"));
    cost_->setObjectName("costChart");
    cost_->setAccessibleName(tr("Cost by level"));
    cost_->setToolTip(tr("A belief is one state of the controller's knowledge. Those that the level before had won are "
                         "reused, and not searched again."));
    auto* row = new QHBoxLayout(content());
    row->setContentsMargins({});
    row->setSpacing(0);
    for (QChartView* view : {accuracy_, cost_}) {
        view->setRenderHint(QPainter::Antialiasing);
        view->setFrameShape(QFrame::NoFrame);
        row->addWidget(view, 1);
    }
    connect(theme::notifier(), &theme::Notifier::changed, this, [this] {
        if (subject().network)
            refresh();
    });
}

void ChartsPanel::refresh() {
    if (levels().empty())
        return showNotice(tr("No level is finished yet"), tr("The charts fill in as design goes on."));
    showChart(*accuracy_, accuracyChart(levels(), goal().accuracy));
    showChart(*cost_, costChart(levels()));
    showContent();
}

Figure ChartsPanel::figure() const {
    if (!showsContent())
        return {};
    const QRectF half(0, 0, 380, 290);
    return {tr("%1 by level").arg(goalName()),
            {2 * half.width(), half.height()},
            [half, shown = levels(), required = goal().accuracy](QPainter& painter) {
                for (QChart* chart : {accuracyChart(shown, required), costChart(shown)}) {
                    QGraphicsScene scene;
                    scene.addItem(chart);
                    chart->setGeometry(half);
                    chart->layout()->activate();
                    scene.render(&painter, half, half);
                    painter.translate(half.width(), 0);
                }
            }};
}

} // namespace nos::ui
