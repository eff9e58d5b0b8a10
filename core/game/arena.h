#pragma once

#include "core/game/id_tables.h"
#include "core/language/domain.h"
#include "core/network/system_type.h"

namespace nos {

/// What the controller knows: a set of worlds.
using BeliefId = Id;
/// The worlds after a move, before the readings split them into beliefs. Many moves share one.
using OutcomeId = Id;
/// In place of an outcome: the plant may go off track.
inline constexpr OutcomeId unsafeOutcome = noId;

/// The beliefs of one game in one representation. It numbers beliefs and outcomes densely, equal sets alike, and is
/// all that the solver knows of the game.
class Arena {
public:
    virtual ~Arena() = default;

    /// Of one of Game::groupCount() groups.
    virtual OutcomeId start(std::uint32_t group) = 0;
    /// Moves are controls, except in the optimistic game.
    virtual std::uint32_t moveCount(BeliefId belief) = 0;
    virtual OutcomeId play(BeliefId belief, std::uint32_t move) = 0;
    /// Appends the outcome of every move.
    virtual void playAll(BeliefId belief, FlatVector<OutcomeId>& outcomes) {
        for (std::uint32_t move = 0, count = moveCount(belief); move < count; ++move)
            outcomes.add(play(belief, move));
    }
    /// Whether play() is not unsafe, which is often far cheaper to find.
    virtual bool isSafe(BeliefId belief, std::uint32_t move) = 0;
    /// Sets `beliefs` to one for each possible reading.
    virtual void split(OutcomeId outcome, std::vector<BeliefId>& beliefs) = 0;

    virtual bool isFinal(BeliefId belief) = 0;
    virtual void readings(BeliefId belief, std::vector<ValueIndex>& values) = 0;
    /// The state of the level before's machine that can take over here, or noId.
    virtual Id takeover(BeliefId /*belief*/) { return noId; }
    /// Whether one move costs more than a pass over the graph of all beliefs.
    virtual bool isCostly() const { return false; }
};

} // namespace nos
