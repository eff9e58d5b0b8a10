#pragma once

#include "core/game/game.h"

namespace nos {

/// The actors in an order that keeps each close to those that feed it. The size of the diagrams depends on it.
std::vector<std::uint32_t> orderActors(const Game& game);

} // namespace nos
