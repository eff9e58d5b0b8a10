#pragma once

#include "widgets/charts/timeline.h"

#include <QFont>
#include <QPen>
#include <QRectF>

class QPainter;

/// Paints one lane of a timeline. `plot` is its chart, with room for tick labels to the left; `time` maps steps to x.
/// Nothing relies on clipping, which Qt's SVG lacks.
namespace nos::ui {

QFont chartFont();
QColor signalColour(Signal signal);
QColor envelopeColour();
QPen targetPen();
/// The mark of a plant that is outside its band.
void paintCross(QPainter& painter, QPointF centre);

void paintNumberLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time);
void paintSymbolLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time);

/// The steps, of `count`, that the scale shows: from the first to before the second.
std::pair<std::size_t, std::size_t> visibleSteps(const Scale& time, std::size_t count);
void drawTickLabel(QPainter& painter, const QRectF& plot, double y, const QString& text);
/// The width that the lane's tick labels take.
double tickLabelWidth(const Lane& lane);

} // namespace nos::ui
