#pragma once

#include "core/explain/why_not.h"

namespace nos {

/// Puts a failure into words, for Failure::summary.
std::string narrate(const Network& network, const Goal& goal, const Failure& failure);

} // namespace nos
