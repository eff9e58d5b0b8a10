#pragma once

#include "core/language/formula.h"
#include "core/network/system_type.h"

/// The steps of compile() that concern types. Each adds what it finds wrong to `problems`.
namespace nos {

std::shared_ptr<const Globals> compileGlobals(const Model& model, std::vector<Problem>& problems);

struct CompiledType {
    std::shared_ptr<const SystemType> type; ///< null if its variables or inputs are unusable
    std::vector<StateId> initial;
};

/// `system`, if not null, gives its own parameters and fixed inputs; those that do not fit are passed over. A fixed
/// input is compiled as one with a single value.
CompiledType compileType(const Type& type, std::size_t index, const System* system,
                         std::shared_ptr<const Globals> globals, std::vector<Problem>& problems, Budget& budget);

/// Looks for gaps, values out of range and formulas with no value, in a type that is otherwise sound.
void checkTransitions(const SystemType& type, std::vector<Problem>& problems, Budget& budget);

} // namespace nos
