#include "widgets/canvas/diagram/sides.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace nos::ui::canvas {

namespace {

/// A controller off a system's corner is reached by one bend, from the system's flank to its own top or bottom.
Side sideFor(const Node& node, const Node& peer) {
    const QPointF offset = peer.centre - node.centre;
    const double gapAcross = std::abs(offset.x()) - (node.size.width() + peer.size.width()) / 2;
    const double gapDown = std::abs(offset.y()) - (node.size.height() + peer.size.height()) / 2;
    if (node.isController == peer.isController || std::min(gapAcross, gapDown) < 1)
        return facingSide(node.box(), peer.box());
    if (node.isController)
        return offset.y() > 0 ? Side::Bottom : Side::Top;
    return offset.x() > 0 ? Side::Right : Side::Left;
}

} // namespace

SideChooser::SideChooser(const Diagram& diagram, NodeId id) : diagram_(diagram), id_(id), node_(diagram.node(id)) {
    if (node_.links.size() > mostLinksConsidered)
        return;
    partners_ = diagram.partners(id);
    if (const NodeId partner = diagram.partner(id); partner != noId && diagram.node(partner).isDrawn()) {
        partner_ = partner;
        partnerSide_ = sideFor(node_, diagram.node(partner));
    }
    for (const LinkId each : node_.links) {
        if (const Link& link = diagram.link(each); link.kind == LinkKind::Connection && diagram.isDrawn(link))
            hasConnections_[static_cast<std::size_t>(sideFor(node_, diagram.node(link.otherEnd(id))))] = true;
    }
}

double SideChooser::beyond(QPointF point, Side side) const {
    return QPointF::dotProduct(point - node_.centre, outward(side)) - halfExtent(node_.size, side);
}

SideChooser::Choice SideChooser::choose(const Link& link) const {
    const Node& peer = diagram_.node(link.otherEnd(id_));
    if (link.kind != LinkKind::Reading || std::ranges::binary_search(partners_, link.otherEnd(id_)))
        return {plainSide(link.otherEnd(id_)), peer.centre};
    return node_.isController ? choiceForReading(link) : Choice{sideForReader(peer), peer.centre};
}

/// A controller of several systems stands below or above their row, whose flanks belong to the connections.
Side SideChooser::plainSide(NodeId peer) const {
    const Node& other = diagram_.node(peer);
    const double down = other.centre.y() - node_.centre.y();
    const bool isOffRow = other.isController != node_.isController &&
                          std::abs(down) > (node_.size.height() + other.size.height()) / 2 + 20;
    const NodeId controller = node_.isController ? id_ : peer;
    if (isOffRow && diagram_.node(controller).hasSeveralSystems)
        return down > 0 ? Side::Bottom : Side::Top;
    return sideFor(node_, other);
}

/// Readings by other systems' controllers keep clear of the connections, and so of the network's own shape.
Side SideChooser::sideForReader(const Node& controller) const {
    const Side facing = sideFor(node_, controller);
    if (std::ranges::none_of(hasConnections_, std::identity()))
        return facing;
    const auto isInward = [&](Side side) { return partner_ != noId && outward(side) == -outward(partnerSide_); };
    return std::ranges::max(allSides, {}, [&](Side side) {
        const bool isQuiet = !hasConnections_[static_cast<std::size_t>(side)] && !isInward(side);
        const double out = beyond(controller.centre, side);
        const bool isOwn = partner_ != noId && side == partnerSide_;
        // From beside its own controller a line may arch back a little.
        const double least = !isOwn ? 10 : isUpright(side) ? -40 : -180;
        return std::tuple(isQuiet && out > least, side == facing, isOwn, out);
    });
}

/// They come in clear of the lines between the controller and its plant, and with one bend if they can.
SideChooser::Choice SideChooser::choiceForReading(const Link& link) const {
    const Node& source = diagram_.node(link.from);
    const Side exit = SideChooser(diagram_, link.from).choose(link).side;
    const QPointF start = source.centre + outward(exit) * (halfExtent(source.size, exit) + 25);
    const Side entry = std::ranges::max(allSides, {}, [&](Side side) {
        const bool isOwn = partner_ != noId && side == partnerSide_;
        const bool isOpen = beyond(start, side) > 12;
        return std::tuple(isOpen, isOpen && !isOwn, isOpen && isUpright(side) != isUpright(exit), beyond(start, side));
    });
    return {entry, start};
}

} // namespace nos::ui::canvas
