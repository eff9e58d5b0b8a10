#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <QString>
#include <QTransform>

class QPainter;

/// The names of one node's ports, set around it at full size, for when those inside are too small to read.
namespace nos::ui::canvas {

class Diagram;

/// In the viewport.
struct Callout {
    QString text;
    QRectF box;
    QPointF pin;
};

/// None overlaps another of its side. A controller's say whose port it is, too.
std::vector<Callout> calloutsOf(const Diagram& diagram, NodeId id, const QTransform& toViewport);
void paintCallouts(QPainter& painter, const std::vector<Callout>& callouts);

} // namespace nos::ui::canvas
