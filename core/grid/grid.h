#pragma once

#include "core/game/answer.h"
#include "core/grid/surroundings.h"

namespace nos {

/// A way to lay a game out as a grid, and about how much work its moves would take.
struct GridPlan {
    Surroundings surroundings;
    Sensor line;
    std::uint64_t cellCount = 0;
    std::uint64_t work = 0;
    double segmentsOfCell = 0; ///< for one control: the fewer, the more a bit set does at once
};

/// The number of cells, apart from the surroundings, if the game has the form for a grid.
std::optional<std::uint64_t> gridSizeOf(const Game& game);

/// For such a game. It tries each variable as the line on a few rows. None if the surroundings do not fit. Throws
/// OutOfBudget and InputError.
std::optional<GridPlan> planGrid(const Game& game, Budget& budget);

/// The plan of an earlier question that left its moves in Question::gridMemory; null if there was none.
const GridPlan* rememberedPlan(const Question& question);

/// Throws OutOfBudget, Unsuited and InputError.
Answer solveOnGrid(const Game& game, const Question& question, const GridPlan& plan, Budget& budget);

} // namespace nos
