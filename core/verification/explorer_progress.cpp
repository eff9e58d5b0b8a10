#include "core/verification/explorer.h"

#include <algorithm>

namespace nos {

bool Explorer::isWaiting(std::uint32_t node, std::size_t checked) const {
    const std::uint32_t state = machineStateAt(node, checked);
    return state != nothing && !stepperOf(checked).machine().states[state].isFinal;
}

std::optional<Counterexample> Explorer::checkProgress() {
    for (std::size_t checked = 0; checked < scope_.checkedCount; ++checked) {
        const Objective objective = scope_.plants[checked].goal->objective;
        if (objective == Objective::Always)
            continue;
        if (auto failure = objective == Objective::Settle ? checkSettling(checked) : checkProgressOf(checked))
            return failure;
    }
    return std::nullopt;
}

/// Depth first over the fans, along nodes where the controller is not final.
std::optional<Counterexample> Explorer::checkProgressOf(std::size_t checked) {
    enum class Mark : std::uint8_t { New, OnPath, Finished };
    std::vector<Mark> marks(fans_.size(), Mark::New);
    std::vector<std::uint32_t> waits(fans_.size()); // the most such nodes in a row that can follow
    std::vector<Descent> path;
    for (std::uint32_t root = 0; root < fans_.size(); ++root) {
        if (marks[root] == Mark::New)
            path.push_back({root, firstEdge_[root]});
        while (!path.empty()) {
            budget_.spend();
            const auto [fan, edge] = path.back();
            marks[fan] = edge == firstEdge_[fan + 1] ? Mark::Finished : Mark::OnPath;
            if (marks[fan] == Mark::Finished) {
                path.pop_back();
            } else if (!isWaiting(edges_[edge], checked)) {
                ++path.back().edge;
            } else if (const std::uint32_t next = fanOf_[edges_[edge]]; marks[next] == Mark::New) {
                path.push_back({next, firstEdge_[next]});
            } else if (marks[next] == Mark::OnPath) {
                return endlessRun(checked, {std::ranges::find(path, next, &Descent::fan), path.end()});
            } else {
                waits[fan] = std::max(waits[fan], waits[next] + 1);
                ++path.back().edge;
            }
        }
    }
    const LoopScope::Plant& plant = scope_.plants[checked];
    if (plant.goal->objective == Objective::Reach && waits[0] > plant.controller->steps.value_or(waits[0]))
        return slowRun(checked, waits);
    return std::nullopt;
}

Counterexample Explorer::endlessRun(std::size_t checked, std::span<const Descent> cycle) {
    Path path = pathTo(edges_[cycle.front().edge]);
    const std::size_t loopStart = path.size() - 1;
    for (std::size_t at = 1; at <= cycle.size(); ++at)
        path.push_back(edges_[cycle[at % cycle.size()].edge]);
    Counterexample found = retrace(Ending::Kind::NeverDone, checked, path, {});
    found.loopStart = loopStart;
    return found;
}

Counterexample Explorer::slowRun(std::size_t checked, const std::vector<std::uint32_t>& waits) {
    Path path;
    for (std::uint32_t fan = 0; waits[fan] > 0; fan = fanOf_[path.back()]) {
        std::size_t edge = firstEdge_[fan];
        while (!isWaiting(edges_[edge], checked) || waits[fanOf_[edges_[edge]]] + 1 != waits[fan])
            ++edge;
        path.push_back(edges_[edge]);
    }
    return retrace(Ending::Kind::TooSlow, checked, path, {});
}

/// A run never settles just if it passes a node that is not final again and again, so if one lies on a cycle.
std::optional<Counterexample> Explorer::checkSettling(std::size_t checked) {
    const std::vector<std::uint32_t> components = findComponents();
    for (std::uint32_t fan = 0; fan < fans_.size(); ++fan) {
        budget_.spend(firstEdge_[fan + 1] - firstEdge_[fan]);
        for (std::size_t edge = firstEdge_[fan]; edge < firstEdge_[fan + 1]; ++edge) {
            if (isWaiting(edges_[edge], checked) && components[fanOf_[edges_[edge]]] == components[fan])
                return endlessRun(checked, cycleThrough({fan, edge}));
        }
    }
    return std::nullopt;
}

/// Tarjan's algorithm. Every node has a fan, since a controller that settles is never done.
std::vector<std::uint32_t> Explorer::findComponents() {
    std::vector<std::uint32_t> components(fans_.size(), nothing);
    std::vector<std::uint32_t> order(fans_.size(), nothing);
    std::vector<std::uint32_t> earliest(fans_.size());
    std::vector<std::uint32_t> unplaced;
    std::vector<Descent> path;
    std::uint32_t count = 0;
    const auto enter = [&](std::uint32_t fan) {
        order[fan] = earliest[fan] = count++;
        unplaced.push_back(fan);
        path.push_back({fan, firstEdge_[fan]});
    };
    for (enter(0); !path.empty(); budget_.spend()) {
        const auto [fan, edge] = path.back();
        if (edge == firstEdge_[fan + 1]) {
            path.pop_back();
            for (; earliest[fan] == order[fan] && components[fan] == nothing; unplaced.pop_back())
                components[unplaced.back()] = fan;
        } else if (const std::uint32_t next = fanOf_[edges_[edge]]; order[next] == nothing) {
            enter(next);
        } else {
            if (components[next] == nothing)
                earliest[fan] = std::min(earliest[fan], earliest[next]);
            ++path.back().edge;
        }
    }
    return components;
}

std::vector<Explorer::Descent> Explorer::cycleThrough(Descent first) {
    const std::uint32_t begin = fanOf_[edges_[first.edge]];
    std::vector<std::optional<Descent>> cameBy(fans_.size());
    cameBy[begin] = first;
    std::vector<std::uint32_t> queue{begin};
    for (std::size_t at = 0; !cameBy[first.fan]; ++at) {
        for (std::size_t edge = firstEdge_[queue[at]]; edge < firstEdge_[queue[at] + 1]; ++edge) {
            if (const std::uint32_t next = fanOf_[edges_[edge]]; !cameBy[next]) {
                cameBy[next] = Descent{queue[at], edge};
                queue.push_back(next);
            }
        }
    }
    std::vector<Descent> cycle;
    for (std::uint32_t fan = first.fan; fan != begin; fan = cycle.back().fan)
        cycle.push_back(*cameBy[fan]);
    cycle.push_back(first);
    std::ranges::reverse(cycle);
    return cycle;
}

} // namespace nos
