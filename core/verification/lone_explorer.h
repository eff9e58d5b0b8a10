#pragma once

#include "core/control/stepper.h"
#include "core/runs/tracker.h"
#include "core/verification/real_parts.h"

namespace nos {

/// Visits every state of the closed loop of one real system, as an Explorer does, but keeps no edges: with millions of
/// cells they would not fit. It finds that a controller fails, but not on which run.
///
/// A node is a cell, a track, and the list of arcs that reads the cell. Each is worked out once, in a depth-first
/// search for the cycles that the objective forbids (Tarjan's algorithm).
class LoneExplorer {
public:
    static bool suits(const LoopScope& scope);

    /// Everything must outlive the explorer.
    LoneExplorer(const LoopScope& scope, const Stepper& stepper, Budget& budget);

    /// What is wrong, as the rest of a sentence that begins with the controller's name; empty if nothing is. Throws
    /// OutOfBudget and InputError.
    std::string explore();

    std::size_t nodeCount() const { return nodes_.size(); }

private:
    struct Node {
        StateId cell = 0;
        std::uint32_t track = 0;
        std::uint32_t machineState = 0;
        std::uint32_t order = 0;    ///< of its visit, from 1; `placed` once its component is known
        std::uint32_t earliest = 0; ///< the least order that it reaches among nodes that are not placed
        std::uint32_t waits = 0;    ///< the most steps from it to a final node
    };

    struct Visit {
        std::uint32_t node;
        std::size_t firstChild; ///< in `children_`, where those that are left lie up to the end
    };

    struct Fault {
        std::string text;
    };

    bool isFinal(const Node& node) const { return stepper_.machine().states[node.machineState].isFinal; }
    /// Whether the search may leave the node for later, because no forbidden cycle passes through it.
    bool endsPath(const Node& node) const {
        return objective_ == Objective::Always || (objective_ != Objective::Settle && isFinal(node));
    }
    [[noreturn]] void fail(const std::string& what, StateId cell) const;

    std::uint32_t addNode(StateId cell, std::uint32_t trackBefore, std::optional<std::uint32_t> machineState);
    void findReadings(StateId cell);
    void findNextCells(const Node& node);
    void enter(std::uint32_t node);
    void search(std::uint32_t root);
    void leave(std::uint32_t node);

    const LoopScope::Plant& plant_;
    const LoopScope::Part& part_;
    Objective objective_;
    const Stepper& stepper_;
    Budget& budget_;
    RealParts moves_;
    Tracker tracker_;

    std::vector<Node> nodes_;
    /// By list and track: each cell's node, plus one.
    std::map<std::pair<std::size_t, std::uint32_t>, std::vector<std::uint32_t>> layers_;
    std::vector<Visit> path_;
    std::vector<std::uint32_t> children_;
    std::vector<std::uint32_t> unplaced_;
    std::uint32_t visitCount_ = 0;

    std::vector<ValueIndex> readings_;
    std::vector<ValueIndex> inputs_;
    std::vector<Interval> spans_;
    std::vector<std::uint32_t> open_;
    std::vector<StateId> found_;
    std::vector<StateId> nextCells_;
};

} // namespace nos
