#include "widgets/charts/lane_painter.h"

#include "widgets/theme/theme.h"

#include <QPainter>
#include <QPainterPath>

#include <array>
#include <cmath>
#include <utility>

namespace nos::ui {
namespace {

using theme::Role;

constexpr double widestSymbol = 72;

bool isHeld(Signal signal) {
    return signal == Signal::Control || signal == Signal::Disturbance;
}

std::optional<std::size_t> visibleOffTrackStep(const Lane& lane, const Scale& time, std::size_t count) {
    const auto [first, last] = visibleSteps(time, count);
    return lane.offTrackStep >= first && lane.offTrackStep < last ? lane.offTrackStep : std::nullopt;
}

Span extentOf(const NumberLane& lane) {
    std::optional<Span> extent = lane.range;
    const auto include = [&](Span span) { extent = extent ? extent->joinedWith(span) : span; };
    for (const double value : lane.values)
        if (!std::isnan(value))
            include({value, value});
    for (const std::vector<Span>& spans : lane.band)
        std::ranges::for_each(spans, include);
    std::ranges::for_each(lane.envelope, include);
    const Span found = extent.value_or(Span{});
    return found.length() > 0 ? found : found.widenedBy(lane.resolution);
}

void paintGridLine(QPainter& painter, const QRectF& plot, double y, const QString& label) {
    painter.setPen(QPen(theme::colour(Role::Grid), 1));
    painter.drawLine(QLineF(plot.left(), y, plot.right(), y));
    drawTickLabel(painter, plot, y, label);
}

void paintValueAxis(QPainter& painter, const QRectF& plot, const Scale& y, Span extent, double resolution) {
    std::vector<double> ticks = ticksIn(extent, std::max(1.0, (y(extent.low) - y(extent.high)) / 15), resolution);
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
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (int x = qRound(time.from); x < qRound(time.to); ++x) {
        const auto last = static_cast<std::size_t>(std::max(0.0, std::round(time.valueAt(x + 1))));
        Span all{std::nan(""), std::nan("")};
        for (auto step = static_cast<std::size_t>(std::max(0.0, std::round(time.valueAt(x))));
             step <= last && step < count; ++step)
            all = {std::fmin(all.low, spanAt(step).low), std::fmax(all.high, spanAt(step).high)};
        if (!std::isnan(all.low))
            painter.fillRect(QRectF(x, y(all.high) - 0.6, 1, y(all.low) - y(all.high) + 1.2), colour);
    }
    painter.restore();
}

void paintDenseLane(QPainter& painter, const Lane& lane, const Scale& time, const Scale& y) {
    const auto& numbers = std::get<NumberLane>(lane.content);
    paintColumns(painter, time, y, numbers.band.size(), theme::colour(Role::Band), [&](std::size_t step) {
        const std::vector<Span>& spans = numbers.band[step];
        return spans.empty() ? Span{std::nan(""), std::nan("")} : spans.front().joinedWith(spans.back());
    });
    paintColumns(painter, time, y, numbers.envelope.size(), envelopeColour(),
                 [&](std::size_t step) { return numbers.envelope[step]; });
    paintColumns(painter, time, y, numbers.values.size(), signalColour(lane.signal), [&](std::size_t step) {
        return Span{numbers.values[step], numbers.values[step]};
    });
}

void paintBand(QPainter& painter, const NumberLane& lane, const Scale& time, const Scale& y) {
    QPainterPath band;
    band.setFillRule(Qt::WindingFill);
    // A band of no width still needs some to be seen.
    const bool isBare = lane.band == lane.targets;
    const double margin = isBare ? std::min(6.0, std::abs(y.unit()) * lane.resolution * 0.4) : 0;
    forEachStretch(lane.band, time, [&](double left, double right, Span span) {
        band.addRect(QRectF(QPointF(left, y(span.high) - margin), QPointF(right, y(span.low) + margin)));
    });
    painter.fillPath(band, theme::colour(Role::Band));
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
    painter.setPen(Qt::NoPen);
    painter.setBrush(envelopeColour());
    painter.drawPolygon(outline);
}

void paintValues(QPainter& painter, const Lane& lane, const Scale& time, const Scale& y) {

    const std::vector<double>& values = std::get<NumberLane>(lane.content).values;
    const auto [first, last] = visibleSteps(time, values.size());
    const QColor colour = signalColour(lane.signal);
    QPainterPath line;
    QPainterPath dots;
    for (std::size_t step = first; step < last; ++step) {
        if (std::isnan(values[step]))
            continue;
        const QPointF point(time(step), y(values[step]));
        if (step == first || std::isnan(values[step - 1]))
            line.moveTo(point);
        else
            line.lineTo(point);
        if (isHeld(lane.signal))
            line.lineTo(std::min(time(step + 1), time.to), point.y());
        else if (time.unit() >= 10 || values.size() == 1)
            dots.addEllipse(point, 2.8, 2.8);
    }
    painter.strokePath(line, QPen(colour, time.unit() < 6 ? 1.2 : 1.8, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
    painter.fillPath(dots, colour);
}

void paintNamedBox(QPainter& painter, const QRectF& box, const SymbolLane& symbols, int value) {
    painter.fillRect(box.adjusted(0, 0, box.width() > 6 ? -1 : 0, 0),
                     symbols.isBand ? theme::colour(Role::Band)
                                    : theme::mix(theme::colour(Role::Surface), theme::seriesColour(value), 0.38));
    if (box.width() < 10)
        return;
    painter.setFont(chartFont());
    painter.setPen(theme::colour(Role::Text));
    painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine,
                     QFontMetricsF(chartFont()).elidedText(symbols.names[value], Qt::ElideRight, box.width() - 3));
}

} // namespace

QFont chartFont() {
    return theme::scaledFont(0.88);
}

QColor signalColour(Signal signal) {
    constexpr std::array roles{Role::Plant, Role::Process, Role::Reading, Role::Control, Role::Disturbance};
    return theme::colour(roles[static_cast<std::size_t>(signal)]);
}

QColor envelopeColour() {
    QColor colour = theme::colour(Role::Highlight);
    colour.setAlphaF(0.3F);
    return colour;
}

QPen targetPen() {
    QPen pen(theme::colour(Role::MutedText), 1, Qt::SolidLine, Qt::FlatCap);
    pen.setDashPattern({4, 3});
    return pen;
}

void paintCross(QPainter& painter, QPointF centre) {
    painter.setPen(QPen(theme::colour(Role::Surface), 1.5));
    painter.setBrush(theme::colour(Role::Error));
    painter.drawEllipse(centre, 7, 7);
    painter.drawLine(centre + QPointF(-2.5, -2.5), centre + QPointF(2.5, 2.5));
    painter.drawLine(centre + QPointF(-2.5, 2.5), centre + QPointF(2.5, -2.5));
}

std::pair<std::size_t, std::size_t> visibleSteps(const Scale& time, std::size_t count) {
    const auto clamped = [&](double step) { return static_cast<std::size_t>(std::clamp<double>(step, 0, count)); };
    return {clamped(std::ceil(time.values.low)), clamped(time.values.high + 1)};
}

void drawTickLabel(QPainter& painter, const QRectF& plot, double y, const QString& text) {
    painter.setFont(chartFont());
    painter.setPen(theme::colour(Role::MutedText));
    painter.drawText(QRectF(0, y - 10, plot.left() - 6, 20), Qt::AlignRight | Qt::AlignVCenter, text);
}

double tickLabelWidth(const Lane& lane) {
    QStringList labels;
    if (const auto* numbers = std::get_if<NumberLane>(&lane.content)) {
        const Span extent = extentOf(*numbers);
        labels = {numberText(extent.low), numberText(extent.high), numberText(extent.low + numbers->resolution)};
    } else if (const auto* symbols = std::get_if<SymbolLane>(&lane.content); symbols && symbols->rowCount() > 1) {
        labels = symbols->names;
    }
    double width = 0;
    for (const QString& label : std::as_const(labels))
        width = std::max(width, QFontMetricsF(chartFont()).horizontalAdvance(label));
    return std::min(width, widestSymbol) + 6;
}

void paintNumberLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time) {
    const auto& numbers = std::get<NumberLane>(lane.content);
    const Span extent = extentOf(numbers);
    const Scale y{extent, plot.bottom() - 7, plot.top() + 7};
    paintValueAxis(painter, plot, y, extent, numbers.resolution);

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

void paintSymbolLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time) {
    const auto& symbols = std::get<SymbolLane>(lane.content);
    const bool hasRows = symbols.rowCount() > 1;
    const double rowHeight = plot.height() / symbols.rowCount();
    const auto middleOf = [&](int value) { return plot.top() + ((hasRows ? value : 0) + 0.5) * rowHeight; };
    const QFontMetricsF metrics(chartFont());
    for (int row = 0; hasRows && row < symbols.rowCount(); ++row)
        paintGridLine(painter, plot, middleOf(row),
                      metrics.elidedText(symbols.names[row], Qt::ElideRight, widestSymbol));

    const auto [first, last] = visibleSteps(time, symbols.values.size());
    const auto stride = static_cast<std::size_t>(std::max(1.0, 1 / time.unit()));
    const double shift = isHeld(lane.signal) ? 0 : -0.5;
    const double thickness = hasRows ? std::min(rowHeight - 4, 10.0) : rowHeight;
    for (std::size_t begin = first, end = first; begin < last; begin = end) {
        const int value = symbols.values[begin];
        while (end < last && symbols.values[end] == value)
            end = std::min(last, end + stride);
        const QRectF box =
            plot & QRectF(time(begin + shift), middleOf(value) - thickness / 2, (end - begin) * time.unit(), thickness);
        if (value == SymbolLane::none || box.isEmpty())
            continue;
        if (hasRows)
            painter.fillRect(box, signalColour(lane.signal));
        else
            paintNamedBox(painter, box, symbols, value);
    }
    if (const auto step = visibleOffTrackStep(lane, time, symbols.values.size()))
        paintCross(painter, {time(*step), middleOf(symbols.values[*step])});
}

} // namespace nos::ui
