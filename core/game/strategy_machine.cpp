#include "core/game/strategy_machine.h"

#include "core/base/odometer.h"

#include <algorithm>

namespace nos {
namespace {

std::uint32_t valueCount(const Game& game, std::size_t sensor) {
    return game.actors[game.sensors[sensor].actor].type->outputs()[game.sensors[sensor].output].values.size();
}

} // namespace

StrategyMachine::StrategyMachine(const Game& game, BeliefGraph& graph, const Search& search,
                                 const WinningRegion* earlier)
    : game_(game), graph_(graph), search_(search), earlier_(earlier) {
    machine_.readingCount = game.sensors.size();
}

std::uint64_t StrategyMachine::widening(const Game& game, const WinningRegion& earlier) {
    std::uint64_t count = 1;
    for (std::size_t sensor = earlier.machine.readingCount; sensor < game.sensors.size(); ++sensor)
        count = cappedProduct(count, valueCount(game, sensor));
    return count;
}

std::uint32_t StrategyMachine::stateOf(Source source) {
    IdMap& states = source.isEarlier ? stateOfEarlier_ : stateOfBelief_;
    if (states.find(source.id) == noId) {
        states.set(source.id, static_cast<Id>(sources_.size()));
        sources_.push_back(source);
    }
    return states.find(source.id);
}

std::uint32_t StrategyMachine::addBelief(BeliefId belief) {
    if (graph_.kindOf(belief) != BeliefGraph::Kind::Taken)
        return stateOf({belief, false});
    if (stateOfBelief_.find(belief) == noId)
        stateOfBelief_.set(belief, stateOf({graph_.arena().takeover(belief), true}));
    return stateOfBelief_.find(belief);
}

void StrategyMachine::addArcs(OutcomeId outcome, Arcs& arcs) {
    for (const BeliefId child : graph_.childrenOf(outcome)) {
        graph_.budget().spend(4);
        graph_.arena().readings(child, readings_);
        arcs.add(readings_, addBelief(child));
    }
}

void StrategyMachine::addStart(StateId plantState, OutcomeId start) {
    addArcs(start, machine_.start);
    machine_.startStates.resize(machine_.start.size(), plantState);
}

MachineState StrategyMachine::ownState(BeliefId belief) {
    if (graph_.endsPlay(belief))
        return {game_.controlValues(0), true};
    const ChosenMove choice = search_.choice(belief);
    MachineState state{game_.controlValues(choice.move), graph_.kindOf(belief) == BeliefGraph::Kind::Final};
    const std::size_t count = graph_.childrenOf(choice.outcome).size();
    state.on.to.reserve(count);
    state.on.see.reserve(count * machine_.readingCount);
    addArcs(choice.outcome, state.on);
    return state;
}

MachineState StrategyMachine::earlierState(Id state) {
    const MachineState& old = earlier_->machine.states[state];
    const std::size_t oldCount = earlier_->machine.readingCount;
    MachineState copy{old.controls, old.isFinal};
    for (std::size_t arc = 0; arc < old.on.size(); ++arc) {
        readings_.assign(old.on.seenAt(arc).begin(), old.on.seenAt(arc).end());
        readings_.resize(machine_.readingCount);
        const std::uint32_t to = stateOf({old.on.to[arc], true});
        do {
            graph_.budget().spend();
            copy.on.add(readings_, to);
        } while (nextCombination(std::span(readings_).subspan(oldCount),
                                 [&](std::size_t place) { return valueCount(game_, oldCount + place); }));
    }
    return copy;
}

Machine StrategyMachine::finish() {
    while (machine_.states.size() < sources_.size()) {
        const Source source = sources_[machine_.states.size()];
        machine_.states.push_back(source.isEarlier ? earlierState(source.id) : ownState(source.id));
    }
    return std::move(machine_);
}

std::uint64_t mostSteps(const Machine& machine) {
    std::vector<std::uint32_t> entering(machine.states.size());
    for (const MachineState& state : machine.states) {
        for (const std::uint32_t to : state.on.to)
            ++entering[to];
    }
    std::vector<std::uint32_t> ready;
    for (std::uint32_t state = 0; state < entering.size(); ++state) {
        if (entering[state] == 0)
            ready.push_back(state);
    }
    std::vector<std::uint64_t> arrival(machine.states.size());
    std::uint64_t most = 0;
    for (std::size_t at = 0; at < ready.size(); ++at) {
        const MachineState& state = machine.states[ready[at]];
        const std::uint64_t steps = arrival[ready[at]] + (state.isFinal ? 0 : 1);
        most = std::max(most, steps);
        for (const std::uint32_t to : state.on.to) {
            arrival[to] = std::max(arrival[to], steps);
            if (--entering[to] == 0)
                ready.push_back(to);
        }
    }
    return most;
}

} // namespace nos
