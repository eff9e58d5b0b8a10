#include "core/game/game.h"

#include "core/base/odometer.h"
#include "core/game/id_tables.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

namespace nos {
namespace {

using ActorOfSystem = absl::flat_hash_map<SystemId, std::uint32_t>;

Feed feedOf(const Network& network, const Goal& goal, SystemId system, std::uint32_t input,
            const ActorOfSystem& actors) {
    const InputSource& source = network.systems[system].inputs[input];
    Feed feed{.count = network.systems[system].type->inputs()[input].values.size()};
    if (source.kind == InputSource::Kind::Connection) {
        const auto from = actors.find(source.from.system);
        feed.kind = from == actors.end() ? Feed::Kind::Outside : Feed::Kind::Actor;
        feed.source = from == actors.end() ? 0 : from->second;
        feed.output = source.from.output;
        feed.values = source.values;
        feed.count = static_cast<std::uint32_t>(source.values.size());
    } else if (source.kind == InputSource::Kind::Controller && system == goal.plant) {
        feed.kind = Feed::Kind::Control;
        feed.source =
            static_cast<std::uint32_t>(std::find(goal.drives.begin(), goal.drives.end(), input) - goal.drives.begin());
    } else if (source.kind == InputSource::Kind::Controller) {
        feed.kind = Feed::Kind::OtherController;
    }
    return feed;
}

} // namespace

SubNetwork subNetworkOf(const Network& network, GoalId goal, std::vector<SystemId> members) {
    const auto memberCount = static_cast<std::uint32_t>(members.size());
    if (network.cooperation == Cooperation::Contracts) {
        addFeeders(network, members);
        members.erase(std::remove_if(members.begin() + memberCount, members.end(),
                                     [&](SystemId system) { return !network.systems[system].goal; }),
                      members.end());
    }
    return {goal, std::move(members), memberCount};
}

std::uint32_t Game::controlCount() const {
    std::uint64_t count = 1;
    for (const std::uint32_t input : drives)
        count = cappedProduct(count, plant().feeds[input].count);
    return checkedId(count);
}

std::vector<ValueIndex> Game::controlValues(std::uint32_t control) const {
    std::vector<ValueIndex> values(drives.size());
    for (std::size_t drive = drives.size(); drive-- > 0;) {
        values[drive] = control % plant().feeds[drives[drive]].count;
        control /= plant().feeds[drives[drive]].count;
    }
    return values;
}

std::uint32_t Game::controlOf(std::span<const ValueIndex> values) const {
    std::uint32_t control = 0;
    for (std::size_t drive = 0; drive < drives.size(); ++drive)
        control = control * plant().feeds[drives[drive]].count + values[drive];
    return control;
}

bool Game::isFullyRead(std::uint32_t actor) const {
    for (std::uint32_t variable = 0; variable < actors[actor].type->variables().size(); ++variable) {
        if (!std::binary_search(sensors.begin(), sensors.end(), Sensor{actor, variable}))
            return false;
    }
    return true;
}

Game makeGame(const Network& network, const SubNetwork& part, double accuracy, std::span<const double> promises) {
    const Goal& goal = network.goals[part.goal];
    Game game{.drives = goal.drives, .objective = goal.objective, .knowsInitialState = goal.knowsInitialState};
    game.actors.resize(promises.empty() ? part.memberCount : part.systems.size());
    ActorOfSystem actors;
    for (std::uint32_t actor = 0; actor < game.actors.size(); ++actor)
        actors.emplace(part.systems[actor], actor);

    for (std::uint32_t index = 0; index < game.actors.size(); ++index) {
        const NetworkSystem& system = network.systems[part.systems[index]];
        Actor& actor = game.actors[index];
        actor = {part.systems[index], system.type, system.initial, index < part.memberCount};
        for (std::uint32_t input = 0; actor.isMember && input < system.inputs.size(); ++input)
            actor.feeds.push_back(feedOf(network, goal, actor.system, input, actors));
        if (index == 0) {
            actor.spec = goal.spec;
            actor.accuracy = accuracy;
        } else if (system.goal && !promises.empty()) {
            actor.spec = network.goals[*system.goal].spec;
            actor.accuracy = promises[index];
            actor.promiseLapses = network.goals[*system.goal].objective == Objective::Reach;
        }
    }
    for (const OutputRef read : goal.reads) {
        if (const auto actor = actors.find(read.system); actor != actors.end() && actor->second < part.memberCount)
            game.sensors.push_back({actor->second, read.output});
    }
    std::sort(game.sensors.begin(), game.sensors.end());
    return game;
}

Game gameAlone(const Network& network, GoalId id, Level level) {
    const Goal& goal = network.goals[id];
    return makeGame(network, subNetworkOf(network, id, membersAt(network, goal, std::min(level, horizonOf(goal)))),
                    goal.accuracy);
}

} // namespace nos
