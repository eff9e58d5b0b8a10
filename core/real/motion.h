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
};

/// Bounds on all solutions from a box, for all inputs that stay in theirs, however they vary.
struct Motion {
    enum class Kind : std::uint8_t { Enclosed, Unbounded, Undefined };

    Kind kind = Kind::Enclosed;
    Box ends;
    Box tube; ///< all through the period
};

} // namespace nos
