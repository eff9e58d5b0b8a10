#pragma once

#include "core/game/id_tables.h"
#include "core/network/domain.h"
#include "core/network/system_type.h"

namespace nos {

/// What the controller knows: a set of worlds.
using Belief = Id;
/// The worlds after a move, before the readings split them into beliefs. Many moves share one.
using Outcome = Id;
/// In place of an outcome: the plant may go off track.
inline constexpr Outcome unsafeOutcome = noId;

/// The beliefs of one game in one representation. It numbers beliefs and outcomes densely, equal sets alike, and is
/// all that the solver knows of the game.
class Arena {
public:
    virtual ~Arena() = default;

    virtual Outcome start(std::span<const StateId> plantStates) = 0;
    /// Moves are controls, except in the optimistic game.
    virtual std::uint32_t moveCount(Belief belief) = 0;
    virtual Outcome play(Belief belief, std::uint32_t move) = 0;
    /// Appends the outcome of every move.
    virtual void playAll(Belief belief, FlatVector<Outcome>& outcomes) {
        for (std::uint32_t move = 0, count = moveCount(belief); move < count; ++move)
            outcomes.add(play(belief, move));
    }
    /// Whether play() is not unsafe, which is often far cheaper to find.
    virtual bool isSafe(Belief belief, std::uint32_t move) = 0;
    /// Sets `beliefs` to one for each possible reading.
    virtual void split(Outcome outcome, std::vector<Belief>& beliefs) = 0;

    virtual bool isFinal(Belief belief) = 0;
    virtual void readings(Belief belief, std::vector<ValueIndex>& values) = 0;
    /// The state of the level before's machine that can take over here, or noId.
    virtual Id takeover(Belief /*belief*/) { return noId; }
    /// Whether one move costs more than a pass over the graph of all beliefs.
    virtual bool isCostly() const { return false; }
};

} // namespace nos
