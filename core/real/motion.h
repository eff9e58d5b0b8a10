#pragma once

#include "core/real/derivatives.h"

namespace nos {

/// What the enclosures know of one real variable.
struct Coordinate {
    double scale = 1; ///< a cell's width: looseness is judged against it
    /// Where it is known to stay: a stopping edge, or one that the equations never cross.
    Interval limits = Interval::everything();
    bool stops = false; ///< at its limits, so the equations do not hold there
};

/// Differential equations. The tape's unknowns are the variables, then the inputs, and its results their rates.
struct VectorField {
    Tape rates;
    std::vector<Coordinate> variables;
    double period = 1;

    /// How far to either side of a place its rate is taken, for a bound that rests on that place alone. The tolerance
    /// of a test can leave a sliver with a rate of its own, as `x == 0` does, and no real system is held by that.
    double sliverOf(double cellWidth) const { return rates.mayJump ? cellWidth / 4096 + 4 * tolerance : 0; }
};

/// Bounds on all solutions from a box, for all inputs that stay in theirs, however they vary.
struct Motion {
    enum class Kind : std::uint8_t { Enclosed, Unbounded, Undefined };

    Kind kind = Kind::Enclosed;
    Box ends;
    Box tube; ///< all through the period
};

} // namespace nos
