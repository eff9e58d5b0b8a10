#include "core/verification/scope.h"

#include <algorithm>
#include <bit>
#include <unordered_set>

namespace nos {
namespace {

constexpr std::uint32_t noPart = 0xFFFFFFFF;

std::uint64_t identityOf(const void* shared) {
    return std::bit_cast<std::uintptr_t>(shared);
}

} // namespace

std::size_t LoopScope::blur(bool takesJointPlants) {
    for (Part& part : parts)
        part.isBlurred = true;
    for (std::size_t index = 0; index < plants.size(); ++index) {
        Plant& plant = plants[index];
        plant.isBlurred = takesJointPlants && index < checkedCount && plant.parts.size() > 1 && plant.claimed.empty() &&
                          !plant.startsByState;
        for (const std::uint32_t part : plant.parts)
            parts[part].isBlurred = parts[part].isBlurred && plant.isBlurred;
        for (const OutputRef reading : plant.reads)
            parts[reading.system].isBlurred = false;
    }
    return static_cast<std::size_t>(std::ranges::count(parts, true, &Part::isBlurred));
}

std::vector<std::uint64_t> LoopScope::signature() const {
    std::vector<std::uint64_t> words{checkedCount, memberCount, parts.size(), hasLooseFeeder ? 1U : 0U};
    const auto addList = [&](std::span<const std::uint32_t> list) {
        // Long lists are told apart by where they are kept, which at worst misses a likeness.
        constexpr std::size_t shortList = 64;
        words.push_back(list.size());
        if (list.size() > shortList)
            words.push_back(identityOf(list.data()));
        else
            words.insert(words.end(), list.begin(), list.end());
    };
    for (const Part& part : parts) {
        words.insert(words.end(),
                     {identityOf(part.type), part.isBlurred ? 1U : 0U, part.watched, part.staysInRange ? 1U : 0U});
        addList(part.initial);
        for (const Feed& feed : part.feeds) {
            words.insert(words.end(), {static_cast<std::uint64_t>(feed.kind), feed.part, feed.index});
            // Between two parts, their types decide the values.
            if (feed.kind == Feed::Kind::Outside)
                addList(feed.values);
            if (feed.span)
                words.insert(words.end(), {std::bit_cast<std::uint64_t>(feed.span->low),
                                           std::bit_cast<std::uint64_t>(feed.span->high)});
        }
    }
    for (std::size_t index = 0; index < plants.size(); ++index) {
        const Plant& plant = plants[index];
        words.insert(words.end(), {identityOf(plant.goal->spec), plant.isBlurred ? 1U : 0U,
                                   static_cast<std::uint64_t>(plant.goal->objective),
                                   std::bit_cast<std::uint64_t>(plant.controller->accuracy)});
        addList(plant.parts);
        addList(plant.claimed);
        if (index < checkedCount)
            words.insert(words.end(), {plant.goal->knowsInitialState ? 1U : 0U, plant.controller->machine,
                                       plant.controller->steps.value_or(0)});
        for (const OutputRef reading : plant.reads)
            words.insert(words.end(), {reading.system, reading.output});
    }
    return words;
}

ScopeMaker::ScopeMaker(const Network& network, const Result& result)
    : network_(network), result_(result),
      hasAllControllers_(std::ranges::all_of(
          result.controllers, [](const ControllerResult& entry) { return entry.controller.has_value(); })),
      partOf_(network.systems.size(), noPart) {}

std::uint32_t ScopeMaker::add(LoopScope& scope, SystemId system) {
    if (partOf_[system] == noPart) {
        partOf_[system] = static_cast<std::uint32_t>(scope.parts.size());
        scope.parts.push_back({system, network_.systems[system].type, network_.systems[system].initial});
    }
    return partOf_[system];
}

void ScopeMaker::follow(LoopScope& scope, GoalId id) {
    const Goal& goal = network_.goals[id];
    LoopScope::Plant plant{
        id, &goal, &*result_.controllers[id].controller, {}, Starts(network_, goal), false, partialClaim(result_, id)};
    const std::vector<StartId>& told = result_.machines[plant.controller->machine]->startStates;
    plant.startsByState =
        goal.knowsInitialState && std::ranges::any_of(told, [](StartId start) { return start != anyState; });
    for (const SystemId system : goal.plant)
        plant.parts.push_back(add(scope, system));
    scope.plants.push_back(std::move(plant));
}

void ScopeMaker::addChecked(LoopScope& scope, std::span<const GoalId> goals) {
    scope.checkedCount = goals.size();
    for (const GoalId goal : goals)
        follow(scope, goal);
    for (const GoalId goal : goals) {
        for (const Drive drive : network_.goals[goal].drives)
            add(scope, drive.system);
    }
}

LoopScope ScopeMaker::whole(std::span<const GoalId> goals) {
    LoopScope scope;
    addChecked(scope, goals);
    for (const GoalId goal : goals) {
        for (const OutputRef reading : result_.controllers[goal].controller->reads)
            add(scope, reading.system);
    }
    for (; scope.memberCount < scope.parts.size(); ++scope.memberCount) {
        for (const InputSource& source : network_.systems[scope.parts[scope.memberCount].system].inputs) {
            if (source.kind == InputSource::Kind::Connection)
                add(scope, source.from.system);
        }
    }
    return connect(std::move(scope));
}

LoopScope ScopeMaker::atLevel(GoalId goal) {
    const DeliveredController& delivered = *result_.controllers[goal].controller;
    LoopScope scope;
    addChecked(scope, {&goal, 1});
    std::vector<SystemId> near = membersAt(network_, network_.goals[goal], delivered.level);
    for (const SystemId member : near)
        add(scope, member);
    for (const OutputRef reading : delivered.reads) {
        if (add(scope, reading.system) == near.size())
            near.push_back(reading.system);
    }
    scope.memberCount = scope.parts.size();
    if (network_.cooperation != Cooperation::Contracts)
        return connect(std::move(scope));

    addFeeders(network_, near);
    std::unordered_set<GoalId> followed{goal};
    for (const SystemId system : near) {
        const auto other = network_.systems[system].goal;
        if (other && result_.controllers[*other].controller && followed.insert(*other).second)
            follow(scope, *other);
    }
    return connect(std::move(scope));
}

bool ScopeMaker::staysInRange(SystemId system) const {
    return hasAllControllers_ ? network_.staysInRange(system)
                              : network_.systems[system].containment == Containment::Proved;
}

void ScopeMaker::addRealTraits(LoopScope& scope) const {
    for (LoopScope::Part& part : scope.parts) {
        part.watched = network_.systems[part.system].watched;
        part.staysInRange = staysInRange(part.system);
    }
    for (std::size_t index = 0; index < scope.plants.size(); ++index) {
        const LoopScope::Plant& plant = scope.plants[index];
        scope.parts[plant.parts[0]].isLumped = plant.parts.size() == 1 && plant.parts[0] >= scope.memberCount;
        for (const SystemId own : index < scope.checkedCount ? plant.goal->ownSystems() : std::vector<SystemId>())
            scope.parts[partOf_[own]].staysInRange = false;
    }
    for (LoopScope::Part& part : scope.parts) {
        for (std::size_t input = 0; input < part.feeds.size(); ++input) {
            LoopScope::Feed& feed = part.feeds[input];
            if (part.type->inputs()[input].values.axis() != nullptr)
                feed.span = openSpanOf(network_, part.system, input);
            else if (feed.kind == LoopScope::Feed::Kind::Part)
                scope.parts[feed.part].isLumped = false;
            if (feed.kind == LoopScope::Feed::Kind::Outside &&
                !staysInRange(network_.systems[part.system].inputs[input].from.system))
                scope.hasLooseFeeder = true;
        }
    }
}

LoopScope ScopeMaker::connect(LoopScope scope) {
    using Kind = LoopScope::Feed::Kind;
    for (std::size_t member = 0; member < scope.memberCount; ++member) {
        LoopScope::Part& part = scope.parts[member];
        for (const InputSource& source : network_.systems[part.system].inputs) {
            if (source.kind != InputSource::Kind::Connection) {
                part.feeds.emplace_back();
            } else if (const std::uint32_t from = partOf_[source.from.system]; from != noPart) {
                part.feeds.push_back({Kind::Part, from, source.from.output, source.values});
            } else {
                part.feeds.push_back({Kind::Outside, 0, 0, source.values});
                scope.isClosed = false;
            }
        }
    }
    for (std::uint32_t checked = 0; checked < scope.checkedCount; ++checked) {
        LoopScope::Plant& plant = scope.plants[checked];
        for (std::uint32_t at = 0; at < plant.goal->drives.size(); ++at) {
            const Drive drive = plant.goal->drives[at];
            scope.parts[partOf_[drive.system]].feeds[drive.input] = {Kind::Control, checked, at, {}};
        }
        for (const OutputRef reading : plant.controller->reads)
            plant.reads.push_back({partOf_[reading.system], reading.output});
    }
    if (network_.isReal)
        addRealTraits(scope);
    for (const LoopScope::Part& part : scope.parts)
        partOf_[part.system] = noPart;
    scope.isClosed = scope.isClosed && scope.plants.size() == scope.checkedCount;
    return scope;
}

} // namespace nos
