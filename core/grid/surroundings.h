#pragma once

#include "core/game/game.h"
#include "core/game/id_tables.h"

namespace nos {

/// What the controller knows of the actors that are not on the grid. They are not fed by those that are, and what they
/// feed those follows from the readings. So their beliefs move by themselves, and are one more dimension of the grid.
struct Surroundings {
    /// What one input gets from them.
    struct Input {
        ValueIndex value = 0;
        Interval span;

        bool operator==(const Input&) const = default;
    };

    struct Belief {
        std::vector<ValueIndex> readings;       ///< of the last of the game's sensors
        std::vector<std::vector<Input>> inputs; ///< by actor on the grid
        Id next = 0;                            ///< in `outcomes`; noId if a system may leave its range
    };

    std::uint32_t seenCount = 0; ///< the first actors, which are on the grid
    std::vector<Belief> beliefs{1};
    /// The beliefs that may come next, in the order of their readings. The first list is that of the start.
    std::vector<std::vector<std::uint32_t>> outcomes{{0}};
};

/// The number of actors that would be on a grid: all, if all are members that are read in full and keep no promise, and
/// else the controller's own. None if the game has no such form.
std::optional<std::uint32_t> seenActorsOf(const Game& game);

/// For such a game. None if the beliefs are many, or do not tell the inputs. Throws OutOfBudget and InputError.
std::optional<Surroundings> findSurroundings(const Game& game, Budget& budget);

} // namespace nos
