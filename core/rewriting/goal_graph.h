#pragma once

#include "core/model/model.h"

#include <functional>

/// Specifications as automata over predicates, and the constructions that join them.
namespace nos {

struct GoalGraph {
    struct Arc {
        std::uint32_t from = 0;
        std::string predicate; ///< empty for any state
        std::uint32_t to = 0;
    };
    std::vector<bool> accepting; ///< by state; state 0 is the initial one
    std::vector<Arc> arcs;

    Automaton toAutomaton() const;
};

inline constexpr std::size_t mostGoalArcs = 5000;

/// A construction would pass mostGoalArcs.
struct GoalGraphTooLarge {};

/// False only if the predicate holds in no state.
using CanHold = std::function<bool(const std::string& predicate)>;

/// When a product is complete.
enum class Completion : std::uint8_t {
    Together, ///< both are complete
    /// The later of the two is complete. Both graphs must come from withAftermath().
    Last,
    /// The first and then the second have been complete since it last was. Both graphs must be deterministic, or a run
    /// could count one completion again and again.
    InTurn,
};

/// Is complete wherever the graph is on track.
GoalGraph withAllPrefixes(GoalGraph graph);
/// Once it has been complete it asks nothing more, and stays complete. Its last state stands for that.
GoalGraph withAftermath(const GoalGraph& graph);
/// Has the same words, and at most one arc from each state for any state of the plant.
GoalGraph determinised(const GoalGraph& graph, const CanHold& canHold);
/// Follows both in step.
GoalGraph productOf(const GoalGraph& first, const GoalGraph& second, Completion completion, const CanHold& canHold);

} // namespace nos
