#pragma once

#include "core/language/domain.h"
#include "core/real/interval.h"

namespace nos {

/// Values of one variable that follow one another, by index. They may lie past the ends of its range: round again if it
/// wraps, and else outside.
struct CellRun {
    std::int32_t first = 0;
    std::int32_t last = 0;

    bool operator==(const CellRun&) const = default;
};

/// The indices within a domain that a run stands for, ascending.
std::vector<ValueIndex> indicesOf(CellRun run, const Domain& domain);
void indicesOf(CellRun run, const Domain& domain, std::vector<ValueIndex>& indices);

/// The true values that may be measured in the cells from `first` to `last`; for a listed domain, the hull of those
/// values.
Interval trueValuesOf(const Domain& domain, ValueIndex first, ValueIndex last);

/// Where a variable may be measured after a step.
struct Landing {
    CellRun run;
    bool mayLeave = false;
    bool isCut = false; ///< the run is not simply where the numbers say, but was changed by an end of the range
    Interval places;    ///< about where the run begins and ends, in cells with a fraction
};

/// Given its true values then.
Landing landingAt(const Axis& axis, Interval end);
/// Given how far it moves from a cell. A move of just a whole number of cells keeps one cell one cell.
Landing landingAfter(const Axis& axis, ValueIndex cell, Interval move);

} // namespace nos
