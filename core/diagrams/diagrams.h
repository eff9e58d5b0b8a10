#pragma once

#include "core/game/answer.h"

/// Games solved with binary decision diagrams, for beliefs too large to list.
namespace nos {

enum class Sight : std::uint8_t {
    Readings, ///< the game on beliefs
    Full,     ///< an optimisticGame(); no machine is made
};

/// None if it takes more than `allowance` diagram nodes, a count that is the same on every run.
/// Throws OutOfBudget and InputError.
std::optional<Answer> solveWithDiagrams(const Game& game, const Question& question, Sight sight,
                                        std::uint64_t allowance, Budget& budget);

} // namespace nos
