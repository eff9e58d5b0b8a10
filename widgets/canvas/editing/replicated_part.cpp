#include "widgets/canvas/editing/replicated_part.h"

#include "widgets/canvas/diagram/diagram.h"

#include <algorithm>
#include <set>

namespace nos::ui::canvas {

namespace {

bool drivesAnything(const Diagram& diagram, NodeId controller) {
    return std::ranges::any_of(diagram.node(controller).links,
                               [&](LinkId id) { return diagram.link(id).kind == LinkKind::Control; });
}

std::vector<NodeId> inModelOrder(const Diagram& diagram, const std::set<NodeId>& ids) {
    std::vector<NodeId> ordered(ids.begin(), ids.end());
    std::ranges::sort(ordered, {}, [&](NodeId id) { return diagram.node(id).entry; });
    return ordered;
}

} // namespace

ReplicatedPart ReplicatedPart::around(const Diagram& diagram, std::span<const NodeId> selected) {
    std::set<NodeId> systems;
    std::set<NodeId> controllers;
    for (const NodeId id : selected) {
        if (diagram.node(id).isController) {
            controllers.insert(id);
            continue;
        }
        systems.insert(id);
        if (const NodeId partner = diagram.partner(id); partner != noId)
            controllers.insert(partner);
    }
    const auto isStranger = [&](NodeId id) { return !controllers.contains(id) && drivesAnything(diagram, id); };
    for (const NodeId controller : controllers) {
        for (const LinkId id : diagram.node(controller).links) {
            const Link& link = diagram.link(id);
            if (link.leavesController() && diagram.isResolved(link) &&
                (link.kind == LinkKind::Control || std::ranges::none_of(diagram.partners(link.to), isStranger)))
                systems.insert(link.to);
        }
    }
    const auto liesInside = [&](NodeId controller) {
        return std::ranges::all_of(diagram.partners(controller), [&](NodeId id) { return systems.contains(id); });
    };
    for (const NodeId system : systems) {
        for (const NodeId controller : diagram.partners(system)) {
            if (!drivesAnything(diagram, controller) && liesInside(controller))
                controllers.insert(controller);
        }
    }
    return {inModelOrder(diagram, systems), inModelOrder(diagram, controllers),
            !std::ranges::all_of(controllers, liesInside)};
}

std::vector<NodeId> ReplicatedPart::nodes() const {
    std::vector<NodeId> ids = systems;
    ids.insert(ids.end(), controllers.begin(), controllers.end());
    return ids;
}

} // namespace nos::ui::canvas
