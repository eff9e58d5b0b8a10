#pragma once

#include "core/game/arena.h"
#include "core/game/world_space.h"

namespace nos {

/// An arena whose beliefs are written out, so that a run can be traced through them.
class WorldArena : public Arena {
public:
    virtual WorldSpace& space() = 0;
    /// Ascending. Valid until the next split().
    virtual std::span<const WorldId> worldsOf(BeliefId belief) const = 0;
};

} // namespace nos
