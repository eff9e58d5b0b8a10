#include "core/game/game.h"

#include "core/base/odometer.h"
#include "core/game/id_tables.h"

#include <absl/container/flat_hash_map.h>

#include <absl/container/flat_hash_set.h>
#include <algorithm>

namespace nos {
namespace {

using ActorOfSystem = absl::flat_hash_map<SystemId, std::uint32_t>;

Feed feedOf(const Network& network, SystemId system, std::uint32_t input, const ActorOfSystem& actors) {
    const InputSource& source = network.systems[system].inputs[input];
    Feed feed{.count = network.systems[system].type->inputs()[input].values.size()};
    if (source.kind == InputSource::Kind::Connection) {
        const auto from = actors.find(source.from.system);
        feed.kind = from == actors.end() ? Feed::Kind::Outside : Feed::Kind::Actor;
        feed.source = from == actors.end() ? 0 : from->second;
        feed.output = source.from.output;
        feed.values = source.values;
        feed.count = static_cast<std::uint32_t>(source.values.size());
    } else if (source.kind == InputSource::Kind::Controller) {
        feed.kind = Feed::Kind::OtherController;
    }
    if (const SystemType& type = *network.systems[system].type; type.inputs()[input].values.axis() != nullptr) {
        feed.count = 1;
        feed.span = openSpanOf(network, system, input);
        feed.moment = momentOf(type, input);
        feed.sourceValues = source.kind == InputSource::Kind::Connection ? &network.valuesOf(source.from) : nullptr;
    }
    return feed;
}

void addControls(Game& game, const Network& network, const Goal& goal, const ActorOfSystem& actors) {
    for (const Drive drive : goal.drives) {
        const std::uint32_t actor = actors.at(drive.system);
        Feed& feed = game.actors[actor].feeds[drive.input];
        feed = {Feed::Kind::Control,
                drive.control,
                static_cast<std::uint32_t>(game.drives.size()),
                network.systems[drive.system].inputs[drive.input].values,
                0,
                feed.count};
        game.drives.push_back({actor, drive.input});
        game.controlSizes.resize(drive.control + 1, feed.count);
    }
}

void addPlant(Game& game, const Network& network, GoalId id, double accuracy, const ActorOfSystem& actors) {
    const Goal& goal = network.goals[id];
    HeldPlant plant{id, {}, goal.spec, accuracy, !game.plants.empty() && goal.objective == Objective::Reach};
    for (const SystemId system : goal.plant)
        plant.actors.push_back(actors.at(system));
    game.plants.push_back(std::move(plant));
}

} // namespace

SubNetwork subNetworkOf(const Network& network, GoalId goal, std::vector<SystemId> members) {
    const auto memberCount = static_cast<std::uint32_t>(members.size());
    if (network.cooperation != Cooperation::Contracts)
        return {goal, std::move(members), memberCount};
    addFeeders(network, members);
    members.erase(std::remove_if(members.begin() + memberCount, members.end(),
                                 [&](SystemId system) { return !network.systems[system].goal; }),
                  members.end());
    absl::flat_hash_set<SystemId> present;
    for (std::size_t at = 0, near = members.size(); at < near; ++at) {
        const auto other = network.systems[members[at]].goal;
        if (!other || other == goal || network.goals[*other].plant.size() == 1)
            continue;
        if (present.empty())
            present.insert(members.begin(), members.end());
        std::ranges::copy_if(network.goals[*other].plant, std::back_inserter(members),
                             [&](SystemId system) { return present.insert(system).second; });
    }
    return {goal, std::move(members), memberCount};
}

std::uint32_t Game::controlCount() const {
    std::uint64_t count = 1;
    for (const std::uint32_t size : controlSizes)
        count = cappedProduct(count, size);
    return checkedId(count);
}

std::vector<ValueIndex> Game::controlValues(std::uint32_t control) const {
    std::vector<ValueIndex> values(drives.size());
    for (std::size_t drive = drives.size(); drive-- > 0;) {
        const Feed& feed = feedOf(drives[drive]);
        values[drive] = feed.valueAt(control % feed.count);
        if (drive == 0 || feedOf(drives[drive - 1]).source != feed.source)
            control /= feed.count;
    }
    return values;
}

std::uint32_t Game::controlOf(std::span<const ValueIndex> values) const {
    std::uint32_t control = 0;
    // A control's values are in the order of its first input's.
    for (std::size_t drive = 0; drive < drives.size(); ++drive) {
        if (const Feed& feed = feedOf(drives[drive]); drive == 0 || feedOf(drives[drive - 1]).source != feed.source)
            control = control * feed.count + values[drive];
    }
    return control;
}

void Game::initialStates(std::size_t group, std::vector<std::span<const StateId>>& states) const {
    states.resize(actors.size());
    for (std::size_t actor = actors.size(); actor-- > 0;) {
        const std::span<const StateId> all = states[actor] = actors[actor].initial;
        if (knowsInitialState && actor < plant().actors.size()) {
            states[actor] = all.subspan(group % all.size(), 1);
            group /= all.size();
        }
    }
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
    Game game{.ownCount = static_cast<std::uint32_t>(goal.ownSystems().size()),
              .starts = Starts(network, goal),
              .objective = goal.objective,
              .knowsInitialState = goal.knowsInitialState};
    game.actors.resize(promises.empty() ? part.memberCount : part.systems.size());
    ActorOfSystem actors;
    for (std::uint32_t actor = 0; actor < game.actors.size(); ++actor)
        actors.emplace(part.systems[actor], actor);

    for (std::uint32_t index = 0; index < game.actors.size(); ++index) {
        const NetworkSystem& system = network.systems[part.systems[index]];
        Actor& actor = game.actors[index];
        actor = {part.systems[index], system.type, system.initial, index < part.memberCount};
        actor.watched = system.watched;
        actor.staysInRange = index >= game.ownCount && network.staysInRange(actor.system);
        game.isReal = game.isReal || system.type->abstraction() != nullptr;
        for (std::uint32_t input = 0; actor.isMember && input < system.inputs.size(); ++input) {
            if (actor.feeds.emplace_back(feedOf(network, actor.system, input, actors)).kind != Feed::Kind::Outside)
                continue;
            if (const SystemId feeder = system.inputs[input].from.system;
                !game.looseFeeder && !network.staysInRange(feeder)) {
                game.looseFeeder = feeder;
                game.isReal = true;
            }
        }
    }
    addControls(game, network, goal, actors);
    addPlant(game, network, part.goal, accuracy, actors);
    for (std::uint32_t index = game.ownCount; index < promises.size(); ++index) {
        const auto other = network.systems[part.systems[index]].goal;
        if (other && network.goals[*other].plant[0] == part.systems[index])
            addPlant(game, network, *other, promises[index], actors);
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
    return makeGame(network,
                    subNetworkOf(network, id, membersAt(network, goal, std::min(level, horizonOf(network, goal)))),
                    goal.accuracy);
}

} // namespace nos
