#include "widgets/charts/heat_painter.h"

#include "widgets/charts/lane_painter.h"
#include "widgets/theme/theme.h"

#include <QPaintEngine>
#include <QPainter>

#include <cmath>

namespace nos::ui {
namespace {

/// Hairlines between the cells of a heat map, where they are large enough to count.
void paintHeatGrid(QPainter& painter, const QRectF& map, const Scale& time, qsizetype rows, std::size_t length) {
    const double rowHeight = map.height() / rows;
    QColor colour = theme::colour(theme::Role::Surface);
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
    painter.setPen(theme::colour(theme::Role::MutedText));
    painter.drawText(header, Qt::AlignRight | Qt::AlignVCenter, numberText(range.high));
    const QRectF rest(header.topLeft(), QPointF(left - 5, header.bottom()));
    painter.drawText(rest, Qt::AlignRight | Qt::AlignVCenter, numberText(range.low));
    painter.setPen(theme::colour(theme::Role::Text));
    painter.drawText(rest, Qt::AlignVCenter, metrics.elidedText(lane.title, Qt::ElideRight, rest.width() - 40));
}

} // namespace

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
    const auto stride =
        static_cast<qsizetype>(rowHeight >= metrics.height() - 2 ? 1 : std::ceil(1.5 * metrics.height() / rowHeight));
    for (qsizetype row = 0; row < heat.rowNames.size(); row += stride)
        drawTickLabel(painter, map, map.top() + (row + 0.5) * rowHeight,
                      metrics.elidedText(heat.rowNames[row], Qt::ElideMiddle, map.left() - 12));
}

} // namespace nos::ui
