#include "widgets/charts/number_painter.h"

#include "widgets/charts/lane_painter.h"
#include "widgets/theme/theme.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <QtMath>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace nos::ui {
namespace {

void paintValueAxis(QPainter& painter, const QRectF& plot, const Scale& y, Span extent, const NumberLane& lane) {
    const double height = y(extent.low) - y(extent.high);
    const double mostParts = std::max(1.0, lane.isReal ? std::min(height / 15, 10.0) : height / 15);
    std::vector<double> ticks = ticksIn(extent, mostParts, lane.isReal ? 0 : lane.resolution);
    if (ticks.size() < 2)
        ticks = {extent.low, extent.high};
    for (const double tick : ticks)
        paintGridLine(painter, plot, y(tick), numberText(tick));
}

/// Calls `draw(left, right, span)` for each span of each stretch of steps that have the same ones.
template <class Draw>
void forEachStretch(const std::vector<std::vector<Span>>& steps, const Scale& time, const Draw& draw) {
    const auto [first, last] = visibleSteps(time, steps.size());
    for (std::size_t begin = first, end = first; begin < last; begin = end) {
        while (end < last && steps[end] == steps[begin])
            ++end;
        for (const Span span : steps[begin])
            draw(time(begin - 0.5), time(end - 0.5), span);
    }
}

/// Where steps are too dense to tell apart: for each column of pixels, a bar over the spans that `spanAt` gives in it.
template <class SpanAt>
void paintColumns(QPainter& painter, const Scale& time, const Scale& y, std::size_t count, const QColor& colour,
                  const SpanAt& spanAt) {
    const auto stepAt = [&](int x) { return static_cast<std::size_t>(std::max(0.0, std::round(time.valueAt(x)))); };
    // Bars lie on whole pixels, and equal neighbours are filled at once: both are many times faster.
    QRect pending;
    for (int x = qRound(time.from); x < qRound(time.to); ++x) {
        Span all{std::nan(""), std::nan("")};
        for (std::size_t step = stepAt(x), end = std::min(stepAt(x + 1) + 1, count); step < end; ++step) {
            const Span span = spanAt(step);
            all = {std::fmin(all.low, span.low), std::fmax(all.high, span.high)};
        }
        const QRect bar =
            std::isnan(all.low) ? QRect() : QRect(QPoint(x, qFloor(y(all.high))), QPoint(x, qFloor(y(all.low))));
        if (bar.top() == pending.top() && bar.bottom() == pending.bottom())
            pending |= bar;
        else
            painter.fillRect(std::exchange(pending, bar), colour);
    }
    painter.fillRect(pending, colour);
}

/// Qt's antialiasing takes time quadratic in how often an outline crosses a line of pixels, so a jagged area goes
/// without.
void fillJagged(QPainter& painter, const QPainterPath& area, const QColor& colour) {
    constexpr int mostSmoothCorners = 150;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, area.elementCount() <= mostSmoothCorners);
    painter.fillPath(area, colour);
    painter.restore();
}

/// For the same reason, a line of straight pieces is drawn piece by piece, unless it goes to a vector file.
void strokeJagged(QPainter& painter, const QPainterPath& line, const QColor& colour, double width) {
    if (painter.paintEngine()->type() != QPaintEngine::Raster)
        return painter.strokePath(line, QPen(colour, width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
    painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::SquareCap));
    for (int index = 1; index < line.elementCount(); ++index)
        if (line.elementAt(index).isLineTo())
            painter.drawLine(QLineF(line.elementAt(index - 1), line.elementAt(index)));
}

void paintDenseLane(QPainter& painter, const Lane& lane, const Scale& time, const Scale& y) {
    const auto& numbers = std::get<NumberLane>(lane.content);
    paintColumns(painter, time, y, numbers.band.size(), theme::colour(theme::Role::Band), [&](std::size_t step) {
        const std::vector<Span>& spans = numbers.band[step];
        return spans.empty() ? Span{std::nan(""), std::nan("")} : spans.front().joinedWith(spans.back());
    });
    paintColumns(painter, time, y, numbers.envelope.size(), envelopeColour(),
                 [&](std::size_t step) { return numbers.envelope[step]; });
    paintColumns(painter, time, y, numbers.values.size(), signalColour(lane.signal), [&](std::size_t step) {
        if (step >= numbers.curves.size() || numbers.curves[step].empty())
            return Span{numbers.values[step], numbers.values[step]};
        const auto [low, high] = std::ranges::minmax(numbers.curves[step]);
        return Span{low, high};
    });
}

void paintBand(QPainter& painter, const NumberLane& lane, const Scale& time, const Scale& y) {
    QPainterPath band;
    band.setFillRule(Qt::WindingFill);
    // A band of no width still needs some to be seen.
    const bool isBare = lane.band == lane.targets && !lane.isReal;
    const double margin = isBare ? std::min(6.0, std::abs(y.unit()) * lane.resolution * 0.4) : 0;
    forEachStretch(lane.band, time, [&](double left, double right, Span span) {
        band.addRect(QRectF(QPointF(left, y(span.high) - margin), QPointF(right, y(span.low) + margin)));
    });
    fillJagged(painter, band, theme::colour(theme::Role::Band));
    painter.setPen(targetPen());
    forEachStretch(lane.targets, time, [&](double left, double right, Span span) {
        if (span.length() == 0)
            painter.drawLine(QLineF(left, y(span.low), right, y(span.low)));
    });
}

