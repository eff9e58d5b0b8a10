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
    /// The next states as their least, and for each variable a bit for each offset from there: far cheaper than the list
    /// when the formulas' answers are remembered. None if they are not, or if a row matches.
    std::optional<StateId> rememberedSuccessors(std::span<const ValueIndex> values, std::span<std::uint32_t> offsets) const {
        if (next.empty() || (!table.rows().empty() && table.find(values)))
            return std::nullopt;
        StateId least = 0;
        for (std::size_t variable = 0; variable < offsets.size(); ++variable) {
            const NextValue::Packed packed = next[variable].remembered(values);
            if (packed == 0)
                return std::nullopt;
            least += static_cast<ValueIndex>(packed) * slots.strides[variable];
            offsets[variable] = static_cast<std::uint32_t>(packed >> 32U);
        }
        return least;
    }
    /// The problem of a gap, or of a variable's formula, at a value for every slot.
    Problem transitionProblem(std::span<const ValueIndex> values, std::optional<std::size_t> variable,
                              std::string_view cause) const;
};

} // namespace nos
