#include "core/verification/scope.h"

#include <algorithm>
#include <bit>

namespace nos {
namespace {

constexpr std::uint32_t noPart = 0xFFFFFFFF;

std::uint64_t identityOf(const void* shared) {
    return std::bit_cast<std::uintptr_t>(shared);
}

} // namespace

std::size_t LoopScope::blur() {
    for (Part& part : parts)
        part.isBlurred = !part.goal;
    for (const Part& part : parts) {
        for (const OutputRef reading : part.reads)
            parts[reading.system].isBlurred = false;
    }
    return static_cast<std::size_t>(std::ranges::count(parts, true, &Part::isBlurred));
}

std::vector<std::uint64_t> LoopScope::signature() const {
    std::vector<std::uint64_t> words{checkedCount, memberCount};
    const auto addList = [&](std::span<const std::uint32_t> list) {
        // Long lists are told apart by where they are kept, which at worst misses a likeness.
        constexpr std::size_t shortList = 64;
        words.push_back(list.size());
        if (list.size() > shortList)
            words.push_back(identityOf(list.data()));
        else
            words.insert(words.end(), list.begin(), list.end());
    };
    for (std::size_t index = 0; index < parts.size(); ++index) {
        const Part& part = parts[index];
        words.insert(words.end(), {identityOf(part.type), identityOf(part.goal ? part.goal->spec : nullptr)});
        words.push_back(part.isBlurred ? 1 : 0);
        addList(part.initial);
        for (const Feed& feed : part.feeds) {
            words.insert(words.end(), {static_cast<std::uint64_t>(feed.kind), feed.part, feed.index});
            // Between two parts, their types decide the values.
            if (feed.kind == Feed::Kind::Outside)
                addList(feed.values);
        }
        if (part.goal)
            words.insert(words.end(), {static_cast<std::uint64_t>(part.goal->objective),
                                       std::bit_cast<std::uint64_t>(part.controller->accuracy)});
        if (index < checkedCount)
            words.insert(words.end(), {part.goal->knowsInitialState ? 1U : 0U, part.controller->machine,
                                       part.controller->steps.value_or(0)});
        for (const OutputRef reading : part.reads)
            words.insert(words.end(), {reading.system, reading.output});
    }
    return words;
}

ScopeMaker::ScopeMaker(const Network& network, const Result& result)
    : network_(network), result_(result), partOf_(network.systems.size(), noPart) {}

const DeliveredController* ScopeMaker::controllerOf(SystemId system) const {
    const auto goal = network_.systems[system].goal;
    return goal && result_.controllers[*goal].controller ? &*result_.controllers[*goal].controller : nullptr;
}

void ScopeMaker::add(LoopScope& scope, SystemId system, bool isHeld) {
    if (partOf_[system] != noPart)
        return;
    partOf_[system] = static_cast<std::uint32_t>(scope.parts.size());
    const NetworkSystem& source = network_.systems[system];
    LoopScope::Part& part = scope.parts.emplace_back(LoopScope::Part{system, source.type, source.initial});
    if (isHeld && controllerOf(system)) {
        part.goal = &network_.goals[*source.goal];
        part.controller = controllerOf(system);
        part.initial = claimedInitial(network_, result_, *source.goal);
    }
}

LoopScope ScopeMaker::whole(std::span<const GoalId> goals) {
    LoopScope scope{.checkedCount = goals.size()};
    for (const GoalId goal : goals)
        add(scope, network_.goals[goal].plant, true);
    for (const GoalId goal : goals) {
        for (const OutputRef reading : result_.controllers[goal].controller->reads)
            add(scope, reading.system, false);
    }
    for (; scope.memberCount < scope.parts.size(); ++scope.memberCount) {
        for (const InputSource& source : network_.systems[scope.parts[scope.memberCount].system].inputs) {
            if (source.kind == InputSource::Kind::Connection)
                add(scope, source.from.system, false);
        }
    }
    return connect(std::move(scope));
}

LoopScope ScopeMaker::atLevel(GoalId goal) {
    const bool hasContracts = network_.cooperation == Cooperation::Contracts;
    const DeliveredController& delivered = *result_.controllers[goal].controller;
    LoopScope scope{.checkedCount = 1};
    add(scope, network_.goals[goal].plant, true);
    for (const SystemId member : membersAt(network_, network_.goals[goal], delivered.level))
        add(scope, member, hasContracts);
    for (const OutputRef reading : delivered.reads)
        add(scope, reading.system, hasContracts);
    scope.memberCount = scope.parts.size();
    for (std::size_t member = 0; hasContracts && member < scope.memberCount; ++member) {
        for (const InputSource& source : network_.systems[scope.parts[member].system].inputs) {
            if (source.kind == InputSource::Kind::Connection && controllerOf(source.from.system))
                add(scope, source.from.system, true);
        }
    }
    return connect(std::move(scope));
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
        if (member >= scope.checkedCount)
            continue;
        for (std::uint32_t control = 0; control < part.goal->drives.size(); ++control)
            part.feeds[part.goal->drives[control]] = {Kind::Control, 0, control, {}};
        for (const OutputRef reading : part.controller->reads)
            part.reads.push_back({partOf_[reading.system], reading.output});
    }
    for (std::size_t index = 0; index < scope.parts.size(); ++index) {
        partOf_[scope.parts[index].system] = noPart;
        scope.isClosed = scope.isClosed && (index < scope.checkedCount || !scope.parts[index].goal);
    }
    return scope;
}

} // namespace nos