void paintEnvelope(QPainter& painter, const NumberLane& lane, const Scale& time, const Scale& y) {
    const auto [first, last] = visibleSteps(time, lane.envelope.size());
    QPolygonF outline;
    for (std::size_t step = first; step < last; ++step) {
        const Span span = lane.envelope[step];
        outline.append({time(step), y(span.high)});
        outline.prepend({time(step), y(span.low)});
    }
    QPainterPath area;
    area.addPolygon(outline);
    fillJagged(painter, area, envelopeColour());
}

/// A line through values in time, which is broken where there is none, and where their range wraps.
class Trace {
public:
    Trace(const Scale& time, const Scale& y, double turn) : time_(time), y_(y), turn_(turn) {}

    void add(double step, double value) {
        const QPointF point(std::min(time_(step), time_.to), y_(value));
        if (!std::isnan(value))
            std::isnan(last_) || crossesSeam(last_, value, turn_) ? line_.moveTo(point) : line_.lineTo(point);
        last_ = value;
    }

    void addStep(std::size_t step, std::span<const double> values, bool isHeld) {
        const double pieces = static_cast<double>(isHeld ? values.size() : std::max<std::size_t>(values.size() - 1, 1));
        for (std::size_t piece = 0; piece < values.size(); ++piece) {
            const double begin = static_cast<double>(step) + static_cast<double>(piece) / pieces;
            if (piece > 0 && (begin > time_.values.high || (isHeld && begin == time_.values.high)))
                break;
            add(begin, values[piece]);
            if (isHeld)
                add(begin + 1 / pieces, values[piece]);
        }
    }

    const QPainterPath& line() const { return line_; }

private:
    const Scale& time_;
    const Scale& y_;
    double turn_;
    double last_ = std::nan("");
    QPainterPath line_;
};

void paintValues(QPainter& painter, const Lane& lane, const Scale& time, const Scale& y) {
    const auto& numbers = std::get<NumberLane>(lane.content);
    const auto [first, last] = visibleSteps(time, numbers.values.size());
    const QColor colour = signalColour(lane.signal);
    // On a curve nothing else shows where the steps are.
    const bool hasDots = time.unit() >= (numbers.curves.empty() ? 10 : 4) || numbers.values.size() == 1;
    const double radius = numbers.values.size() == 1 ? 2.8 : std::clamp(time.unit() * 0.28, 1.7, 2.8);
    Trace trace(time, y, numbers.turn);
    QPainterPath dots;
    dots.setFillRule(Qt::WindingFill);
    for (std::size_t step = first; step < last; ++step) {
        const double& value = numbers.values[step];
        const bool hasCurve = step < numbers.curves.size() && !numbers.curves[step].empty();
        trace.addStep(step, hasCurve ? std::span(numbers.curves[step]) : std::span(&value, 1), isHeld(lane.signal));
        if (hasDots && !isHeld(lane.signal) && !std::isnan(value))
            dots.addEllipse({time(step), y(value)}, radius, radius);
    }
    strokeJagged(painter, trace.line(), colour, time.unit() < (numbers.curves.empty() ? 6 : 10) ? 1.2 : 1.8);
    painter.fillPath(dots, colour);
}

} // namespace

Span extentOf(const NumberLane& lane) {
    std::optional<Span> extent = lane.range;
    const auto include = [&](Span span) { extent = extent ? extent->joinedWith(span) : span; };
    for (const double value : lane.values)
        if (!std::isnan(value))
            include({value, value});
    for (const std::vector<double>& curve : lane.curves)
        for (const double value : curve)
            include({value, value});
    for (const std::vector<Span>& spans : lane.band)
        std::ranges::for_each(spans, include);
    std::ranges::for_each(lane.envelope, include);
    const Span found = extent.value_or(Span{});
    if (!lane.isReal)
        return found.length() > 0 ? found : found.widenedBy(lane.resolution);
    // True values end at no round number, and an axis may have only its ends for labels.
    return roundedOutwards(found, lane.resolution / 10);
}

void paintNumberLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time) {
    const auto& numbers = std::get<NumberLane>(lane.content);
    const Span extent = extentOf(numbers);
    const Scale y{extent, plot.bottom() - 7, plot.top() + 7};
    paintValueAxis(painter, plot, y, extent, numbers);

    if (time.unit() < 3) {
        paintDenseLane(painter, lane, time, y);
    } else {
        paintBand(painter, numbers, time, y);
        paintEnvelope(painter, numbers, time, y);
        paintValues(painter, lane, time, y);
    }
    if (const auto step = visibleOffTrackStep(lane, time, numbers.values.size()))
        paintCross(painter, {time(*step), y(numbers.values[*step])});
}

} // namespace nos::ui
