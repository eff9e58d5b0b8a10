#pragma once

#include "core/model/model.h"

namespace nos {

/// A pattern with the same words as the automaton. None if a label is no atom, if there is no word but the empty one,
/// or if the pattern would be too long to read: it can grow exponentially with the states.
std::optional<std::string> patternOf(const Automaton& automaton);

} // namespace nos
