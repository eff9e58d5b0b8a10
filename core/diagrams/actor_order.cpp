#include "core/diagrams/actor_order.h"

#include "core/base/sorted.h"

#include <numeric>

namespace nos {
namespace {

using Group = std::vector<std::uint32_t>;

/// Each actor together with its feeders; then the actors of each joint plant.
std::vector<Group> groupsOf(const Game& game) {
    std::vector<Group> groups;
    for (std::uint32_t actor = 0; actor < game.actors.size(); ++actor) {
        Group& group = groups.emplace_back(1, actor);
        for (const Feed& feed : game.actors[actor].feeds) {
            if (feed.kind == Feed::Kind::Actor)
                group.push_back(feed.source);
        }
        sortUnique(group);
    }
    for (const HeldPlant& plant : game.plants) {
        if (plant.actors.size() > 1)
            groups.push_back(plant.actors);
    }
    return groups;
}

std::vector<std::uint32_t> depthFirstOrder(std::span<const Group> groups) {
    std::vector<std::uint32_t> order;
    std::vector<bool> isPlaced(groups.size());
    std::vector<std::uint32_t> pending(groups.size());
    std::iota(pending.rbegin(), pending.rend(), 0);
    while (!pending.empty()) {
        const std::uint32_t actor = pending.back();
        pending.pop_back();
        if (isPlaced[actor])
            continue;
        isPlaced[actor] = true;
        order.push_back(actor);
        pending.insert(pending.end(), groups[actor].rbegin(), groups[actor].rend());
    }
    return order;
}

} // namespace

// The FORCE heuristic of Aloul, Markov and Sakallah: move each actor to the mean centre of its groups, and repeat.
std::vector<std::uint32_t> orderActors(const Game& game) {
    constexpr int rounds = 40;
    const std::vector<Group> groups = groupsOf(game);
    std::vector<std::uint32_t> order = depthFirstOrder(std::span(groups).first(game.actors.size()));
    std::vector<std::uint32_t> best = order;
    std::size_t leastSpan = std::numeric_limits<std::size_t>::max();
    std::vector<std::size_t> place(order.size());
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t at = 0; at < order.size(); ++at)
            place[order[at]] = at;
        std::vector<double> pull(order.size());
        std::vector<double> pulls(order.size());
        std::size_t span = 0;
        for (const Group& group : groups) {
            const auto ends =
                std::minmax_element(group.begin(), group.end(), [&](auto a, auto b) { return place[a] < place[b]; });
            span += place[*ends.second] - place[*ends.first];
            double centre = 0;
            for (const std::uint32_t actor : group)
                centre += static_cast<double>(place[actor]) / static_cast<double>(group.size());
            for (const std::uint32_t actor : group) {
                pull[actor] += centre;
                ++pulls[actor];
            }
        }
        if (span < leastSpan) {
            leastSpan = span;
            best = order;
        }
        std::stable_sort(order.begin(), order.end(),
                         [&](auto a, auto b) { return pull[a] / pulls[a] < pull[b] / pulls[b]; });
    }
    return best;
}

} // namespace nos
