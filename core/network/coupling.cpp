#include "core/network/coupling.h"

#include "core/base/text.h"
#include "core/network/real_moves.h"
#include "core/network/type_definition.h"
#include "core/real/abstraction.h"

#include <map>

namespace nos {

namespace {

/// Past this much work on one system, the proof is left to a level that has it as a member.
constexpr std::uint64_t mostContainmentSteps = 40'000'000;

/// Whether no run from the initial states leaves, with every input free within its range.
bool staysByItself(const NetworkSystem& system, Budget& budget) {
    const TypeDefinition& type = system.type->definition();
    RealMoves moves(type, system.watched);
    std::vector<std::uint32_t> inputs;
    std::ranges::copy_if(type.abstraction->listedSlots(), std::back_inserter(inputs),
                         [&](std::uint32_t slot) { return slot >= type.slots.variables.size(); });
    std::vector<StateId> pending(system.initial.begin(), system.initial.end());
    std::vector<bool> isMet(type.slots.stateCount);
    for (const StateId state : pending)
        isMet[state] = true;
    std::vector<ValueIndex> values;
    std::vector<StateId> next;
    const std::uint64_t limit = budget.spent() + mostContainmentSteps;
    bool stays = true;
    while (stays && !pending.empty()) {
        const StateId state = pending.back();
        pending.pop_back();
        type.slots.forEachCombination(inputs, [&](std::span<const ValueIndex> ofInputs) {
            values.assign(ofInputs.begin(), ofInputs.end());
            for (std::size_t variable = 0; variable < type.slots.variables.size(); ++variable)
                values[variable] = type.slots.valueIn(state, variable);
            moves.successors(values, {}, next, budget);
            stays = (next.empty() || next.back() != outsideState) && budget.spent() < limit;
            for (std::size_t at = 0; stays && at < next.size(); ++at) {
                if (!isMet[next[at]])
                    pending.push_back(next[at]);
                isMet[next[at]] = true;
            }
            return stays;
        });
    }
    return stays;
}

/// Whether it cannot leave even if its inputs do: it only stops or wraps, and its formulas always have a value.
bool isConfined(const SystemType& type) {
    return type.abstraction() == nullptr || type.abstraction()->isConfined();
}

} // namespace

bool coupleRealInput(Network& network, OutputRef from, SystemId system, std::size_t input) {
    NetworkSystem& source = network.systems[from.system];
    const SystemType& type = *network.systems[system].type;
    const Domain& output = network.valuesOf(from);
    const Axis* axis = type.inputs()[input].values.axis();
    if (axis == nullptr && output.axis() != nullptr)
        throw TextError(
            "a real variable cannot feed a listed input. Make the input real, or connect an output such as round(" +
                source.type->outputs()[from.output].name + ")",
            {});
    if (axis == nullptr || source.type->definition().hasBrokenFormulas || type.abstraction() == nullptr ||
        output.size() == 0)
        return axis != nullptr;
    if (!output.isNumeric())
        throw TextError("the output can be a symbol, and the input is real", {});
    const Interval range = rangeOfOutput(*source.type, from.output);
    if (!range.isBounded())
        throw TextError("the output has no value, or no bound, somewhere in the ranges of its variables", {});
    if (!Interval(axis->low - tolerance, axis->high + tolerance).contains(range))
        throw TextError("the output ranges from " + formatNumber(tidy(range.low)) + " to " +
                            formatNumber(tidy(range.high)) + ", and the input's range, from " +
                            formatNumber(axis->low) + " to " + formatNumber(axis->high) + ", must cover that",
                        {});
    if (source.type->abstraction() != nullptr && momentOf(type, input) == Moment::ThroughStep)
        source.watched |= source.type->abstraction()->variablesOf(from.output);
    return true;
}

void findContainment(Network& network, Budget& budget) {
    // A proof takes the real inputs to stay in their ranges, so it is no better than those of their sources.
    std::vector<std::vector<SystemId>> resting(network.systems.size());
    std::vector<bool> feeds(network.systems.size());
    for (SystemId id = 0; id < network.systems.size(); ++id) {
        const NetworkSystem& system = network.systems[id];
        for (std::size_t input = 0; input < system.inputs.size(); ++input) {
            if (system.inputs[input].kind != InputSource::Kind::Connection)
                continue;
            feeds[system.inputs[input].from.system] = true;
            if (system.type->inputs()[input].values.axis() != nullptr && !isConfined(*system.type))
                resting[system.inputs[input].from.system].push_back(id);
        }
    }

    std::map<std::tuple<const SystemType*, const StateId*, std::uint64_t>, bool> known;
    std::vector<SystemId> weakened;
    for (SystemId id = 0; id < network.systems.size(); ++id) {
        NetworkSystem& system = network.systems[id];
        if (isConfined(*system.type))
            continue;
        const auto [entry, isNew] = known.try_emplace(
            {system.type, system.initial.data(), feeds[id] ? system.watched : ~std::uint64_t{0}}, false);
        if (isNew && feeds[id])
            entry->second = staysByItself(system, budget);
        if (!entry->second) {
            system.containment = Containment::Unproved;
            weakened.push_back(id);
        }
    }
    while (!weakened.empty()) {
        const NetworkSystem& source = network.systems[weakened.back()];
        const std::vector<SystemId>& others = resting[weakened.back()];
        weakened.pop_back();
        const bool isPromised =
            source.controller() && network.goals[*source.controller()].objective != Objective::Reach;
        const Containment most = isPromised ? Containment::UnderPromises : source.containment;
        for (const SystemId id : others) {
            if (network.systems[id].containment > most) {
                network.systems[id].containment = most;
                weakened.push_back(id);
            }
        }
    }
}

} // namespace nos
