#pragma once

#include "core/explain/opponent.h"
#include "core/game/world_arena.h"

namespace nos {

/// Turns what the controller knew and did into one run that fits it all, by choosing worlds from the last step back.
class RunTracer {
public:
    RunTracer(const Game& game, WorldArena& arena) : game_(game), arena_(arena), space_(arena.space()) {}

    /// With as many controls as beliefs, the last control must be unsafe, and the run goes off track or out of
    /// range after it.
    GameRun trace(std::span<const BeliefId> beliefs, std::span<const std::uint32_t> controls);
    /// The run of a group of initial states, one of which is off track.
    GameRun traceBadStart(std::uint32_t group) const;

    /// How far past its band an unsafe control can take the plant.
    double overshoot(BeliefId belief, std::uint32_t control) { return worstExit(belief, control).distance; }

private:
    struct Exit {
        WorldId from = noId;
        std::vector<StateId> to;
        double distance = -1;
        std::optional<RangeExit> leaving; ///< in place of `to`
    };

    GameStep stepOf(WorldId world) const;
    GameStep stepOf(std::vector<StateId> states) const;
    WorldId predecessor(BeliefId belief, std::uint32_t control, WorldId world);
    Exit worstExit(BeliefId belief, std::uint32_t control);
    /// Leaves `worst` the exit from the band that is furthest out, of itself and those from this world.
    void compareExits(WorldId world, std::uint32_t control, Exit& worst) const;
    bool isPromised(WorldId world, std::size_t actor) const;
    /// Sets the open inputs of `step` to those under which a system may leave its range.
    std::optional<RangeExit> findRangeExit(WorldId world, GameStep& step) const;
    GameRun emptyRun() const;
    std::vector<StateId> nextStatesOf(WorldId world, std::uint32_t control, std::size_t actor) const;
    GameStep exitStep(const Exit& exit, std::uint32_t control) const;
    void findOpenInputs(const GameRun& run, GameStep& step, const GameStep& next) const;
    /// Calls `visit` with all inputs, for each combination of the actor's open inputs, until it returns false.
    template <typename Visit>
    void forEachOpenChoice(const GameRun& run, GameStep& step, std::size_t actor, const Visit& visit) const;

    const Game& game_;
    WorldArena& arena_;
    WorldSpace& space_;
};

} // namespace nos
