#include "widgets/charts/timeline_painter.h"

#include "widgets/charts/heat_painter.h"
#include "widgets/charts/lane_painter.h"
#include "widgets/charts/number_painter.h"
#include "widgets/theme/theme.h"

#include <QCoreApplication>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <utility>

namespace nos::ui {
namespace {

struct TimelineTexts {
    Q_DECLARE_TR_FUNCTIONS(TimelineTexts)
};

constexpr double laneGap = 8;
constexpr double sideMargin = 12;

struct LaneHeight {
    double least = 0;
    double most = 0;
};

LaneHeight heightOf(const Lane& lane) {
    if (const auto* heat = std::get_if<HeatLane>(&lane.content)) {
        const double rows = heat->rowNames.size();
        return {heatHeaderHeight + std::min(rows * 12, 108.0), heatHeaderHeight + std::min(rows * 22, 420.0)};
    }
    if (const auto* numbers = std::get_if<NumberLane>(&lane.content))
        return !numbers->band.empty()         ? LaneHeight{76, 320}
               : lane.signal == Signal::Plant ? LaneHeight{56, 240}
                                              : LaneHeight{34, 90};
    const double rows = std::get<SymbolLane>(lane.content).rowCount();
    return {std::max(22.0, 13 * rows), std::max(30.0, 22 * rows)};
}

double tickLabelWidth(const Lane& lane) {
    QStringList labels;
    if (const auto* numbers = std::get_if<NumberLane>(&lane.content)) {
        const Span extent = extentOf(*numbers);
        labels = {numberText(extent.low), numberText(extent.high),
                  numberText(numbers->isReal ? tickStep(extent, 20) + extent.low : extent.low + numbers->resolution)};
    } else if (const auto* symbols = std::get_if<SymbolLane>(&lane.content); symbols && symbols->rowCount() > 1) {
        labels = symbols->names;
    }
    double width = 0;
    for (const QString& label : std::as_const(labels))
        width = std::max(width, QFontMetricsF(chartFont()).horizontalAdvance(label));
    return std::min(width, widestSymbol) + 6;
}

QFont laneTitleFont() {
    return theme::scaledFont(0.92, QFont::DemiBold);
}

QColor loopColour() {
    QColor colour = theme::colour(theme::Role::Error);
    colour.setAlphaF(0.1F);
    return colour;
}

template <class Test>
bool anyNumberLane(const Timeline& timeline, const Test& test) {
    return std::ranges::any_of(timeline.lanes, [&](const Lane& lane) {
        const auto* numbers = std::get_if<NumberLane>(&lane.content);
        return numbers && test(*numbers);
    });
}

bool hasSingleTarget(const NumberLane& lane) {
    return std::ranges::any_of(lane.targets, [](const std::vector<Span>& spans) {
        return std::ranges::any_of(spans, [](Span span) { return span.length() == 0; });
    });
}

} // namespace

TimelinePainter::TimelinePainter(const Timeline& timeline, QSizeF size, Span window) : timeline_(timeline) {
    double tickWidth = 0;
    for (const Lane& lane : timeline.lanes) {
        const auto* heat = std::get_if<HeatLane>(&lane.content);
        // A heat map has its title and note above it, and the names of its rows here.
        const double title =
            QFontMetricsF(laneTitleFont()).horizontalAdvance(heat ? heat->rowNames.back() : lane.title);
        const double note = heat ? 0 : QFontMetricsF(chartFont()).horizontalAdvance(lane.note);
        // A true value has all its digits.
        const auto* numbers = std::get_if<NumberLane>(&lane.content);
        const double value =
            numbers && numbers->isReal ? QFontMetricsF(chartFont()).horizontalAdvance(numberText(-1.0 / 30)) : 0;
        titleWidth_ = std::max({titleWidth_, title + 1, note + 1, value + 1});
        tickWidth = std::max(tickWidth, tickLabelWidth(lane));
    }
    titleWidth_ = std::min(titleWidth_, size.width() / 4);
    time_ = {
        window, sideMargin + titleWidth_ + 8 + tickWidth,
        size.width() -
            std::max(sideMargin, QFontMetricsF(chartFont()).horizontalAdvance(numberText(timeline.length)) / 2 + 8)};
    time_.to = std::max(time_.to, time_.from + 10);
    stack(size.height(), time_.from, time_.to);
}

void TimelinePainter::stack(double room, double left, double right) {
    LaneHeight total{laneGap, laneGap};
    for (const Lane& lane : timeline_.lanes) {
        total.least += heightOf(lane).least + laneGap;
        total.most += heightOf(lane).most + laneGap;
    }
    total = {total.least - laneGap, total.most - laneGap};
    const double share = std::clamp((room - total.least) / std::max(1.0, total.most - total.least), 0.0, 1.0);
    for (const Lane& lane : timeline_.lanes) {
        const LaneHeight range = heightOf(lane);
        const double height = std::floor(range.least + share * (range.most - range.least));
        plots_.emplace_back(left, height_ + laneGap, right - left, height);
        height_ += laneGap + height;
    }
}

std::vector<double> TimelinePainter::stepTicks() const {
    const double period = timeline_.period.value_or(1);
    std::vector<double> ticks = ticksIn({time_.values.low * period, time_.values.high * period},
                                        (time_.to - time_.from) / (timeline_.length > 10'000 ? 64 : 44), period);
    for (double& tick : ticks)
        tick /= period;
    return ticks;
}

void TimelinePainter::paintTitle(QPainter& painter, std::size_t index, std::optional<std::size_t> cursor) const {
    const Lane& lane = timeline_.lanes[index];
    const QRectF& plot = plots_[index];
    const double lineHeight = QFontMetricsF(laneTitleFont()).height();
    QStringList details{lane.note, cursor ? valueText(lane, *cursor) : QString()};
    details.removeAll(QString());
    details = details.mid(0, std::max(0, static_cast<int>(plot.height() / lineHeight) - 1));

    QRectF line(sideMargin, plot.center().y() - lineHeight * (details.size() + 1) / 2, titleWidth_, lineHeight);
    const auto draw = [&](const QString& text, const QFont& font, const QColor& colour) {
        painter.setFont(font);
        painter.setPen(colour);
        painter.drawText(line, Qt::AlignVCenter | Qt::TextSingleLine,
                         QFontMetricsF(font).elidedText(text, Qt::ElideMiddle, titleWidth_));
        line.translate(0, lineHeight);
    };
    draw(lane.title, laneTitleFont(), theme::colour(theme::Role::Text));
    for (const QString& detail : details)
        draw(detail, chartFont(),
             detail == lane.note ? theme::colour(theme::Role::MutedText) : signalColour(lane.signal));
}

void TimelinePainter::paintLanes(QPainter& painter, const QRectF& visible, std::optional<std::size_t> cursor) const {
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t index = 0; index < plots_.size(); ++index) {
        const Lane& lane = timeline_.lanes[index];
        const QRectF& plot = plots_[index];
        if (!plot.intersects(visible))
            continue;
        if (std::holds_alternative<HeatLane>(lane.content)) {
            paintHeatLane(painter, lane, plot, time_, timeline_.length);
            continue;
        }
        paintTitle(painter, index, cursor);
        const auto* symbols = std::get_if<SymbolLane>(&lane.content);
        if (symbols && symbols->rowCount() == 1) {
            paintSymbolLane(painter, lane, plot, time_);
            continue;
        }
        painter.setPen(QPen(theme::colour(theme::Role::Grid), 1));
        for (const double tick : stepTicks())
            painter.drawLine(QLineF(time_(tick), plot.top(), time_(tick), plot.bottom()));
        (symbols ? paintSymbolLane : paintNumberLane)(painter, lane, plot, time_);
        painter.setPen(QPen(theme::colour(theme::Role::Border), 1));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(plot);
    }
    if (timeline_.loopStart) {
        const QRectF loop(QPointF(time_(*timeline_.loopStart), laneGap), QPointF(time_(timeline_.length - 1), height_));
        painter.fillRect(loop & QRectF(time_.from, 0, time_.to - time_.from, height_), loopColour());
    }
}

void TimelinePainter::paintFooter(QPainter& painter, double top, std::optional<std::size_t> cursor) const {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(chartFont());
    painter.setPen(theme::colour(theme::Role::MutedText));
    const auto labelAt = [&](double step) { return QRectF(time_(step) - 30, top + 5, 60, 16); };
    const auto textAt = [&](double step) { return numberText(step * timeline_.period.value_or(1)); };
    QString text;
    QRectF pill;
    if (cursor && *cursor >= time_.values.low && *cursor <= time_.values.high) {
        text = timeline_.period ? TimelineTexts::tr("%1 (step %2)").arg(textAt(*cursor), numberText(*cursor))
                                : textAt(*cursor);
        const double spare = 24 - QFontMetricsF(chartFont()).horizontalAdvance(text) / 2;
        pill = labelAt(*cursor).adjusted(spare, 0, -spare, 0);
        pill.moveRight(std::min(pill.right(), time_.to + sideMargin));
    }
    for (const double tick : stepTicks()) {
        painter.drawLine(QLineF(time_(tick), top, time_(tick), top + 4));
        const double spare = 28 - painter.fontMetrics().horizontalAdvance(textAt(tick)) / 2.0;
        if (!pill.intersects(labelAt(tick).adjusted(spare, 0, -spare, 0)))
            painter.drawText(labelAt(tick), Qt::AlignCenter, textAt(tick));
    }
    painter.drawText(QRectF(sideMargin, top + 5, titleWidth_ + 8, 16), Qt::AlignVCenter,
                     timeline_.period ? TimelineTexts::tr("time") : TimelineTexts::tr("step"));
    if (!pill.isNull()) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme::colour(theme::Role::Accent));
        painter.drawRoundedRect(pill, 4, 4);
        painter.setPen(theme::colour(theme::Role::OnAccent));
        painter.drawText(pill, Qt::AlignCenter, text);
    }
    paintLegend(painter, {time_.from, top + 23, time_.to - time_.from, 16});
}

