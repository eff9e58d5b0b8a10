#pragma once

#include "core/import/dot_graph.h"

namespace nos {

/// Takes the probabilities out of the labels, if they have any, and with them the transitions that never happen.
/// Throws InputError if numbers may be probabilities, and may be something else.
void removeProbabilities(std::vector<DrawnAutomaton::Arrow>& arrows, std::vector<std::string>& notes);

} // namespace nos
