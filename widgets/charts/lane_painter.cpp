#include "widgets/charts/lane_painter.h"

#include "widgets/theme/theme.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

#include <array>
#include <cmath>

namespace nos::ui {
namespace {

using theme::Role;

constexpr double widestSymbol = 72;

bool isHeld(Signal signal) {
    return signal == Signal::Control || signal == Signal::Disturbance;
}

/// The steps, of `count`, that the scale shows at least in part: from the first to before the second.
std::pair<std::size_t, std::size_t> visibleSteps(const Scale& time, std::size_t count) {
    const auto clamped = [&](double step) { return static_cast<std::size_t>(std::clamp<double>(step, 0, count)); };
    return {clamped(time.values.low - 1), clamped(time.values.high + 2)};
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

void drawTickLabel(QPainter& painter, const QRectF& plot, double y, const QString& text) {
    painter.setFont(chartFont());
    painter.setPen(theme::colour(Role::MutedText));
    painter.drawText(QRectF(0, y - 10, plot.left() - 6, 20), Qt::AlignRight | Qt::AlignVCenter, text);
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
    // Steps narrower than half a pixel cannot be told apart.
    const auto stride = static_cast<std::size_t>(std::max(1.0, 0.5 / time.unit()));
    for (std::size_t begin = first, end = first; begin < last; begin = end) {
        while (end < last && steps[end] == steps[begin])
            end = std::min(last, end + stride);
        for (const Span span : steps[begin])
            draw(time(begin - 0.5), time(end - 0.5), span);
    }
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
    const auto stride = static_cast<std::size_t>(std::max(1.0, 1 / time.unit()));
    QPolygonF outline;
    for (std::size_t step = first; step < last; step += stride) {
        Span span = lane.envelope[step];
        for (std::size_t other = step + 1; other < std::min(last, step + stride); ++other)
            span = span.joinedWith(lane.envelope[other]);
        outline.append({time(step), y(span.high)});
        outline.prepend({time(step), y(span.low)});
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(envelopeColour());
    painter.drawPolygon(outline);
}

/// Where steps are too dense for a line: for each column of pixels, a bar over the values in it.
void paintDenseValues(QPainter& painter, const Lane& lane, const Scale& time, const Scale& y) {
    const std::vector<double>& values = std::get<NumberLane>(lane.content).values;
    const auto [first, last] = visibleSteps(time, values.size());
    const auto stride = static_cast<std::size_t>(std::max(1.0, 1 / time.unit()));
    for (std::size_t step = first; step < last; step += stride) {
        double low = values[step];
        double high = low;
        for (std::size_t other = step + 1; other < std::min(last, step + stride + 1); ++other) {
            low = std::fmin(low, values[other]);
            high = std::fmax(high, values[other]);
        }
        if (!std::isnan(low))
            painter.fillRect(QRectF(time(step), y(high) - 0.6, stride * time.unit(), y(low) - y(high) + 1.2),
                             signalColour(lane.signal));
    }
}

void paintValues(QPainter& painter, const Lane& lane, const Scale& time, const Scale& y) {
    if (time.unit() < 2)
        return paintDenseValues(painter, lane, time, y);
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
            line.lineTo(time(step + 1), point.y());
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

/// Hairlines between the cells of a heat map, where they are large enough to count.
void paintHeatGrid(QPainter& painter, const QRectF& map, const Scale& time, qsizetype rows, std::size_t length) {
    const double rowHeight = map.height() / rows;
    QColor colour = theme::colour(Role::Surface);
    colour.setAlphaF(0.45F);
    painter.setPen(QPen(colour, 1));
    for (qsizetype row = 1; rowHeight >= 8 && row < rows; ++row)
        painter.drawLine(QLineF(map.left(), map.top() + row * rowHeight, map.right(), map.top() + row * rowHeight));
    const auto [first, last] = visibleSteps(time, length);
    for (std::size_t step = first; time.unit() >= 8 && step < last; ++step)
        if (const double x = time(step + 0.5); x > map.left() && x < map.right())
            painter.drawLine(QLineF(x, map.top(), x, map.bottom()));
}

void paintHeatHeader(QPainter& painter, const Lane& lane, const QRectF& header) {
    const Span range = std::get<HeatLane>(lane.content).range;
    const QFontMetricsF metrics(chartFont());
    constexpr int swatches = 32;
    constexpr double swatchWidth = 2.5;
    const double right = header.right() - metrics.horizontalAdvance(numberText(range.high)) - 5;
    const double left = right - swatches * swatchWidth;
    for (int swatch = 0; swatch < swatches; ++swatch)
        painter.fillRect(QRectF(QPointF(left + swatch * swatchWidth, header.center().y() - 4),
                                QPointF(right, header.center().y() + 4)),
                         theme::heatColour(swatch / (swatches - 1.0)));
    painter.setFont(chartFont());
    painter.setPen(theme::colour(Role::MutedText));
    painter.drawText(header, Qt::AlignRight | Qt::AlignVCenter, numberText(range.high));
    const QRectF rest(header.topLeft(), QPointF(left - 5, header.bottom()));
    painter.drawText(rest, Qt::AlignRight | Qt::AlignVCenter, numberText(range.low));
    painter.setPen(theme::colour(Role::Text));
    painter.drawText(rest, Qt::AlignVCenter, metrics.elidedText(lane.title, Qt::ElideRight, rest.width() - 40));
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
    painter.save();
    painter.setClipRect(plot, Qt::IntersectClip);
    paintBand(painter, numbers, time, y);
    paintEnvelope(painter, numbers, time, y);
    paintValues(painter, lane, time, y);
    if (lane.offTrackStep && *lane.offTrackStep < numbers.values.size())
        paintCross(painter, {time(*lane.offTrackStep), y(numbers.values[*lane.offTrackStep])});
    painter.restore();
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
    if (const auto step = lane.offTrackStep;
        step && *step < symbols.values.size() && plot.contains(time(*step), plot.center().y()))
        paintCross(painter, {time(*step), middleOf(symbols.values[*step])});
}

void paintHeatLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time, std::size_t length) {
    const auto& heat = std::get<HeatLane>(lane.content);
    paintHeatHeader(painter, lane, {plot.topLeft(), QSizeF(plot.width(), heatHeaderHeight - 2)});
    const QRectF map = plot.adjusted(0, heatHeaderHeight, 0, 0);
    const QRectF whole(QPointF(time(-0.5), map.top()), QPointF(time(length - 0.5), map.bottom()));
    const QRectF shown = whole & map;
    const double columns = heat.shades.width() / whole.width();

    QImage shades = heat.shades;
    QList<QRgb> colours;
    for (int shade = 0; shade < 256; ++shade)
        colours << theme::heatColour(shade / 255.0).rgb();
    shades.setColorTable(colours);
    const bool isRaster = painter.paintEngine()->type() == QPaintEngine::Raster;
    const QRectF source((shown.left() - whole.left()) * columns, 0, shown.width() * columns, shades.height());
    if (isRaster) {
        painter.drawImage(shown, shades, source);
    } else {
        // Viewers of SVG and PDF blur a small image, so it is enlarged here, with sharp edges.
        QImage sharp((shown.size() * 3).toSize(), QImage::Format_RGB32);
        QPainter(&sharp).drawImage(QRectF(sharp.rect()), shades, source);
        painter.drawImage(shown, sharp);
    }
    paintHeatGrid(painter, shown, time, heat.rowNames.size(), length);

    const QFontMetricsF metrics(chartFont());
    const double rowHeight = map.height() / heat.rowNames.size();
    const auto stride = static_cast<qsizetype>(std::ceil((metrics.height() - 2) / rowHeight));
    for (qsizetype row = 0; row < heat.rowNames.size(); row += stride)
        drawTickLabel(painter, map, map.top() + (row + 0.5) * rowHeight,
                      metrics.elidedText(heat.rowNames[row], Qt::ElideMiddle, map.left() - 12));
}

} // namespace nos::ui
