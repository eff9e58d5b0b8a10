#pragma once

#include "widgets/charts/timeline.h"

#include <QFont>

class QPainter;

/// Paints one lane of a timeline. `plot` is its chart, with room for tick labels to the left; `time` maps steps to x.
namespace nos::ui {

/// Above a heat map, within its plot, for its title and colour bar.
inline constexpr double heatHeaderHeight = 20;

QFont chartFont();
QColor signalColour(Signal signal);
QColor envelopeColour();
QPen targetPen();
/// The mark of a plant that is outside its band.
void paintCross(QPainter& painter, QPointF centre);

void paintNumberLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time);
void paintSymbolLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time);
void paintHeatLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time, std::size_t length);

/// The width that the lane's tick labels take.
double tickLabelWidth(const Lane& lane);

} // namespace nos::ui
