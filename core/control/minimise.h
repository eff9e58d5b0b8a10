#pragma once

#include "core/control/machine.h"

namespace nos {

struct Minimised {
    Machine machine;
    std::vector<std::uint32_t> keptReadings; ///< ascending: the columns of the original that the machine still reads
};

/// A smaller machine that emits the same controls and is final at the same steps, on every sequence of readings that
/// `machine` has arcs for. `machine` must be as the solver leaves it: no anyValue, no shared arcs, no two arcs of a
/// list for the same readings. Under Objective::Reach what a final state emits does not matter.
///
/// Deterministic, and close to linear in the number of arcs. Throws OutOfBudget.
Minimised minimise(const Machine& machine, Objective objective, Budget budget = {});

} // namespace nos
