#pragma once

#include "core/diagrams/manager.h"
#include "core/network/slots.h"

namespace nos {

/// For each value of a domain, where a variable, input or output has it.
using Cases = std::vector<bdd>;

/// A formula's values everywhere at once.
struct SymbolicValue {
    std::vector<std::pair<Scalar, bdd>> values; ///< each, and where it is among the formula's
    bdd fault = bddfalse;                       ///< where evaluating it is an error
};

/// Compiles a formula straight to diagrams, with no table in between: a rule with 80 inputs has none.
SymbolicValue evaluateSymbolically(const Formula& formula, const Slots& slots, std::span<const Cases> casesOfSlot,
                                   std::span<const Scalar> chosen = {});

} // namespace nos
