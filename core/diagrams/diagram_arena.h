#pragma once

#include "core/diagrams/symbolic_game.h"
#include "core/game/arena.h"

#include <unordered_map>

namespace nos {

/// Beliefs as diagrams. Equal sets are the same node, so numbering them costs nothing.
class DiagramArena final : public Arena {
public:
    explicit DiagramArena(const SymbolicGame& game) : game_(game), controlCount_(game.game().controlCount()) {}

    Outcome start(std::span<const StateId> plantStates) override;
    std::uint32_t moveCount(Belief /*belief*/) override { return controlCount_; }
    Outcome play(Belief belief, std::uint32_t move) override;
    bool isSafe(Belief belief, std::uint32_t move) override;
    void split(Outcome outcome, std::vector<Belief>& beliefs) override;
    bool isFinal(Belief belief) override { return isEmpty(sets_[belief] - game_.complete()); }
    void readings(Belief belief, std::vector<ValueIndex>& values) override { values = readings_.at(belief); }
    bool isCostly() const override { return true; }

private:
    Id intern(const bdd& set);
    const bdd& safeControls(Belief belief);

    const SymbolicGame& game_;
    std::uint32_t controlCount_;
    std::vector<bdd> sets_; ///< beliefs and outcomes alike
    std::unordered_map<int, Id> idOfNode_;
    std::unordered_map<Belief, std::vector<ValueIndex>> readings_;
    std::unordered_map<Belief, bdd> safeControls_;
    /// One image serves all controls of a belief, since most of its work is on the actors that they do not reach.
    std::unordered_map<Belief, bdd> images_;
};

} // namespace nos
