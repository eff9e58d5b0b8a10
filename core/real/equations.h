#pragma once

#include "core/language/domain.h"
#include "core/language/formula.h"

namespace nos {

/// How one variable moves.
struct Law {
    Formula formula;
    bool isRate = false; ///< its derivative in time, and not its next value
};

/// A type with real variables or inputs, as it is written.
struct Equations {
    std::vector<NamedDomain> slots; ///< the variables, then the inputs
    std::vector<Law> laws;          ///< for each variable
    std::vector<Formula> choices;   ///< the definitions that make one, whose values fill the slots after the inputs
    std::vector<Formula> outputs;   ///< the declared ones
    double period = 1;

    std::size_t variableCount() const { return laws.size(); }
    std::size_t inputCount() const { return slots.size() - laws.size(); }
    /// Null if the slot is listed.
    const Axis* axisOf(std::size_t slot) const { return slots[slot].values.axis(); }
};

} // namespace nos
