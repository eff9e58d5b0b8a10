#pragma once

#include "widgets/canvas/diagram/elements.h"

namespace nos::ui::canvas {

class Diagram;
class SpatialIndex;

/// What lies at a point: a pin and its node, a node, a link, or nothing.
struct Hit {
    NodeId node = noId;
    std::optional<Pin> pin;
    LinkId link = noId;

    bool isSameAs(const Hit& other) const;
};

/// Only nodes. Where they overlap, the one that is painted on top.
NodeId nodeAt(const Diagram& diagram, QPointF point);
/// Pins and links within `reach` of the point count too.
Hit hitAt(const Diagram& diagram, QPointF point, double reach);

/// Looks at every node. noId if there is none.
NodeId nearestNode(const Diagram& diagram, QPointF point);
/// The nearest node that lies roughly in a direction from another, or noId.
NodeId neighbourToward(const Diagram& diagram, NodeId id, Side direction);
/// The place on the grid nearest to `wanted` where a box of that size would stand clear of all nodes.
QPointF freePlaceNear(const Diagram& diagram, QPointF wanted, QSizeF size);
/// The same among any boxes; none if there is no such place nearby.
std::optional<QPointF> freePlaceAmong(const SpatialIndex& boxes, QPointF wanted, QSizeF size);

} // namespace nos::ui::canvas
