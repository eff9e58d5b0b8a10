#pragma once

#include "core/network/next_value.h"
#include "core/network/state_metric.h"
#include "core/network/transition_table.h"
#include "core/real/interval.h"

namespace nos {

inline constexpr std::string_view gapCause = "no row of the table matches, and there is no formula for the next state";

/// Extends each of `states` by each of `values` of one more variable, in place and keeping them ascending.
void extendStates(std::vector<StateId>& states, std::span<const ValueIndex> values, std::uint32_t stride);

/// What a SystemType is made of.
struct TypeDefinition {
    std::string name;
    std::size_t index = 0; ///< in the model
    std::string remark;    ///< ends each of its problems: which system has it with these parameters
    Slots slots;
    Scope scope;
    std::vector<NamedDomain> outputs;      ///< the variables first
    std::vector<OutputTable> outputTables; ///< for the outputs after the variables
    TransitionTable table;
    std::vector<Formula> choices; ///< the definitions that make one, in order
    std::vector<NextValue> next;  ///< for each variable, or empty

    bool hasBrokenFormulas = false; ///< `next` is empty because of a problem, and not because the model has none
    StateMetric metric;
    unsigned shapeBits = 0; ///< for each variable in Corner::shape
    /// Set if a variable or an input is real. It then has all formulas, and `next` is empty.
    std::shared_ptr<const Abstraction> abstraction;
    std::vector<std::size_t> lawItems; ///< where each variable's formula stands in Type::rate or Type::next
    /// For spanOf(): by state, the true values of the variables during a step from there.
    Lazy<std::vector<Lazy<std::vector<Interval>>>> tubes;
    Lazy<std::vector<Interval>> outputRanges;

    /// Sets `states` to the next states, given a value for every slot. Throws InputError. Charges the budget for
    /// the formulas that it has to evaluate.
    void successors(std::span<const ValueIndex> values, std::vector<StateId>& states, Budget& budget) const;
    /// Calls `visit` with the chosen values for each way that the definitions can choose. Throws EvaluationError.
    void forEachChoice(std::span<const ValueIndex> values,
                       const std::function<void(std::span<const Scalar>)>& visit) const;

    /// A set of next states as its least, and a number that tells its shape: for each variable, a few bits that mark
    /// offsets from there. The shape of a single state is 0.
    struct Corner {
        StateId least = 0;
        std::uint32_t shape = 0;
    };
    /// Far cheaper than successors(). None if a row matches, or a formula's answer is not remembered or is too spread
    /// out.
    std::optional<Corner> rememberedSuccessors(std::span<const ValueIndex> values) const {
        if (next.empty() || (!table.rows().empty() && table.find(values)))
            return std::nullopt;
        Corner corner;
        for (std::size_t variable = 0; variable < next.size(); ++variable) {
            const NextValue::Packed packed = next[variable].remembered(values);
            const auto furtherOffsets = static_cast<std::uint32_t>(packed >> 33U);
            if (packed == 0 || furtherOffsets >> shapeBits != 0)
                return std::nullopt;
            corner.least += static_cast<ValueIndex>(packed) * slots.strides[variable];
            corner.shape = corner.shape << shapeBits | furtherOffsets;
        }
        return corner;
    }
    /// The problem of a gap, or of a variable's formula, at a value for every slot.
    Problem transitionProblem(std::span<const ValueIndex> values, std::optional<std::size_t> variable,
                              std::string_view cause) const;
};

} // namespace nos
