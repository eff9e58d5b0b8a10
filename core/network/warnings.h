#pragma once

#include "core/network/network.h"

namespace nos {

/// What is valid, but hardly what its author meant. `network` is the model, compiled. Throws OutOfBudget.
std::vector<Problem> findWarnings(const Model& model, const Network& network, Budget budget = {});

/// Whether any sequence of the plant's states meets the goal at its accuracy, if it begins with an initial one. False
/// if the plant or the specification is too large to tell.
bool asksNothing(const Network& network, const Goal& goal, Budget& budget);

} // namespace nos
