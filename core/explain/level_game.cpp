#include "core/explain/level_game.h"
#include "core/synthesis/portfolio.h"

#include <algorithm>
#include <deque>

namespace nos {
namespace {

double promiseAt(const ControllerResult& entry, Level level) {
    const LevelResult* tried = findLevel(entry.levels, level);
    return tried ? tried->bestAccuracy.value_or(0) : 0;
}

/// One pass over all controllers, in which each loosens its promise until it can keep it. Those near one that had to
/// come next, since a promise that cannot be kept at all mostly ends a chain of them. Returns whether any had to.
bool loosenPromises(const Network& network, Promises& promises, GoalId first, Level level, Budget& budget) {
    std::deque<GoalId> pending(network.goals.size());
    std::iota(pending.begin(), pending.end(), 0);
    std::ranges::rotate(pending, pending.begin() + first);
    bool hasLoosened = false;
    while (!pending.empty() && !promises.breaker) {
        const GoalId goal = pending.front();
        pending.pop_front();
        const auto loses = [&](double accuracy) {
            return !isWon(levelGame(network, promises, goal, level, accuracy), budget);
        };
        if (!loses(promises.accuracies[goal]))
            continue;
        const std::vector<double>& all = network.goals[goal].spec->accuracies(budget);
        const auto least =
            std::partition_point(std::ranges::upper_bound(all, promises.accuracies[goal]), all.end(), loses);
        hasLoosened = true;
        if (least == all.end()) {
            promises.breaker = goal;
            break;
        }
        promises.accuracies[goal] = *least;
        for (const HeldPlant& plant : levelGame(network, promises, goal, level, *least).plants)
            pending.push_front(plant.goal);
    }
    return hasLoosened;
}

std::vector<ValueIndex> slotsOf(const Actor& actor, StateId state, std::span<const ValueIndex> inputs) {
    std::vector<ValueIndex> slots;
    slots.reserve(actor.type->variables().size() + inputs.size());
    for (std::size_t variable = 0; variable < actor.type->variables().size(); ++variable)
        slots.push_back(actor.type->variableValue(state, variable));
    slots.insert(slots.end(), inputs.begin(), inputs.end());
    return slots;
}

OpenInput::Kind openKindOf(const Feed& feed) {
    if (feed.kind == Feed::Kind::Outside)
        return OpenInput::Kind::FromOutside;
    return feed.kind == Feed::Kind::OtherController ? OpenInput::Kind::OtherController : OpenInput::Kind::Disturbance;
}

} // namespace

bool isWon(const Game& game, Budget& budget) {
    return !answerQuestion(game, questionOnAll(game, Need::All), Representation::Automatic, budget).wonGroups.empty();
}

Promises promisesAt(const Network& network, const Result& result, GoalId first, Level level, Budget& budget) {
    Promises promises;
    if (network.cooperation != Cooperation::Contracts)
        return promises;
    for (const ControllerResult& entry : result.controllers)
        promises.accuracies.push_back(promiseAt(entry, level));
    const LevelResult* tried = findLevel(result.controllers.at(first).levels, level);
    if (network.isReal && tried != nullptr && !tried->bestAccuracy) {
        while (loosenPromises(network, promises, first, level, budget) && !promises.breaker)
            budget.check();
    }
    return promises;
}

Game levelGame(const Network& network, const Promises& promises, GoalId id, Level level, double accuracy) {
    if (network.cooperation != Cooperation::Contracts) {
        Game game = gameAlone(network, id, level);
        game.plants[0].accuracy = accuracy;
        return game;
    }
    const SubNetwork part = subNetworkOf(network, id, membersAt(network, network.goals[id], level));
    std::vector<double> bySystem;
    for (const SystemId system : part.systems) {
        const auto other = network.systems[system].goal;
        bySystem.push_back(other ? promises.accuracies.at(*other) : 0);
    }
    return makeGame(network, part, accuracy, bySystem);
}

GameRun emptyRunOf(const Game& game) {
    GameRun run{.accuracy = game.plant().accuracy};
    for (const Actor& actor : game.actors) {
        run.systems.push_back(actor.system);
        run.memberCount += actor.isMember ? 1 : 0;
        for (std::uint32_t input = 0; input < actor.feeds.size(); ++input) {
            if (actor.feeds[input].isOpen())
                run.openInputs.push_back({actor.system, input, openKindOf(actor.feeds[input])});
        }
    }
    for (const Sensor sensor : game.sensors)
        run.reads.push_back({game.actors[sensor.actor].system, sensor.output});
    return run;
}

std::size_t actorOf(const GameRun& run, SystemId system) {
    return static_cast<std::size_t>(std::find(run.systems.begin(), run.systems.end(), system) - run.systems.begin());
}

std::vector<ValueIndex> inputsAt(const Game& game, const GameRun& run, const GameStep& step, std::size_t actor) {
    auto open = static_cast<std::size_t>(
        std::find_if(run.openInputs.begin(), run.openInputs.end(),
                     [&](const OpenInput& input) { return input.system == game.actors[actor].system; }) -
        run.openInputs.begin());
    std::vector<ValueIndex> inputs;
    for (const Feed& feed : game.actors[actor].feeds) {
        if (feed.kind == Feed::Kind::Control)
            inputs.push_back(step.controls[feed.output]);
        else if (feed.kind == Feed::Kind::Actor && feed.span)
            inputs.push_back(0);
        else if (feed.kind == Feed::Kind::Actor)
            inputs.push_back(
                feed.values[game.actors[feed.source].type->outputValue(step.states[feed.source], feed.output)]);
        else
            inputs.push_back(step.openInputs[open++]);
    }
    return inputs;
}

void successorsOf(const Actor& actor, StateId state, std::span<const ValueIndex> inputs,
                  std::span<const Interval> spans, std::vector<StateId>& next) {
    if (actor.type->abstraction() == nullptr)
        return actor.type->successors(state, inputs, next);
    Budget unlimited;
    RealMoves(actor.type->definition(), actor.watched)
        .successors(slotsOf(actor, state, inputs), spans, next, unlimited);
}

std::optional<RangeExit> rangeExitOf(const Actor& actor, StateId state, std::span<const ValueIndex> inputs,
                                     std::span<const Interval> spans) {
    if (actor.type->abstraction() == nullptr)
        return std::nullopt;
    Budget unlimited;
    RealMoves moves(actor.type->definition(), actor.watched);
    const CellStep& step = moves.step(slotsOf(actor, state, inputs), spans, unlimited);
    switch (step.leaving) {
    case CellStep::Leaving::AtTheStep:
        return RangeExit{actor.system, step.leaver, RangeExit::Cause::AtTheStep};
    case CellStep::Leaving::BetweenSteps:
        return RangeExit{actor.system, step.leaver, RangeExit::Cause::BetweenSteps};
    case CellStep::Leaving::Unbounded:
        return RangeExit{actor.system, step.leaver, RangeExit::Cause::Unbounded};
    case CellStep::Leaving::Undefined:
        return RangeExit{actor.system, step.leaver, RangeExit::Cause::Undefined};
    case CellStep::Leaving::No:
        break;
    }
    return std::nullopt;
}

} // namespace nos
