#pragma once

#include "core/game/answer.h"
#include "core/game/list_arena.h"

namespace nos {

/// The outcome that each of the groups starts in.
std::vector<OutcomeId> startsOf(std::span<const std::uint32_t> groups, Arena& arena);

/// Answers a question about a game, in any arena of it. Throws OutOfBudget, Unsuited and InputError.
Answer solve(const Game& game, const Question& question, Arena& arena, Budget& budget);

/// The same in a ListArena of its own, which alone can build on the level before and leave a region for the next.
Answer solveWithLists(const Game& game, const Question& question, Effort& effort, bool watchesForFewWorlds = false);

} // namespace nos
