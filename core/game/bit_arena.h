#pragma once

#include "core/game/arena.h"
#include "core/game/world_space.h"

namespace nos {

/// Beliefs as bit sets, for games with few worlds and a great many sets of them, as puzzles have.
class BitArena final : public Arena {
public:
    static constexpr std::size_t suitableWorlds = 256;

    /// Lists all worlds first. Throws Unsuited if there are more than `mostWorlds`.
    BitArena(const Game& game, Effort& effort, std::size_t mostWorlds);

    OutcomeId start(std::uint32_t group) override;
    std::uint32_t moveCount(BeliefId /*belief*/) override { return controlCount_; }
    OutcomeId play(BeliefId belief, std::uint32_t move) override;
    bool isSafe(BeliefId belief, std::uint32_t move) override;
    void split(OutcomeId outcome, std::vector<BeliefId>& beliefs) override;
    bool isFinal(BeliefId belief) override;
    void readings(BeliefId belief, std::vector<ValueIndex>& values) override;

private:
    using Bits = std::vector<Id>;

    std::vector<BoxId> listWorlds(std::size_t mostWorlds);
    void addWorlds(BoxId box, Id* bits);

    Budget& budget_;
    WorldSpace space_;
    std::uint32_t controlCount_;
    std::size_t words_ = 0;
    FlatVector<Id> posts_; ///< by control, then world
    Bits unsafe_;          ///< by control
    Bits incomplete_;
    std::vector<Id> observationOfWorld_;
    Bits worldsOfObservation_;
    ListTable sets_; ///< beliefs and outcomes alike, so an outcome that no reading splits is its own belief
    Bits bits_;
    Bits part_;
    std::vector<WorldId> worlds_;
};

} // namespace nos
