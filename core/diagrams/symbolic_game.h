#pragma once

#include "core/diagrams/symbolic_formula.h"
#include "core/diagrams/symbolic_monitor.h"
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
    std::optional<bdd> start(std::uint32_t group) const;
    const bdd& complete() const { return monitors_[0].complete(); }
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
    struct Fault {
        std::size_t actor;
        bdd where;
        std::vector<Cases> slots;
    };

    /// Returns the first variable that is set aside for the track of each plant.
    std::vector<int> allocate(std::span<const std::uint32_t> order);
    void allocateActor(std::size_t actor);
    bdd stateIs(std::size_t actor, StateId state) const;
    Cases outputCases(std::size_t actor, std::size_t output) const;
    std::vector<Cases> slotCases(std::size_t actor) const;
    bdd dynamics(std::size_t actor);
    void findUnsafe(std::span<const bdd> dynamics);
    void findStarts();

    const Game& game_;
    std::vector<StateFields> fields_;       ///< by actor
    std::vector<std::vector<Field>> feeds_; ///< by actor: for the inputs that no actor feeds
    std::vector<Field> controls_;
    std::vector<SymbolicMonitor> monitors_; ///< by plant
    int variableCount_ = 0;
    std::vector<int> presentVariables_;
    std::vector<int> nextVariables_;
    std::optional<TransitionRelation> step_;
    bdd entering_ = bddtrue; ///< the first tracks, beside the initial states of all but our plant
    bdd startsOffTrack_;
    bdd unsafe_ = bddfalse;
    bdd validPicks_ = bddtrue;
    bdd pickVariables_ = bddtrue;
    bdd worldVariables_;
    std::vector<Cases> readings_;
    std::vector<Fault> faults_;
};

} // namespace nos
