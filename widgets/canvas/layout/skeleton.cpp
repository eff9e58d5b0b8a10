#include "widgets/canvas/layout/skeleton.h"

#include "core/base/sorted.h"
#include "widgets/canvas/diagram/diagram.h"

#include <algorithm>

namespace nos::ui::canvas {

Skeleton::Skeleton(const Diagram& diagram)
    : successors_(diagram.systems().size()), connected_(successors_.size()), neighbours_(successors_.size()) {
    const auto join = [&](NodeId from, NodeId to, bool isConnection) {
        const auto a = static_cast<Vertex>(diagram.node(from).entry);
        const auto b = static_cast<Vertex>(diagram.node(to).entry);
        if (a == b)
            return;
        if (isConnection) {
            connected_[a].push_back(b);
            connected_[b].push_back(a);
        } else if (std::ranges::find(connected_[b], a) != connected_[b].end()) {
            return;
        }
        successors_[a].push_back(b);
        neighbours_[a].push_back(b);
        neighbours_[b].push_back(a);
    };
    for (const LinkId id : diagram.connections()) {
        if (const Link& link = diagram.link(id); diagram.isResolved(link))
            join(link.from, link.to, true);
    }
    for (const NodeId controller : diagram.controllers()) {
        const NodeId plant = diagram.partner(controller);
        for (const LinkId id : diagram.node(controller).links) {
            const Link& link = diagram.link(id);
            if (plant == noId || link.kind == LinkKind::Connection || !diagram.isResolved(link))
                continue;
            if (link.leavesController())
                join(plant, link.to, false);
            else
                join(link.from, plant, false);
        }
    }
    for (auto* lists : {&successors_, &connected_, &neighbours_}) {
        for (Vertices& list : *lists) {
            sortUnique(list);
        }
    }
}

/// Returns the vertices in the order of their distances, which are negative until they are found.
Skeleton::Vertices Skeleton::search(Vertex start, std::vector<std::int32_t>& distances) const {
    Vertices order{start};
    distances[start] = 0;
    for (std::size_t next = 0; next < order.size(); ++next) {
        const Vertex vertex = order[next];
        for (const Vertex neighbour : neighbours_[vertex]) {
            if (distances[neighbour] < 0) {
                distances[neighbour] = distances[vertex] + 1;
                order.push_back(neighbour);
            }
        }
    }
    return order;
}

std::vector<Skeleton::Vertices> Skeleton::components() const {
    std::vector<std::int32_t> distances(neighbours_.size(), -1);
    std::vector<Vertices> parts;
    for (Vertex vertex = 0; vertex < neighbours_.size(); ++vertex) {
        if (distances[vertex] < 0) {
            parts.push_back(search(vertex, distances));
            std::ranges::sort(parts.back());
        }
    }
    return parts;
}

Skeleton::Vertices Skeleton::walk(Vertex start, std::size_t count) const {
    Vertices order{start};
    for (Vertex previous = start; order.size() < count;) {
        const Vertices& ways = connected_[order.back()];
        const auto next = std::ranges::find_if(ways, [&](Vertex way) { return way != previous && way != start; });
        if (next == ways.end())
            return {};
        previous = order.back();
        order.push_back(*next);
    }
    return order;
}

Skeleton::Vertices Skeleton::asRing(const Vertices& component) const {
    if (!std::ranges::all_of(component, [&](Vertex vertex) { return connected_[vertex].size() == 2; }))
        return {};
    return walk(component.front(), component.size());
}

Skeleton::Vertices Skeleton::asLine(const Vertices& component) const {
    if (std::ranges::any_of(component, [&](Vertex vertex) { return connected_[vertex].size() > 2; }))
        return {};
    const auto end = std::ranges::find_if(component, [&](Vertex vertex) { return connected_[vertex].size() < 2; });
    if (end == component.end())
        return {};
    Vertices order = walk(*end, component.size());
    // Signals flow from left to right.
    if (order.size() > 1 && !std::ranges::binary_search(successors_[order[0]], order[1]))
        std::ranges::reverse(order);
    return order;
}

bool Skeleton::isAcyclic(const Vertices& component) const {
    std::unordered_map<Vertex, std::size_t> waitingFor;
    for (const Vertex vertex : component) {
        for (const Vertex next : successors_[vertex])
            ++waitingFor[next];
    }
    Vertices ready = component;
    std::erase_if(ready, [&](Vertex vertex) { return waitingFor.contains(vertex); });
    for (std::size_t done = 0; done < ready.size(); ++done) {
        for (const Vertex next : successors_[ready[done]]) {
            if (--waitingFor[next] == 0)
                ready.push_back(next);
        }
    }
    return ready.size() == component.size();
}

Skeleton::Vertices Skeleton::asGrid(Vertices component, std::size_t columns) const {
    const auto distancesFrom = [&](Vertex start) {
        std::vector<std::int32_t> distances(neighbours_.size(), -1);
        search(start, distances);
        return distances;
    };
    const auto greatest = [&](const auto& measure) { return *std::ranges::max_element(component, {}, measure); };
    // Distances from four far-apart corners give each system two coordinates, along the diagonals.
    const auto fromFirst = distancesFrom(component.front());
    const auto a = distancesFrom(greatest([&](Vertex v) { return fromFirst[v]; }));
    const auto b = distancesFrom(greatest([&](Vertex v) { return a[v]; }));
    const auto c =
        distancesFrom(greatest([&](Vertex v) { return std::pair(std::min(a[v], b[v]), -std::ssize(neighbours_[v])); }));
    const auto d = distancesFrom(greatest([&](Vertex v) { return c[v]; }));

    std::ranges::stable_sort(component, {}, [&](Vertex v) { return b[v] - a[v] + c[v] - d[v]; });
    for (std::size_t start = 0; start < component.size(); start += columns) {
        const auto row = std::span(component).subspan(start, std::min(columns, component.size() - start));
        std::ranges::stable_sort(row, {}, [&](Vertex v) { return b[v] - a[v] - c[v] + d[v]; });
    }
    return component;
}

} // namespace nos::ui::canvas
