#include "widgets/canvas/diagram/diagram.h"

#include "core/base/sorted.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/pins.h"
#include "widgets/canvas/diagram/routing.h"
#include "widgets/canvas/diagram/sides.h"

#include <algorithm>
#include <cmath>

namespace nos::ui::canvas {

namespace {

constexpr std::size_t mostCached = 20'000;

double insideWorld(double coordinate) {
    return std::isnan(coordinate) ? 0 : std::clamp(coordinate, -worldRadius, worldRadius);
}

} // namespace

std::vector<NodeId> Diagram::allNodes() const {
    std::vector<NodeId> ids = systems_;
    ids.insert(ids.end(), controllers_.begin(), controllers_.end());
    return ids;
}

NodeId Diagram::find(const std::string& name) const {
    const auto slot = slots_.find(name);
    return slot != slots_.end() && nodes_[slot->second].isPresent ? slot->second : noId;
}

bool Diagram::isResolved(const Link& link) const {
    const Node& from = nodes_[link.from];
    const Node& to = nodes_[link.to];
    return from.isPresent && to.isPresent && from.isController == link.leavesController() &&
           to.isController == (link.kind == LinkKind::Reading);
}

bool Diagram::isDrawn(const Link& link) const {
    return isResolved(link) && nodes_[link.from].isPlaced && nodes_[link.to].isPlaced;
}

NodeId Diagram::partner(NodeId id) const {
    const Node& own = nodes_[id];
    if (!own.isController && own.controlCount + own.goalCount == 0)
        return noId;
    const auto rank = [&](const Link& line) { return std::pair(line.kind, nodes_[line.otherEnd(id)].entry); };
    const Link* first = nullptr;
    for (const LinkId each : own.links) {
        const Link& line = links_[each];
        if (line.leavesController() && isResolved(line) && (!first || rank(line) < rank(*first)))
            first = &line;
    }
    return first ? first->otherEnd(id) : noId;
}

std::vector<NodeId> Diagram::partners(NodeId id) const {
    std::vector<NodeId> ids;
    for (const LinkId each : nodes_[id].links) {
        if (const Link& line = links_[each]; line.leavesController() && isResolved(line))
            ids.push_back(line.otherEnd(id));
    }
    sortUnique(ids);
    return ids;
}

LinkId Diagram::sourceOf(NodeId id, PortId input) const {
    const std::vector<LinkId>& list = nodes_[id].links;
    const auto source =
        std::ranges::find_if(list, [&](LinkId each) { return links_[each].to == id && links_[each].toPort == input; });
    return source == list.end() ? noId : *source;
}

void Diagram::moveTo(NodeId id, QPointF centre) {
    centre = {insideWorld(centre.x()), insideWorld(centre.y())};
    Node& moved = nodes_[id];
    if (moved.isPlaced && moved.centre == centre)
        return;
    forgetAround(id);
    moved.centre = centre;
    moved.isPlaced = true;
    reindex(id);
}

void Diagram::suggest(NodeId id, QPointF centre) {
    nodes_[id].suggestion = centre;
    hasSuggestions_ = true;
    if (nodes_[id].isPresent && !nodes_[id].hasOwnPosition)
        moveTo(id, centre);
}

std::vector<NodeId> Diagram::takeUnplaced() {
    std::vector<NodeId> ids = std::exchange(unplaced_, {});
    std::erase_if(ids, [&](NodeId id) { return !nodes_[id].isPresent || nodes_[id].isPlaced; });
    return ids;
}

QRectF Diagram::bounds(std::span<const NodeId> ids) const {
    QRectF all;
    for (const NodeId id : ids) {
        if (nodes_[id].isDrawn())
            all |= nodes_[id].box();
    }
    return all;
}

const Pinout& Diagram::pinout(NodeId id) const {
    const auto [kept, isNew] = pinouts_.try_emplace(id);
    if (isNew)
        kept->second = placePins(*this, id);
    return kept->second;
}

const Route& Diagram::route(LinkId id) const {
    const Pinout& source = pinout(links_[id].from);
    const Pinout& target = pinout(links_[id].to);
    const Pin& first = source.pins[source.starts.at(id)];
    const Pin& last = target.pins[target.ends.at(id)];
    const Anchor start{first.at, first.side};
    const Anchor end{last.at, last.side};
    const auto [kept, isNew] = routes_.try_emplace(id);
    if (isNew || kept->second.start != start || kept->second.end != end)
        kept->second = routeLink(*this, links_[id], start, end);
    return kept->second;
}

void Diagram::trimCaches() const {
    if (pinouts_.size() + routes_.size() > mostCached) {
        pinouts_.clear();
        routes_.clear();
    }
}

void Diagram::reindex(NodeId id) {
    if (nodes_[id].isDrawn())
        nodeIndex_.place(id, nodes_[id].box());
    else
        nodeIndex_.erase(id);
    for (const LinkId each : nodes_[id].links)
        reindexLink(each);
    forgetAround(id);
}

void Diagram::reindexLink(LinkId id) {
    const Link& line = links_[id];
    if (isDrawn(line))
        linkIndex_.place(id, grown(nodes_[line.from].box() | nodes_[line.to].box(), routeReach));
    else
        linkIndex_.erase(id);
    forgetPins(line.from);
    forgetPins(line.to);
}

/// A controller's pins depend on those of the systems that it drives and reads.
void Diagram::forgetPins(NodeId id) {
    if (pinouts_.empty())
        return;
    const bool wasKept = pinouts_.erase(id) > 0;
    if (nodes_[id].isController || (!wasKept && nodes_[id].links.size() > SideChooser::mostLinksConsidered + 1))
        return;
    for (const LinkId each : nodes_[id].links) {
        if (links_[each].kind != LinkKind::Connection)
            pinouts_.erase(links_[each].otherEnd(id));
    }
}

/// A route depends only on its pins and on the nodes that meet its box in the index.
void Diagram::forgetAround(NodeId id) {
    forgetPins(id);
    if (routes_.empty() || !nodes_[id].isDrawn())
        return;
    constexpr std::size_t mostNear = 2000;
    const std::vector<LinkId> near = linkIndex_.within(nodes_[id].box(), mostNear);
    if (near.size() == mostNear)
        routes_.clear();
    for (const LinkId each : near)
        routes_.erase(each);
}

} // namespace nos::ui::canvas
