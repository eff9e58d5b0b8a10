#pragma once

#include "core/base/work_team.h"
#include "core/grid/layout.h"

namespace nos {

/// A game's goal, for all cells at once. A *mode* stands for the tracks that have the same letters ahead; mode 0 is
/// that of the start. A plant that arrives in a cell takes the mode's branch that has the cell, or else goes off track.
struct GridGoal {
    struct Branch {
        CellSet cells;
        std::uint32_t next = 0; ///< mode
        bool isComplete = false;
        bool endsPlay = false;
    };

    /// Throws Unsuited if the modes are too many, and OutOfBudget.
    GridGoal(const Game& game, const GridLayout& layout, WorkTeam& team, Budget& budget);

    /// Null if the plant goes off track.
    const Branch* branchAt(std::size_t mode, GridLayout::Cell cell) const;

    std::vector<std::vector<Branch>> modes;
};

} // namespace nos
