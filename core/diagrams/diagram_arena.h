#pragma once

#include "core/diagrams/symbolic_game.h"
#include "core/game/arena.h"

#include <unordered_map>

namespace nos {

/// Beliefs as diagrams. Equal sets are the same node, so numbering them costs nothing.
class DiagramArena final : public Arena {
public:
    explicit DiagramArena(const SymbolicGame& game) : game_(game), controlCount_(game.game().controlCount()) {}

    OutcomeId start(std::uint32_t group) override;
    std::uint32_t moveCount(BeliefId /*belief*/) override { return controlCount_; }
    OutcomeId play(BeliefId belief, std::uint32_t move) override;
    bool isSafe(BeliefId belief, std::uint32_t move) override;
    void split(OutcomeId outcome, std::vector<BeliefId>& beliefs) override;
    bool isFinal(BeliefId belief) override { return isEmpty(sets_[belief] - game_.complete()); }
    void readings(BeliefId belief, std::vector<ValueIndex>& values) override { values = readings_.at(belief); }
    bool isCostly() const override { return true; }

private:
    Id intern(const bdd& set);
    const bdd& safeControls(BeliefId belief);

    const SymbolicGame& game_;
    std::uint32_t controlCount_;
    std::vector<bdd> sets_; ///< beliefs and outcomes alike
    std::unordered_map<int, Id> idOfNode_;
    std::unordered_map<BeliefId, std::vector<ValueIndex>> readings_;
    std::unordered_map<BeliefId, bdd> safeControls_;
    /// One image serves all controls of a belief, since most of its work is on the actors that they do not reach.
    std::unordered_map<BeliefId, bdd> images_;
};

} // namespace nos