void TimelinePainter::paintLegend(QPainter& painter, const QRectF& place) const {
    double left = place.left();
    const auto entry = [&](const QString& text) {
        const QRectF swatch(left, place.center().y() - 5, 16, 10);
        painter.setPen(theme::colour(theme::Role::MutedText));
        painter.drawText(QRectF(left + 21, place.top(), 400, place.height()), Qt::AlignVCenter, text);
        left += 21 + QFontMetricsF(chartFont()).horizontalAdvance(text) + 16;
        return swatch;
    };
    if (anyNumberLane(timeline_, [](const NumberLane& lane) { return !lane.curves.empty(); })) {
        const QRectF swatch = entry(TimelineTexts::tr("true curve, with a dot at each step"));
        painter.setPen(QPen(signalColour(Signal::Plant), 1.2));
        painter.setBrush(signalColour(Signal::Plant));
        painter.drawLine(QLineF(swatch.left(), swatch.center().y(), swatch.right(), swatch.center().y()));
        painter.drawEllipse(swatch.center(), 2.2, 2.2);
    }
    if (anyNumberLane(timeline_, hasSingleTarget)) {
        const QRectF swatch = entry(TimelineTexts::tr("specified"));
        painter.setPen(targetPen());
        painter.drawLine(QLineF(swatch.left(), swatch.center().y(), swatch.right(), swatch.center().y()));
    }
    if (anyNumberLane(timeline_, [](const NumberLane& lane) { return !lane.band.empty(); }))
        painter.fillRect(entry(TimelineTexts::tr("band of ± θ")), theme::colour(theme::Role::Band));
    if (anyNumberLane(timeline_, [](const NumberLane& lane) { return !lane.envelope.empty(); }))
        painter.fillRect(entry(TimelineTexts::tr("envelope of %1 runs").arg(timeline_.envelopeRuns)), envelopeColour());
    if (std::ranges::any_of(timeline_.lanes, leavesBand))
        paintCross(painter, entry(TimelineTexts::tr("leaves the band")).center());
    if (timeline_.loopStart)
        painter.fillRect(entry(TimelineTexts::tr("repeats for ever")), loopColour());
}

Span wholeWindow(const Timeline& timeline) {
    return {-0.5, std::max<double>(timeline.length, 2) - 0.5};
}

Figure timelineFigure(const std::shared_ptr<const Timeline>& timeline, Span window, const QString& title) {
    const QSizeF lanes(760, std::max(320.0, 84.0 * timeline->lanes.size()));
    const double height = TimelinePainter(*timeline, lanes, window).height();
    return {title, {lanes.width(), height + TimelinePainter::footerHeight + 4}, [=](QPainter& painter) {
                const TimelinePainter parts(*timeline, lanes, window);
                parts.paintLanes(painter, {0, 0, lanes.width(), height});
                parts.paintFooter(painter, height);
            }};
}

} // namespace nos::ui
