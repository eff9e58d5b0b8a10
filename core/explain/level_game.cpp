#include "core/explain/level_game.h"

#include <algorithm>

namespace nos {
namespace {

double promiseAt(const ControllerResult& entry, Level level) {
    const LevelResult* tried = findLevel(entry.levels, level);
    return tried ? tried->bestAccuracy.value_or(0) : 0;
}

OpenInput::Kind openKindOf(const Feed& feed) {
    if (feed.kind == Feed::Kind::Outside)
        return OpenInput::Kind::FromOutside;
    return feed.kind == Feed::Kind::OtherController ? OpenInput::Kind::OtherController : OpenInput::Kind::Disturbance;
}

} // namespace

Game levelGame(const Network& network, const Result& result, GoalId id, Level level) {
    const Goal& goal = network.goals[id];
    if (network.cooperation != Cooperation::Contracts)
        return gameAlone(network, id, level);
    const SubNetwork part = subNetworkOf(network, id, membersAt(network, goal, level));
    std::vector<double> promises;
    for (const SystemId system : part.systems) {
        const auto other = network.systems[system].goal;
        promises.push_back(other ? promiseAt(result.controllers.at(*other), level) : 0);
    }
    return makeGame(network, part, goal.accuracy, promises);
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
        else if (feed.kind == Feed::Kind::Actor)
            inputs.push_back(
                feed.values[game.actors[feed.source].type->outputValue(step.states[feed.source], feed.output)]);
        else
            inputs.push_back(step.openInputs[open++]);
    }
    return inputs;
}

} // namespace nos
