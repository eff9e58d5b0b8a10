#pragma once

#include "core/network/starts.h"

namespace nos {

/// Initial states of a plant, gathered into runs of the cells of one real variable.
struct StartRuns {
    struct Run {
        StartId first = 0;
        std::uint32_t length = 1;
    };
    std::size_t variable = 0; ///< among the plant's
    std::vector<Run> runs;    ///< ascending; no state is in two
};

/// Along the variable that gives the fewest runs. `some` is ascending. None if the plant has no real variable, or too
/// many states to number.
std::optional<StartRuns> gatherRuns(const PlantType& plant, const Starts& starts, std::span<const StartId> some);

} // namespace nos
