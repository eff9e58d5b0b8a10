#pragma once

#include "core/game/winning_region.h"
#include "core/game/world_arena.h"

namespace nos {

/// Beliefs as sorted lists of worlds. A belief of one world, as in a fully read plant, never leaves flat arrays.
class ListArena final : public WorldArena {
public:
    /// With `watchesForFewWorlds` it throws Unsuited on finding many beliefs over few worlds, which bit sets do better.
    ListArena(const Game& game, Effort& effort, const WinningRegion* region = nullptr,
              bool watchesForFewWorlds = false);

    WorldSpace& space() override { return space_; }
    std::span<const WorldId> worldsOf(BeliefId belief) const override { return beliefs_[belief]; }

    OutcomeId start(std::uint32_t group) override;
    std::uint32_t moveCount(BeliefId /*belief*/) override { return controlCount_; }
    OutcomeId play(BeliefId belief, std::uint32_t move) override;
    void playAll(BeliefId belief, FlatVector<OutcomeId>& outcomes) override;
    bool isSafe(BeliefId belief, std::uint32_t move) override;
    void split(OutcomeId outcome, std::vector<BeliefId>& beliefs) override;
    bool isFinal(BeliefId belief) override;
    void readings(BeliefId belief, std::vector<ValueIndex>& values) override;
    Id takeover(BeliefId belief) override { return region_ ? region_->find(beliefs_[belief]) : noId; }

private:
    OutcomeId unite(std::vector<BoxId>& boxes);
    void gatherWorlds(std::span<const BoxId> boxes);
    void splitByReadings(std::vector<BeliefId>& beliefs);

    Effort& effort_;
    WorldSpace space_;
    std::uint32_t controlCount_;
    bool watchesForFewWorlds_;
    std::optional<RegionIndex> region_;
    ListTable beliefs_;
    ListTable outcomes_; ///< each a union of boxes

    std::vector<std::vector<BoxId>> boxesOfControl_;
    std::vector<WorldId> worlds_;
    std::vector<std::pair<std::uint64_t, WorldId>> observed_;
    FlatVector<Id> gatheredIn_; ///< for each world: the last union that it was gathered into
    Id unions_ = 0;
};

} // namespace nos
