#pragma once

#include "core/runs/run.h"

namespace nos {

/// Why a real variable has no cell at the next step.
struct Departure {
    enum class Kind : std::uint8_t {
        AtTheStep,    ///< its measurement is outside its range
        BetweenSteps, ///< it feeds another system's `rate`, and is outside meanwhile
        RunsAway,     ///< it grows without bound
        Undefined,    ///< its formula has no value
        TooHard,      ///< the equations could not be integrated
        NoStart,      ///< no true initial values were found
        OnCells,      ///< in a run of cells, one of the system's variables may leave
    };
    Kind kind = Kind::AtTheStep;
    SystemId system = 0;
    std::uint32_t variable = 0;
    double value = 0;
    std::string cause; ///< for Kind::Undefined
};

/// The end of a run on its way to `step`. `answerable` is a controller at work that has the system among its own.
Ending endingOf(const Network& network, const Departure& departure, std::size_t step, std::optional<GoalId> answerable);

} // namespace nos
