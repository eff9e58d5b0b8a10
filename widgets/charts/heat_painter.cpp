#include "widgets/charts/heat_painter.h"

#include "widgets/charts/heat_tiles.h"
#include "widgets/charts/lane_painter.h"
#include "widgets/theme/theme.h"

#include <QCoreApplication>
#include <QPaintEngine>
#include <QPainter>

#include <cmath>
#include <set>

namespace nos::ui {
namespace {

struct HeatTexts {
    Q_DECLARE_TR_FUNCTIONS(HeatTexts)
};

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

void paintHeatHeader(QPainter& painter, const QString& title, Span range, const QRectF& header) {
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
    painter.drawText(rest, Qt::AlignVCenter, metrics.elidedText(title, Qt::ElideRight, rest.width() - 40));
}

void paintTiles(QPainter& painter, const HeatTiles& tiles) {
    if (painter.paintEngine()->type() == QPaintEngine::Raster)
        return painter.drawImage(tiles.area(), tiles.image(), tiles.source());
    // Viewers of SVG and PDF blur a small image, so it is enlarged here, with sharp edges.
    QImage sharp((tiles.area().size() * 3).toSize(), QImage::Format_RGB32);
    QPainter(&sharp).drawImage(QRectF(sharp.rect()), tiles.image(), tiles.source());
    painter.drawImage(tiles.area(), sharp);
}

/// Exits that lie close together share a cross.
void paintExits(QPainter& painter, const HeatLane& heat, const QRectF& map, const Scale& time) {
    constexpr double crossSide = 12;
    std::set<std::pair<int, int>> taken;
    for (const HeatLane::Exit& exit : heat.exits) {
        const QPointF centre(time(exit.step), map.top() + (exit.row + 0.5) * map.height() / heat.rowNames.size());
        if (map.contains(centre) && taken.emplace(centre.x() / crossSide, centre.y() / crossSide).second)
            paintCross(painter, centre);
    }
}

void paintRowNames(QPainter& painter, const QStringList& names, const QRectF& map) {
    const QFontMetricsF metrics(chartFont());
    const double rowHeight = map.height() / names.size();
    const auto stride =
        static_cast<qsizetype>(rowHeight >= metrics.height() - 2 ? 1 : std::ceil(1.5 * metrics.height() / rowHeight));
    for (qsizetype row = 0; row < names.size(); row += stride)
        drawTickLabel(painter, map, map.top() + (row + 0.5) * rowHeight,
                      metrics.elidedText(names[row], Qt::ElideMiddle, map.left() - 12));
}

} // namespace

void paintHeatLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time, std::size_t length) {
    const auto& heat = std::get<HeatLane>(lane.content);
    const QRectF map = heatMapIn(plot);
    const HeatTiles tiles(heat, map, time, length);
    QStringList title{lane.title, lane.note, tiles.areMerged() ? HeatTexts::tr("each cell shows its worst") : ""};
    title.removeAll(QString());
    paintHeatHeader(painter, title.join(" · "), heat.range,
                    {plot.topLeft(), QSizeF(plot.width(), heatHeaderHeight - 2)});
    paintTiles(painter, tiles);
    paintHeatGrid(painter, tiles.area(), time, heat.rowNames.size(), length);
    paintExits(painter, heat, map, time);
    paintRowNames(painter, heat.rowNames, map);
}

} // namespace nos::ui
