#pragma once

#include "core/real/cell_stepper.h"

namespace nos {

/// Looks over all cells of an abstraction for what its author should know. Both give up where that would take long,
/// and throw OutOfBudget.

struct UndefinedCell {
    std::vector<ValueIndex> values; ///< for every slot
    std::uint32_t variable = 0;     ///< whose formula has no value
};

std::optional<UndefinedCell> findUndefinedCell(const Abstraction& abstraction, Budget& budget);

/// For each variable with a rate, the furthest that the middle of a sample of cells moves in a step, in cells, with
/// real inputs at their middles. The search ends once each has moved `enough`.
std::vector<double> furthestMoves(const Abstraction& abstraction, double enough, Budget& budget);

} // namespace nos
