#pragma once

#include "core/network/next_value.h"
#include "core/network/state_metric.h"
#include "core/network/transition_table.h"

namespace nos {

/// What a SystemType is made of.
struct TypeDefinition {
    std::string name;
    std::size_t index = 0; ///< in the model
    Slots slots;
    Scope scope;
    std::vector<NamedDomain> outputs;      ///< the variables first
    std::vector<OutputTable> outputTables; ///< for the outputs after the variables
    TransitionTable table;
    std::vector<NextValue> next;        ///< for each variable, or empty
    std::vector<std::size_t> nextItems; ///< where each of those stands in Type::next
    bool hasBrokenFormulas = false;     ///< `next` is empty because of a problem, and not because the model has none
    StateMetric metric;

    /// Sets `states` to the next states, given a value for every slot. Throws InputError. Charges the budget for
    /// the formulas that it has to evaluate.
    void successors(std::span<const ValueIndex> values, std::vector<StateId>& states, Budget& budget) const;
    /// The problem of a gap, or of a variable's formula, at a value for every slot.
    Problem transitionProblem(std::span<const ValueIndex> values, std::optional<std::size_t> variable,
                              std::string_view cause) const;
};

} // namespace nos
