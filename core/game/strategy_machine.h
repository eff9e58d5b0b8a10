#pragma once

#include "core/game/search.h"
#include "core/game/winning_region.h"

namespace nos {

/// Writes the strategy that a search found as a machine, with at most a state for each belief that it can meet.
class StrategyMachine {
public:
    /// `earlier` is the region that the arena's takeovers refer to.
    StrategyMachine(const Game& game, BeliefGraph& graph, const Search& search, const WinningRegion* earlier);

    void addStart(StartId plantState, OutcomeId start);
    /// Gives a belief in which play goes on the next state, as one of its own.
    void addBelief(BeliefId belief);
    Machine finish();

    /// How many arcs of this game each arc of an earlier machine becomes: one for each value of the readings it lacks.
    static std::uint64_t widening(const Game& game, const WinningRegion& earlier);

private:
    struct Source {
        Id id;
        bool isEarlier;    ///< `id` is a state of the earlier machine, and not a belief
        ChosenMove choice; ///< for a belief in which play goes on
    };

    std::uint32_t addState(Source source);
    std::uint32_t stateOfEarlier(Id state);
    std::uint32_t stateOf(BeliefId belief);
    std::uint32_t findState(BeliefId belief);
    void addArcs(OutcomeId outcome, Arcs& arcs);
    MachineState ownState(BeliefId belief, ChosenMove choice);
    MachineState earlierState(Id state);

    const Game& game_;
    BeliefGraph& graph_;
    const Search& search_;
    const WinningRegion* earlier_;
    Machine machine_;
    std::vector<Source> sources_;
    IdMap stateOfBelief_;
    IdMap stateOfEarlier_;
    PairMap stateOfChoice_;
    std::vector<ValueIndex> readings_;
};

/// The most steps that a machine for `reach` takes to become final, or to meet a step that no move follows.
std::uint64_t mostSteps(const Machine& machine);

} // namespace nos
