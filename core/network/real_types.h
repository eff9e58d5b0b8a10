#pragma once

#include "core/network/reporter.h"
#include "core/network/type_definition.h"

namespace nos {

/// The steps of compiling a type that concern real values.

/// Throws TextError.
Domain compileRealDomain(const RealRange& range, bool isInput, const Scope& scope);

/// Whether a variable or an input is real.
bool hasRealSlot(const Slots& slots);

/// Gives the type its abstraction, unless it has a problem. `formulas` has the law of each variable that has a sound
/// one.
void compileEquations(const Type& source, std::vector<std::optional<Formula>> formulas, double period,
                      TypeDefinition& type, Reporter& report);

/// Looks for formulas with no value and listed values out of range, as far as the listed values are few.
void checkEquations(const TypeDefinition& type, std::vector<Problem>& problems, Budget& budget);

/// A problem of one variable's law; `cause` is the rest of a sentence.
Problem lawProblem(const TypeDefinition& type, std::size_t variable, const std::string& cause);
/// The problem of an error that the abstraction threw at a value for every slot.
Problem lawProblem(const TypeDefinition& type, std::span<const ValueIndex> values, const EvaluationError& error);

} // namespace nos
