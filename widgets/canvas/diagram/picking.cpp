#include "widgets/canvas/diagram/picking.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"

#include <algorithm>
#include <cmath>

namespace nos::ui::canvas {

bool Hit::isSameAs(const Hit& other) const {
    return node == other.node && link == other.link && pin.has_value() == other.pin.has_value() &&
           (!pin || pin->at == other.pin->at);
}

NodeId nodeAt(const Diagram& diagram, QPointF point) {
    const std::vector<NodeId> ids = diagram.nodeIndex().within(QRectF(point, point));
    return ids.empty() ? noId : std::ranges::max(ids);
}

Hit hitAt(const Diagram& diagram, QPointF point, double reach) {
    const QRectF around = grown(QRectF(point, point), reach);
    Hit hit;
    double least = reach;
    for (const NodeId id : diagram.nodeIndex().within(around, 50)) {
        for (const Pin& pin : diagram.pinout(id).pins) {
            if (const double distance = length(pin.at - point); distance < least) {
                least = distance;
                hit = {id, pin};
            }
        }
    }
    if (hit.node == noId)
        hit.node = nodeAt(diagram, point);
    if (hit.node != noId)
        return hit;
    least = reach * 0.7;
    for (const LinkId id : diagram.linkIndex().within(around, 600)) {
        if (const double distance = distanceTo(diagram.route(id).points, point); distance < least) {
            least = distance;
            hit.link = id;
        }
    }
    return hit;
}

NodeId nearestNode(const Diagram& diagram, QPointF point) {
    const std::vector<NodeId> ids = diagram.allNodes();
    const auto distance = [&](NodeId id) { return length(diagram.node(id).centre - point); };
    return ids.empty() ? noId : std::ranges::min(ids, {}, distance);
}

NodeId neighbourToward(const Diagram& diagram, NodeId id, Side direction) {
    const QPointF origin = diagram.node(id).centre;
    const QPointF ahead = outward(direction);
    NodeId best = noId;
    double least = std::numeric_limits<double>::infinity();
    for (int radius = 500; best == noId && radius < worldRadius; radius *= 4) {
        for (const NodeId other : diagram.nodeIndex().within(grown(QRectF(origin, origin), radius))) {
            const QPointF offset = diagram.node(other).centre - origin;
            const double forward = QPointF::dotProduct(offset, ahead);
            const double cost = forward + 2 * length(offset - ahead * forward);
            if (forward > 1 && cost < least) {
                least = cost;
                best = other;
            }
        }
    }
    return best;
}

QPointF freePlaceNear(const Diagram& diagram, QPointF wanted, QSizeF size) {
    if (const auto place = freePlaceAmong(diagram.nodeIndex(), wanted, size))
        return *place;
    return snapped({wanted.x(), diagram.bounds().bottom() + size.height() / 2 + 60});
}

std::optional<QPointF> freePlaceAmong(const SpatialIndex& boxes, QPointF wanted, QSizeF size) {
    const QPointF half(size.width() / 2, size.height() / 2);
    const QPointF step = half + QPointF(30, 30);
    for (int ring = 0; ring < 40; ++ring) {
        std::vector<QPointF> places;
        for (int row = ring; row >= -ring; --row) {
            for (int column = ring; column >= -ring; column -= std::abs(row) == ring ? 1 : 2 * ring)
                places.push_back(snapped(wanted + QPointF(column * step.x(), row * step.y())));
        }
        std::ranges::stable_sort(places, {}, [&](QPointF place) { return length(place - wanted); });
        for (const QPointF place : places) {
            if (boxes.within(grown(QRectF(place - half, size), 30), 1).empty())
                return place;
        }
    }
    return std::nullopt;
}

} // namespace nos::ui::canvas
