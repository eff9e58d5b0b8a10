#include "widgets/canvas/layout/placement.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/picking.h"
#include "widgets/canvas/layout/patterns.h"

#include <algorithm>

namespace nos::ui::canvas {

namespace {

constexpr std::size_t mostOneByOne = 200;

void suggestNearPeers(Diagram& diagram, NodeId id, QPointF fallback) {
    const Node& node = diagram.node(id);
    std::vector<NodeId> partners = diagram.partners(id);
    std::erase_if(partners, [&](NodeId partner) { return !diagram.node(partner).isDrawn(); });
    if (!partners.empty())
        return diagram.suggest(id, placeBeside(diagram, partners, node.size));
    for (const LinkId link : node.links) {
        if (const Node& peer = diagram.node(diagram.link(link).otherEnd(id)); peer.isDrawn())
            fallback = peer.centre;
    }
    diagram.suggest(id, freePlaceNear(diagram, fallback, node.size));
}

} // namespace

void suggestAll(Diagram& diagram, const Arrangement& arrangement) {
    for (std::size_t entry = 0; entry < arrangement.systems.size(); ++entry)
        diagram.suggest(diagram.systems()[entry], arrangement.systems[entry]);
    for (std::size_t entry = 0; entry < arrangement.controllers.size(); ++entry)
        diagram.suggest(diagram.controllers()[entry], arrangement.controllers[entry]);
}

QPointF placeBeside(const Diagram& diagram, NodeId plant, QSizeF size) {
    const Node& node = diagram.node(plant);
    const QPointF offset = Footprint{node.size, size}.controllerOffset();
    std::optional<QPointF> best;
    double leastCrowding = 0;
    for (const QPoint way : {QPoint(0, 1), {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}) {
        const QPointF step(way.x() * offset.x(), way.y() * offset.y());
        QRectF box({}, size);
        box.moveCenter(node.centre + step);
        if (!diagram.nodeIndex().within(grown(box, 24), 1).empty())
            continue;
        double crowding = 0.5;
        for (const LinkId id : node.links) {
            if (const Link& link = diagram.link(id); diagram.isDrawn(link)) {
                const QPointF heading = unit(diagram.node(link.otherEnd(plant)).centre - node.centre);
                crowding = std::max(crowding, QPointF::dotProduct(heading, unit(step)));
            }
        }
        if (!best || crowding < leastCrowding) {
            best = node.centre + snapped(step);
            leastCrowding = crowding;
        }
    }
    return best ? *best : freePlaceNear(diagram, node.centre, size);
}

QPointF placeBeside(const Diagram& diagram, std::span<const NodeId> systems, QSizeF size) {
    if (systems.size() == 1)
        return placeBeside(diagram, systems.front(), size);
    const QRectF all = diagram.bounds(systems);
    const double below = Footprint{all.size(), size}.controllerOffset().y() * fanningDistance(systems.size());
    return freePlaceNear(diagram, all.center() + QPointF(0, below), size);
}

void placeNewcomers(Diagram& diagram, QPointF fallback) {
    const std::vector<NodeId> unplaced = diagram.takeUnplaced();
    if (unplaced.size() > mostOneByOne)
        return suggestAll(diagram, arrange(diagram, Effort::Quick));
    for (const NodeId id : unplaced)
        suggestNearPeers(diagram, id, fallback);
}

bool placeAll(Diagram& diagram, Effort effort, const Budget& budget) {
    const std::vector<NodeId> unplaced = diagram.takeUnplaced();
    if (unplaced.empty())
        return false;
    if (unplaced.size() * 2 <= diagram.nodeCount() && unplaced.size() <= mostOneByOne) {
        const QPointF middle = diagram.bounds().center();
        for (const NodeId id : unplaced)
            suggestNearPeers(diagram, id, middle);
        return false;
    }
    const Arrangement arrangement = arrange(diagram, effort, budget);
    suggestAll(diagram, arrangement);
    return arrangement.couldBeBetter;
}

} // namespace nos::ui::canvas
