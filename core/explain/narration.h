#pragma once

#include "core/explain/why_not.h"

namespace nos {

/// Puts a failure into words, for Failure::summary.
std::string narrate(const Network& network, const Goal& goal, const Failure& failure);

/// For a run with Ending::LeavesRange: who may leave, why, and the ways to mend it. It goes on from the start of a
/// sentence.
std::string narrateRangeExit(const Network& network, const Goal& goal, const GameRun& run);
std::string narrateBrokenPromise(const Goal& breaker);

} // namespace nos
