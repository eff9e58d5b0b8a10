#pragma once

#include "core/diagrams/symbolic_formula.h"
#include "core/network/type_definition.h"

namespace nos {

/// All of a type's transitions at once.
struct SymbolicStep {
    bdd relation = bddfalse;
    bdd fault = bddfalse; ///< where a formula has no value, or there is a gap
};

/// `next` has a field for each variable.
SymbolicStep stepSymbolically(const TypeDefinition& type, std::span<const Cases> slots, std::span<const Field> next);

bdd stateIs(const Slots& slots, std::span<const Field> fields, StateId state);
Cases casesOf(const Field& field);
/// Of a table over some of the variables, with `count` distinct values.
Cases casesOf(const Slots& slots, std::span<const Field> fields, const OutputTable& table, std::uint32_t count);

} // namespace nos
