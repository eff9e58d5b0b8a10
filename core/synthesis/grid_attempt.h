#pragma once

#include "core/game/answer.h"

namespace nos {

/// Answers a large game whose plant is seen in full, on a grid or, if few of them matter, with lists. None if it is not
/// such a game, or a grid does it no good. Throws OutOfBudget and InputError.
std::optional<Answer> tryGrid(const Game& game, const Question& question, Budget& budget);

/// On a grid, whatever its size. None if it is not such a game.
std::optional<Answer> forceGrid(const Game& game, const Question& question, Budget& budget);

} // namespace nos
