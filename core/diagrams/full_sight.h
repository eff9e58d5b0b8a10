#pragma once

#include "core/diagrams/symbolic_game.h"
#include "core/game/answer.h"

namespace nos {

/// Solves a game in which the controller sees every state, backwards over all worlds at once.
Answer solveInFullSight(const SymbolicGame& game, const Question& question);

} // namespace nos
