#pragma once

#include "widgets/charts/timeline.h"

#include <QRectF>

class QPainter;

namespace nos::ui {

/// Above a heat map, within its plot, for its title and colour bar.
inline constexpr double heatHeaderHeight = 20;

/// What is left of the plot for the cells.
inline QRectF heatMapIn(const QRectF& plot) {
    return plot.adjusted(0, heatHeaderHeight, 0, 0);
}

/// `length` is that of the timeline; the rest is as for the other lanes.
void paintHeatLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time, std::size_t length);

} // namespace nos::ui
