#include "widgets/levels/level_charts.h"

#include "widgets/charts/axis.h"
#include "widgets/charts/lane_painter.h"
#include "widgets/theme/theme.h"

#include <QBarSet>
#include <QCategoryAxis>
#include <QChart>
#include <QCoreApplication>
#include <QGraphicsLayout>
#include <QLegend>
#include <QLegendMarker>
#include <QLineSeries>
#include <QStackedBarSeries>

#include <algorithm>
#include <cmath>

namespace nos::ui {
namespace {

struct LevelCharts {
    Q_DECLARE_TR_FUNCTIONS(LevelCharts)
};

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
    axis->setTitleText(LevelCharts::tr("level"));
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

struct Bars {
    QString name;
    QColor colour;
    QList<double> heights;
};

/// Stacked in the order given.
std::unique_ptr<QChart> barChart(const std::vector<Bars>& layers) {
    auto chart = std::make_unique<QChart>();
    auto* series = new QStackedBarSeries;
    series->setBarWidth(layers.front().heights.size() < 3 ? 0.4 : 0.65);
    chart->addSeries(series);
    for (const Bars& layer : layers) {
        auto* set = new QBarSet(layer.name);
        set->append(layer.heights);
        series->append(set);
        set->setColor(layer.colour);
        set->setBorderColor(Qt::transparent);
    }
    return chart;
}

/// Qt Charts formats all labels of a series alike, so each is a series of its own.
void addLabel(QChart& chart, QPointF point, const QString& text) {
    auto* series = new QLineSeries;
    series->append(point);
    chart.addSeries(series);
    series->setPointLabelsFormat(text);
    series->setPointLabelsFont(chartFont());
    series->setPointLabelsColor(theme::colour(theme::Role::Text));
    series->setPointLabelsClipping(false);
    series->setPointLabelsVisible(true);
    chart.legend()->markers(series).constFirst()->setVisible(false);
}

/// A share that is not nothing never rounds to 0, nor one that is not all to 100.
int reusedPercent(const LevelResult& level) {
    const double exact = 100.0 * level.reusedBeliefs / level.beliefs;
    return level.reusedBeliefs >= level.beliefs ? 100 : std::clamp(qRound(exact), 1, 99);
}

} // namespace

std::unique_ptr<QChart> accuracyChart(const std::vector<LevelResult>& levels, double required) {
    QList<QPointF> points;
    double greatest = required;
    for (std::size_t place = 0; place < levels.size(); ++place) {
        if (const auto best = levels[place].bestAccuracy; best && std::isfinite(*best)) {
            points.emplace_back(place, *best);
            greatest = std::max(greatest, *best);
        }
    }
    auto* line = new QLineSeries;
    line->setName(LevelCharts::tr("required, θ = %1").arg(numberText(required)));
    line->replace(QList<QPointF>{{-0.5, required}, {levels.size() - 0.5, required}});
    line->setPen(QPen(theme::colour(theme::Role::Solved), 1.5, Qt::DashLine));
    auto* best = new QLineSeries;
    best->setName(points.empty() ? LevelCharts::tr("best: not known") : LevelCharts::tr("best"));
    best->replace(points);
    best->setPen(QPen(theme::colour(theme::Role::Plant), 2));
    best->setPointsVisible(true);
    best->setMarkerSize(levels.size() > 24 ? 2 : 4);

    auto chart = std::make_unique<QChart>();
    chart->addSeries(line);
    chart->addSeries(best);
    chart->legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
    finishChart(*chart, LevelCharts::tr("Accuracy (lower is tighter)"), levelAxis(levels),
                amountAxis(greatest, 0, 0.08));
    return chart;
}

std::unique_ptr<QChart> beliefChart(const std::vector<LevelResult>& levels) {
    constexpr std::size_t mostLabelledBars = 8;
    Bars searched{LevelCharts::tr("searched"), theme::colour(theme::Role::Plant)};
    Bars reused{LevelCharts::tr("reused"), theme::tint(theme::Role::Controller, 0.6)};
    double greatest = 0;
    for (const LevelResult& level : levels) {
        searched.heights << static_cast<double>(level.beliefs - std::min(level.beliefs, level.reusedBeliefs));
        reused.heights << static_cast<double>(level.reusedBeliefs);
        greatest = std::max<double>(greatest, level.beliefs);
    }
    std::unique_ptr<QChart> chart = barChart({searched, reused});
    for (std::size_t place = 0; levels.size() <= mostLabelledBars && place < levels.size(); ++place)
        if (const LevelResult& level = levels[place]; level.reusedBeliefs > 0)
            addLabel(*chart, QPointF(place, level.beliefs), LevelCharts::tr("%1%").arg(reusedPercent(level)));
    finishChart(*chart, LevelCharts::tr("Beliefs"), levelAxis(levels), amountAxis(greatest, 1, 0));
    return chart;
}

std::unique_ptr<QChart> timeChart(const std::vector<LevelResult>& levels) {
    const double longest = std::ranges::max(levels, {}, &LevelResult::seconds).seconds;
    const bool isInSeconds = longest >= 1;
    const double scale = isInSeconds ? 1 : 1000;
    Bars time{isInSeconds ? LevelCharts::tr("seconds") : LevelCharts::tr("milliseconds"),
              theme::colour(theme::Role::Process)};
    for (const LevelResult& level : levels)
        time.heights << scale * level.seconds;
    std::unique_ptr<QChart> chart = barChart({time});
    finishChart(*chart, LevelCharts::tr("Time"), levelAxis(levels), amountAxis(scale * longest, 0, 0));
    return chart;
}

} // namespace nos::ui
