#pragma once

#include "core/game/arena.h"
#include "core/game/world_space.h"

namespace nos {

/// The arena of an optimisticGame(). A belief is one world, an outcome is a box, and a move is a choice of one factor
/// for each unit: far fewer than the combinations of inputs that give them.
class OptimisticArena final : public Arena {
public:
    OptimisticArena(const Game& game, Effort& effort) : effort_(effort), space_(game, effort) {}

    OutcomeId start(std::uint32_t group) override;
    std::uint32_t moveCount(BeliefId belief) override;
    OutcomeId play(BeliefId belief, std::uint32_t move) override;
    bool isSafe(BeliefId /*belief*/, std::uint32_t /*move*/) override { return true; }
    void split(OutcomeId outcome, std::vector<BeliefId>& beliefs) override;
    bool isFinal(BeliefId belief) override { return space_.isComplete(belief); }
    void readings(BeliefId /*belief*/, std::vector<ValueIndex>& values) override { values.clear(); }

private:
    Effort& effort_;
    WorldSpace space_;
    WorldId optionsOf_ = noId;
    std::vector<std::vector<FactorId>> options_;
    std::uint32_t optionCount_ = 0;
    std::vector<FactorId> chosen_;
};

} // namespace nos
