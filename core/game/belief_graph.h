#pragma once

#include "core/game/arena.h"

namespace nos {

/// The part of an arena that has been explored: beliefs, their moves to outcomes, and those to the next beliefs.
class BeliefGraph {
public:
    enum class Kind : std::uint8_t {
        Unmet,
        Plain,
        Final, ///< under `repeat` and `settle`, where play goes on
        Won,   ///< final under `reach`
        Taken, ///< the level before's machine takes over
    };

    BeliefGraph(Arena& arena, Objective objective, Budget& budget)
        : arena_(arena), objective_(objective), budget_(budget) {}

    Arena& arena() const { return arena_; }
    Objective objective() const { return objective_; }
    Budget& budget() const { return budget_; }

    /// One past the highest number met.
    std::size_t beliefBound() const { return kinds_.size(); }
    std::size_t outcomeBound() const { return outcomes_.size(); }
    std::size_t edgeCount() const { return moves_.size() + children_.size(); }
    std::uint64_t metCount() const { return metCount_; }
    std::uint64_t takenCount() const { return takenCount_; }

    Kind kindOf(BeliefId belief) const { return kinds_[belief]; }
    bool endsPlay(BeliefId belief) const { return kinds_[belief] >= Kind::Won; }

    bool isSplit(OutcomeId outcome) const { return outcomes_.valueAt(outcome).countPlusOne != 0; }
    /// Valid until the next split() or expand().
    std::span<const BeliefId> childrenOf(OutcomeId outcome) const { return outcomes_[outcome].in(children_); }
    std::span<const BeliefId> split(OutcomeId outcome) {
        if (!isSplit(outcome))
            addChildren(outcome);
        return childrenOf(outcome);
    }

    bool isExpanded(BeliefId belief) const { return beliefs_.valueAt(belief).countPlusOne != 0; }
    /// The outcome of each move, all of them split. Valid until the next expand().
    std::span<const OutcomeId> movesOf(BeliefId belief) const { return beliefs_[belief].in(moves_); }
    std::span<const OutcomeId> expand(BeliefId belief);

private:
    struct Slice {
        std::uint32_t first = 0;
        std::uint32_t countPlusOne = 0;
        std::span<const Id> in(const FlatVector<Id>& items) const { return items.slice(first, countPlusOne - 1); }
    };

    void addChildren(OutcomeId outcome);
    Kind classify(BeliefId belief);

    Arena& arena_;
    Objective objective_;
    Budget& budget_;
    FlatVector<Kind> kinds_;
    FlatVector<Slice> beliefs_;
    FlatVector<OutcomeId> moves_;
    FlatVector<Slice> outcomes_;
    FlatVector<BeliefId> children_;
    std::vector<BeliefId> scratch_;
    std::uint64_t metCount_ = 0;
    std::uint64_t takenCount_ = 0;
};

} // namespace nos
