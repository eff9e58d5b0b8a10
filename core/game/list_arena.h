#pragma once

#include "core/game/arena.h"
#include "core/game/winning_region.h"

namespace nos {

/// Beliefs as sorted lists of worlds. A belief of one world, as in a fully read plant, never leaves flat arrays.
class ListArena final : public Arena {
public:
    /// With `watchesForFewWorlds` it throws Unsuited on finding many beliefs over few worlds, which bit sets do better.
    ListArena(const Game& game, Effort& effort, const WinningRegion* region = nullptr,
              bool watchesForFewWorlds = false);

    WorldSpace& space() { return space_; }
    /// Valid until the next split().
    std::span<const World> worldsOf(Belief belief) const { return beliefs_[belief]; }

    Outcome start(std::span<const StateId> plantStates) override;
    std::uint32_t moveCount(Belief /*belief*/) override { return controlCount_; }
    Outcome play(Belief belief, std::uint32_t move) override;
    void playAll(Belief belief, FlatVector<Outcome>& outcomes) override;
    bool isSafe(Belief belief, std::uint32_t move) override;
    void split(Outcome outcome, std::vector<Belief>& beliefs) override;
    bool isFinal(Belief belief) override;
    void readings(Belief belief, std::vector<ValueIndex>& values) override;
    Id takeover(Belief belief) override { return region_ ? region_->find(beliefs_[belief]) : noId; }

private:
    Outcome unite(std::vector<Box>& boxes);
    void gatherWorlds(std::span<const Box> boxes);
    void splitByReadings(std::vector<Belief>& beliefs);

    Effort& effort_;
    WorldSpace space_;
    std::uint32_t controlCount_;
    bool watchesForFewWorlds_;
    std::optional<RegionIndex> region_;
    ListTable beliefs_;
    ListTable outcomes_; ///< each a union of boxes

    std::vector<std::vector<Box>> boxesOfControl_;
    std::vector<World> worlds_;
    std::vector<std::pair<std::uint64_t, World>> observed_;
    FlatVector<Id> gatheredIn_; ///< for each world: the last union that it was gathered into
    Id unions_ = 0;
};

} // namespace nos
