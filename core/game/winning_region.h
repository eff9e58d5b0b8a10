#pragma once

#include "core/control/machine.h"
#include "core/game/world_space.h"

namespace nos {

/// The beliefs that one level won, and a machine that wins from each: what the next level builds on.
struct WinningRegion {
    Machine machine; ///< has no start arcs
    std::uint32_t actorCount = 0;
    /// Each world is a state for each actor, then the positions of the plant's track.
    std::vector<std::vector<Id>> worlds;
    /// For the first states of the machine: the worlds that it allows for there, ascending.
    std::vector<std::vector<Id>> beliefs;
};

/// A world in the form of WinningRegion::worlds, for the first `actorCount` actors.
std::vector<Id> spellWorld(const WorldSpace& space, WorldId world, std::size_t actorCount);

/// Finds a belief of the level before that holds the projection of one of this level.
class RegionIndex {
public:
    RegionIndex(const WinningRegion& region, const WorldSpace& space, Budget& budget);

    /// Its state in the region's machine, or noId.
    Id find(std::span<const WorldId> belief);

private:
    Id project(WorldId world);

    const WinningRegion& region_;
    const WorldSpace& space_;
    Budget& budget_;
    ListTable worlds_;
    std::vector<std::vector<Id>> beliefsWithWorld_;
    IdMap projections_;
    std::vector<Id> projected_;
};

} // namespace nos
