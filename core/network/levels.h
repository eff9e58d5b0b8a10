#pragma once

#include "core/network/network.h"

#include <limits>

namespace nos {

using Level = std::uint32_t;
inline constexpr Level wholeLevel = std::numeric_limits<Level>::max();

/// The members of a controller's sub-network at a level: its own systems first, then in the order in which levels add
/// them.
std::vector<SystemId> membersAt(const Network& network, const Goal& goal, Level level);

/// The first level that the next one adds nothing to.
Level wholeLevelOf(const Network& network, const Goal& goal);
/// Whether `level` is that one or beyond it, found without walking any further.
bool isWholeLevel(const Network& network, const Goal& goal, Level level);

/// Appends the systems that feed one of `systems` and are not among them.
void addFeeders(const Network& network, std::vector<SystemId>& systems);

} // namespace nos
