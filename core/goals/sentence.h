#pragma once

#include "core/goals/goal_names.h"

namespace nos::goals {

/// Says in plain words what a goal asks. Where its pattern is a row of atoms with counts, the words are exact. For any
/// other pattern, and for an automaton, they only say what the objective makes of it.
std::string describeGoal(const Spec& spec, Objective objective, double accuracy, const Parts& plant);

} // namespace nos::goals
