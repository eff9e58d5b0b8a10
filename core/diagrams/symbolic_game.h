#pragma once

#include "core/diagrams/symbolic_formula.h"
#include "core/diagrams/transition_relation.h"
#include "core/game/game.h"

namespace nos {

/// A game's worlds and steps as diagrams. "Picks" are the values that the controller chooses.
class SymbolicGame {
public:
    SymbolicGame(const Game& game, Budget& budget);

    const Game& game() const { return game_; }
    const TransitionRelation& step() const { return *step_; }

    /// None if the plant may start off track.
    std::optional<bdd> start(std::span<const StateId> plantStates) const;
    const bdd& complete() const { return complete_; }
    /// The worlds and picks after which the plant may be off track.
    const bdd& unsafe() const { return unsafe_; }
    const bdd& validPicks() const { return validPicks_; }
    const bdd& pickVariables() const { return pickVariables_; }
    const bdd& worldVariables() const { return worldVariables_; }
    bdd control(std::uint32_t control) const;
    const Cases& reading(std::size_t sensor) const { return readings_[sensor]; }

    /// The successors of `worlds` for all picks, with the actors that no longer matter put in state 0.
    bdd successors(const bdd& worlds) const;
    /// Throws InputError if a transition from one of the worlds is faulty.
    void refuseFaults(const bdd& worlds) const;

private:
    /// An actor's cell, now or after the step.
    struct CellFields {
        std::vector<Field> variables;
        Field track;
    };
    struct Layout {
        CellFields present;
        CellFields next;
        std::vector<Field> feeds; ///< for the inputs that no actor feeds
        /// The monitor written out: the next track by track and state, noId if off track. Track 0 is the start.
        std::vector<std::vector<std::uint32_t>> tracks;
        std::vector<bool> isComplete;
        std::vector<std::uint32_t> lettersLeft;
    };
    struct Fault {
        std::size_t actor;
        bdd where;
        std::vector<Cases> slots;
    };

    void listTracks(std::size_t actor, Budget& budget);
    void allocate(std::size_t actor);
    bdd stateIs(std::size_t actor, const CellFields& fields, StateId state) const;
    Cases outputCases(std::size_t actor, std::size_t output) const;
    std::vector<Cases> slotCases(std::size_t actor) const;
    bdd dynamics(std::size_t actor);
    bdd withTrack(std::size_t actor, const bdd& dynamics);
    /// Leaves out the states that are off track, and says whether there were any.
    std::pair<bdd, bool> enter(std::size_t actor, std::span<const StateId> states) const;

    const Game& game_;
    std::vector<Layout> layouts_;
    int variableCount_ = 0;
    std::vector<int> presentVariables_;
    std::vector<int> nextVariables_;
    std::optional<TransitionRelation> step_;
    bdd restStart_ = bddtrue;
    bdd complete_ = bddfalse;
    bdd unsafe_ = bddfalse;
    bdd validPicks_ = bddtrue;
    bdd pickVariables_ = bddtrue;
    bdd worldVariables_;
    std::vector<Cases> readings_;
    std::vector<Fault> faults_;
};

} // namespace nos
