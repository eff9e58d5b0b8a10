#pragma once

#include "core/control/labels.h"

namespace nos::ui {

/// A delivered controller with its arcs merged into ranges, ready to show. Making one may take seconds.
struct MachineSheet {
    /// As the source of a row: the start arcs, and those that all states share.
    static constexpr std::uint32_t fromStart = std::numeric_limits<std::uint32_t>::max();
    static constexpr std::uint32_t fromAny = fromStart - 1;

    struct Row {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        Condition condition;
    };

    /// The controller must have been delivered. Throws OutOfBudget.
    MachineSheet(std::shared_ptr<const Network> designed, std::shared_ptr<const Result> outcome, GoalId id,
                 Budget budget = {});

    const Machine& machine() const { return labels.machine(); }
    const DeliveredController& delivered() const { return *result->controllers[goal].controller; }

    std::shared_ptr<const Network> network;
    std::shared_ptr<const Result> result;
    GoalId goal;
    MachineLabels labels;
    std::vector<ArcGroup> start;
    std::vector<ArcGroup> shared;
    /// In the order in which they apply: the start, each listed state, then the shared arcs.
    std::vector<Row> rows;
    /// For each state, how many others are `like` it. Those have no rows of their own.
    std::vector<std::uint32_t> likeCounts;
    std::uint32_t listedStates = 0; ///< all, unless the machine is huge
    std::size_t groupCount = 0;     ///< the arcs that a drawing of the listed states would have
    bool isMemoryless;
    bool hasOwnArcs = false; ///< some state does; if none, only the first step differs from the rest
    bool isRanked = false;   ///< some rows overlap, and the first that matches counts
    bool tellsInitialState = false;

private:
    void addRows(std::uint32_t from, const std::vector<ArcGroup>& groups);
};

} // namespace nos::ui
