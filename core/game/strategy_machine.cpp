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
    : game_(game), graph_(graph), search_(search), earlier_(earlier), stateOfChoice_(graph.budget()) {
    machine_.readingCount = game.sensors.size();
}

std::uint64_t StrategyMachine::widening(const Game& game, const WinningRegion& earlier) {
    std::uint64_t count = 1;
    for (std::size_t sensor = earlier.machine.readingCount; sensor < game.sensors.size(); ++sensor)
        count = cappedProduct(count, valueCount(game, sensor));
    return count;
}

std::uint32_t StrategyMachine::addState(Source source) {
    sources_.push_back(source);
    return static_cast<std::uint32_t>(sources_.size() - 1);
}

std::uint32_t StrategyMachine::stateOfEarlier(Id state) {
    if (stateOfEarlier_.find(state) == noId)
        stateOfEarlier_.set(state, addState({state, true}));
    return stateOfEarlier_.find(state);
}

std::uint32_t StrategyMachine::stateOf(BeliefId belief) {
    if (stateOfBelief_.find(belief) == noId)
        stateOfBelief_.set(belief, findState(belief));
    return stateOfBelief_.find(belief);
}

std::uint32_t StrategyMachine::findState(BeliefId belief) {
    if (graph_.kindOf(belief) == BeliefGraph::Kind::Taken)
        return stateOfEarlier(graph_.arena().takeover(belief));
    if (graph_.endsPlay(belief))
        return addState({belief, false});
    const ChosenMove choice = search_.choice(belief);
    if (graph_.childrenOf(choice.outcome).size() <= Effort::narrow)
        return addState({belief, false, choice});
    // Beliefs with the same move and outcome behave alike. Minimising would find that, but only after every copy of
    // their many arcs had been written.
    const Id output =
        checkedId(2 * std::size_t{choice.move} + (graph_.kindOf(belief) == BeliefGraph::Kind::Final ? 1 : 0));
    if (stateOfChoice_.find(choice.outcome, output) == noId)
        stateOfChoice_.add(choice.outcome, output, addState({belief, false, choice}));
    return stateOfChoice_.find(choice.outcome, output);
}

void StrategyMachine::addBelief(BeliefId belief) {
    stateOfBelief_.set(belief, addState({belief, false, search_.choice(belief)}));
}

void StrategyMachine::addArcs(OutcomeId outcome, Arcs& arcs) {
    for (const BeliefId child : graph_.childrenOf(outcome)) {
        graph_.budget().spend(4);
        graph_.arena().readings(child, readings_);
        arcs.add(readings_, stateOf(child));
    }
}

void StrategyMachine::addStart(StartId plantState, OutcomeId start) {
    addArcs(start, machine_.start);
    machine_.startStates.resize(machine_.start.size(), plantState);
}

MachineState StrategyMachine::ownState(BeliefId belief, ChosenMove choice) {
    if (graph_.endsPlay(belief))
        return {game_.controlValues(0), true};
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
        const std::uint32_t to = stateOfEarlier(old.on.to[arc]);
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
        machine_.states.push_back(source.isEarlier ? earlierState(source.id) : ownState(source.id, source.choice));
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
