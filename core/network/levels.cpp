#include "core/network/levels.h"

#include <absl/container/flat_hash_set.h>

namespace nos {
namespace {

/// Returns the last level that added a member.
Level grow(const Network& network, const Goal& goal, Level level, std::vector<SystemId>& members) {
    members = {goal.plant};
    absl::flat_hash_set<SystemId> known{goal.plant};
    const auto add = [&](SystemId system) {
        if (known.insert(system).second)
            members.push_back(system);
    };
    std::size_t fed = 0;
    for (Level reached = 0; reached < level; ++reached) {
        const std::size_t before = members.size();
        for (; fed < before; ++fed) {
            for (const InputSource& input : network.systems[members[fed]].inputs) {
                if (input.kind == InputSource::Kind::Connection)
                    add(input.from.system);
            }
        }
        for (std::size_t read = 0; reached == 0 && read < goal.reads.size(); ++read)
            add(goal.reads[read].system);
        if (members.size() == before)
            return reached;
    }
    return level;
}

} // namespace

std::vector<SystemId> membersAt(const Network& network, const Goal& goal, Level level) {
    std::vector<SystemId> members;
    grow(network, goal, level, members);
    return members;
}

Level wholeLevelOf(const Network& network, const Goal& goal) {
    std::vector<SystemId> members;
    return grow(network, goal, wholeLevel, members);
}

} // namespace nos
