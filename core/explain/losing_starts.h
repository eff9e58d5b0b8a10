#pragma once

#include "core/control/result.h"

namespace nos {

/// Up to `most` of the initial states that a level did not win, drawn from all over, by their place in Starts. If the
/// result does not say which win, all count. With `isOnTrack` they are taken from those that are on track, and else
/// from the others.
std::vector<std::uint32_t> losingStarts(const Network& network, const Result& result, GoalId goal, Level level,
                                        bool isOnTrack, std::size_t most, Budget& budget);

} // namespace nos
