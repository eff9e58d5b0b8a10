#pragma once

#include "core/game/search.h"

namespace nos {

/// The edges of a graph as it stands, backwards.
class Predecessors {
public:
    explicit Predecessors(const BeliefGraph& graph);

    /// Once for each move that leads there.
    std::span<const BeliefId> beliefsBefore(OutcomeId outcome) const { return ofOutcomes_.at(outcome); }
    std::span<const OutcomeId> outcomesWith(BeliefId belief) const { return ofBeliefs_.at(belief); }

private:
    struct Lists {
        FlatVector<std::uint32_t> ends;
        FlatVector<Id> items;
        std::span<const Id> at(Id key) const { return items.slice(ends[key], ends[key + 1] - ends[key]); }
    };
    template <typename ForEachEdge>
    static Lists invert(std::size_t keyCount, Budget& budget, const ForEachEdge& forEachEdge);

    Lists ofOutcomes_;
    Lists ofBeliefs_;
};

/// What a belief whose moves are not explored is taken to do.
enum class Unexplored : std::uint8_t { Loses, Wins };

/// The winning beliefs of a graph, by backward passes with counters: linear for `reach` and `always`, and as many
/// passes as it takes for `repeat` and `settle`. What is won when the unexplored loses is truly won, and the other way
/// round.
class Fixpoint {
public:
    Fixpoint() = default;
    Fixpoint(const BeliefGraph& graph, const Predecessors& predecessors, Unexplored unexplored);

    /// All four are false for what was met after it was computed.
    bool wins(BeliefId belief) const { return belief < lostAt_.size() && lostAt_[belief] == 0; }
    bool loses(BeliefId belief) const { return lostAt_.valueAt(belief) != 0; }
    bool outcomeWins(OutcomeId outcome) const { return outcome < isDead_.size() && isDead_[outcome] == 0; }
    bool outcomeLoses(OutcomeId outcome) const { return outcome == unsafeOutcome || isDead_.valueAt(outcome) != 0; }

    /// For a winning outcome: the most steps from it to a final belief. For `settle`, a rank that the best move never
    /// raises, and lowers unless it is made from a final belief.
    std::uint32_t steps(OutcomeId outcome) const { return stepsOf_.valueAt(outcome); }
    /// For a losing belief, when the unexplored wins. The opponent wins by always going to the belief where this is
    /// least.
    std::uint32_t lostAt(BeliefId belief) const { return lostAt_[belief]; }

private:
    class Solver;

    FlatVector<std::uint32_t> lostAt_;
    FlatVector<std::uint8_t> isDead_;
    FlatVector<std::uint32_t> stepsOf_;
};

} // namespace nos
