#pragma once

#include "core/control/machine.h"
#include "core/grid/sweeper.h"

namespace nos {

/// A strategy on a grid, to be written as a machine. A state of it is a mode, an outcome of the surroundings, a
/// control, and whether it is final.
struct GridSolution {
    const Game& game;
    const GridLayout& layout;
    const GridGoal& goal;
    const GridMoves& moves;
    const GridStrategy& strategy;
    const ModeSets& winning;
};

/// For a real line: an arc for each run of winning cells. Sets `reads` to its columns.
Machine machineOfRuns(const GridSolution& solution, std::vector<Sensor>& reads, Budget& budget);

/// As minimise() takes it: an arc for each cell that play from the `starts` meets.
Machine machineOfCells(const GridSolution& solution, const CellSet& starts, Budget& budget);

} // namespace nos
