#pragma once

#include "core/game/world_arena.h"

namespace nos {

/// A game against a weaker opponent, who secretly picks one of a few habits at the start, and moves the systems that
/// the controller does not read by it for ever. Beliefs stay small however many systems are hidden. Its runs are runs
/// of the true game, so a controller that loses here loses there; a win here shows nothing.
class HabitArena final : public WorldArena {
public:
    /// Habit 0 always takes the first of a system's next states, habit 1 the last, and the others go by chance.
    HabitArena(const Game& game, Effort& effort, std::uint32_t habitCount);

    WorldSpace& space() override { return space_; }
    std::span<const WorldId> worldsOf(BeliefId belief) const override { return worldsOfBelief_[belief]; }

    OutcomeId start(std::uint32_t group) override;
    std::uint32_t moveCount(BeliefId /*belief*/) override { return controlCount_; }
    OutcomeId play(BeliefId belief, std::uint32_t move) override;
    bool isSafe(BeliefId belief, std::uint32_t move) override;
    void split(OutcomeId outcome, std::vector<BeliefId>& beliefs) override;
    bool isFinal(BeliefId belief) override;
    void readings(BeliefId belief, std::vector<ValueIndex>& values) override;

private:
    void addGuesses(BoxId box, std::uint32_t habit, std::vector<Id>& guesses);

    Effort& effort_;
    WorldSpace space_;
    std::uint32_t controlCount_;
    std::uint32_t habitCount_;
    std::vector<std::size_t> hiddenUnits_;
    PairTable guesses_;  ///< each a world and a habit
    ListTable outcomes_; ///< sets of guesses, as are the beliefs
    ListTable beliefs_;
    ListTable worldsOfBelief_;
};

} // namespace nos
