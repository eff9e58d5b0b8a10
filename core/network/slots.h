#pragma once

#include "core/base/odometer.h"
#include "core/language/formula.h"
#include "core/network/system_type.h"

namespace nos {

/// The variables and the inputs of a type, numbered in that order as its formulas' slots.
struct Slots {
    std::vector<NamedDomain> variables;
    std::vector<NamedDomain> inputs;
    std::vector<std::uint32_t> strides; ///< of each variable in a StateId
    std::uint32_t stateCount = 1;

    std::size_t size() const { return variables.size() + inputs.size(); }
    const NamedDomain& operator[](std::size_t slot) const {
        return slot < variables.size() ? variables[slot] : inputs[slot - variables.size()];
    }
    ValueIndex valueIn(StateId state, std::size_t variable) const {
        return state / strides[variable] % variables[variable].values.size();
    }

    /// How many combinations of values the chosen slots have.
    std::uint64_t combinations(std::span<const std::uint32_t> chosen) const {
        std::uint64_t count = 1;
        for (const std::uint32_t slot : chosen)
            count = cappedProduct(count, (*this)[slot].values.size());
        return count;
    }

    /// Calls `visit` with a value for every slot, for each combination of the chosen ones; the others stay at their
    /// first value. Stops early if `visit` returns false.
    template <typename Visit>
    void forEachCombination(std::span<const std::uint32_t> chosen, const Visit& visit) const {
        std::vector<std::uint32_t> digits(chosen.size());
        std::vector<ValueIndex> values(size());
        do {
            for (std::size_t place = 0; place < chosen.size(); ++place)
                values[chosen[place]] = digits[place];
        } while (visit(std::span<const ValueIndex>(values)) &&
                 nextCombination(digits, [&](std::size_t place) { return (*this)[chosen[place]].values.size(); }));
    }

    /// The formula's values, until this thread's next call. `chosen` is what the definitions chose, if it uses any
    /// that do. Throws EvaluationError.
    std::span<const Scalar> evaluate(const Formula& formula, std::span<const ValueIndex> values,
                                     std::span<const Scalar> chosen = {}) const;
    /// "x = 19, v = 0", for the first `count` slots.
    std::string describe(std::span<const ValueIndex> values, std::size_t count) const;
};

/// How much work Slots::evaluate() has done on this thread.
std::uint64_t evaluationSteps();

} // namespace nos
