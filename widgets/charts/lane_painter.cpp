#include "widgets/charts/lane_painter.h"

#include "widgets/theme/theme.h"

#include <QPainter>

#include <array>
#include <cmath>
#include <utility>

namespace nos::ui {
namespace {

using theme::Role;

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

bool isHeld(Signal signal) {
    return signal == Signal::Control || signal == Signal::Disturbance;
}

std::optional<std::size_t> visibleOffTrackStep(const Lane& lane, const Scale& time, std::size_t count) {
    const auto [first, last] = visibleSteps(time, count);
    return lane.offTrackStep >= first && lane.offTrackStep < last ? lane.offTrackStep : std::nullopt;
}

void paintGridLine(QPainter& painter, const QRectF& plot, double y, const QString& label) {
    painter.setPen(QPen(theme::colour(Role::Grid), 1));
    painter.drawLine(QLineF(plot.left(), y, plot.right(), y));
    drawTickLabel(painter, plot, y, label);
}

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
