#include "core/control/labels.h"

#include "core/base/sorted.h"
#include "core/base/text.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace nos {
namespace {

/// For each column some values, ascending; none stands for all.
using ValueBox = std::vector<std::vector<ValueIndex>>;

/// Joins boxes that differ in one column only, column by column. The union stays the same.
void joinBoxes(std::vector<ValueBox>& boxes) {
    constexpr std::size_t mostColumns = 32;
    const std::size_t width = boxes.empty() ? 0 : boxes.front().size();
    for (std::size_t left = std::min(width, mostColumns); left > 0 && boxes.size() > 1; --left) {
        const std::size_t column = left - 1;
        std::map<ValueBox, std::vector<ValueIndex>> byRest;
        for (ValueBox& box : boxes) {
            const std::vector<ValueIndex> values = std::exchange(box[column], {});
            auto& all = byRest[std::move(box)];
            all.insert(all.end(), values.begin(), values.end());
            if (values.empty())
                all.push_back(anyValue);
        }
        boxes.clear();
        for (auto& [rest, values] : byRest) {
            sortUnique(values);
            boxes.push_back(rest);
            if (values.back() != anyValue)
                boxes.back()[column] = std::move(values);
        }
    }
    std::ranges::sort(boxes);
}

/// Whether tests of one column after another tell apart all arcs with different targets, so that order is of no
/// account.
bool excludeOneAnother(const std::vector<ValueBox>& rows, const Arcs& arcs) {
    std::vector<std::vector<std::uint32_t>> pending(1, std::vector<std::uint32_t>(rows.size()));
    std::iota(pending[0].begin(), pending[0].end(), 0);
    while (!pending.empty()) {
        const std::vector<std::uint32_t> part = std::move(pending.back());
        pending.pop_back();
        if (std::ranges::all_of(part, [&](std::uint32_t arc) { return arcs.to[arc] == arcs.to[part[0]]; }))
            continue;
        const auto separates = [&](std::size_t column) {
            return std::ranges::none_of(part, [&](std::uint32_t arc) { return rows[arc][column].empty(); }) &&
                   std::ranges::any_of(part, [&](auto arc) { return rows[arc][column] != rows[part[0]][column]; });
        };
        std::size_t column = 0;
        while (column < rows[0].size() && !separates(column))
            ++column;
        if (column == rows[0].size())
            return false;
        std::map<ValueIndex, std::vector<std::uint32_t>> byValue;
        for (const std::uint32_t arc : part)
            byValue[rows[arc][column][0]].push_back(arc);
        for (auto& entry : byValue)
            pending.push_back(std::move(entry.second));
    }
    return true;
}

/// The readings of each arc, then the plant's initial state.
std::vector<ValueBox> boxesOfArcs(const Arcs& arcs, std::span<const StateId> startStates, std::size_t width) {
    std::vector<ValueBox> rows(arcs.size(), ValueBox(width + 1));
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
        for (std::size_t column = 0; column < width; ++column) {
            if (const ValueIndex value = arcs.seenAt(arc)[column]; value != anyValue)
                rows[arc][column] = {value};
        }
        if (arc < startStates.size() && startStates[arc] != anyState)
            rows[arc][width] = {startStates[arc]};
    }
    return rows;
}

/// `boxes` has the values of the `variables` in each state.
std::string describeBoxes(std::span<const std::pair<std::string, const Domain*>> variables, std::vector<ValueBox> boxes,
                          std::size_t mostParts) {
    const std::size_t count = boxes.size();
    joinBoxes(boxes);
    std::vector<std::string> parts;
    for (const ValueBox& box : std::span(boxes).first(std::min(boxes.size(), mostParts))) {
        std::vector<std::string> tests;
        for (const auto& [name, values] : variables)
            tests.push_back(name + " = " + describeValues(*values, box[tests.size()]));
        parts.push_back(joined(tests, ", "));
    }
    if (boxes.size() > mostParts)
        parts.push_back("… (" + formatCount(count) + " states)");
    return joined(parts, " or ");
}

} // namespace

std::string describeValues(const Domain& domain, std::span<const ValueIndex> values) {
    std::vector<std::string> parts;
    for (std::size_t first = 0; first < values.size();) {
        std::size_t last = first;
        while (domain.isAscending() && last + 1 < values.size() && values[last + 1] == values[last] + 1)
            ++last;
        parts.push_back(toText(domain.at(values[first])));
        if (last > first)
            parts.back() += ".." + toText(domain.at(values[last]));
        first = last + 1;
    }
    return joined(parts, ", ");
}

std::string describeStates(const SystemType& type, std::span<const StateId> states, std::size_t mostParts) {
    const auto& variables = type.variables();
    if (variables.size() == 1)
        return describeValues(variables[0].values, states);
    std::vector<ValueBox> boxes(states.size());
    for (std::size_t at = 0; at < states.size(); ++at) {
        for (std::size_t variable = 0; variable < variables.size(); ++variable)
            boxes[at].push_back({type.variableValue(states[at], variable)});
    }
    std::vector<std::pair<std::string, const Domain*>> named;
    named.reserve(variables.size());
    for (const NamedDomain& variable : variables)
        named.emplace_back(variable.name, &variable.values);
    return describeBoxes(named, std::move(boxes), mostParts);
}

std::string describeStarts(const Network& network, const Goal& goal, std::span<const StartId> starts,
                           std::size_t mostParts) {
    const PlantType& plant = goal.spec->plant();
    if (plant.size() == 1)
        return describeStates(plant[0], starts, mostParts);
    std::vector<std::pair<std::string, const Domain*>> named;
    for (std::size_t variable = 0; variable < plant.variableCount(); ++variable)
        named.emplace_back(network.systems[goal.plant[plant.partOf(variable)]].name + "." +
                               plant.variable(variable).name,
                           &plant.variable(variable).values);
    const Starts all(network, goal);
    std::vector<ValueBox> boxes(starts.size());
    for (std::size_t at = 0; at < starts.size(); ++at) {
        const std::vector<StateId> state = all.stateOf(starts[at]);
        for (std::size_t variable = 0; variable < named.size(); ++variable)
            boxes[at].push_back({plant.variableValue(state, variable)});
    }
    return describeBoxes(named, std::move(boxes), mostParts);
}

MachineLabels::MachineLabels(const Network& network, const Result& result, GoalId goal)
    : network_(&network), goal_(&network.goals[goal]), delivered_(&*result.controllers[goal].controller),
      machine_(result.machines[delivered_->machine].get()) {
    for (const OutputRef reading : delivered_->reads)
        readingNames_.push_back(network.outputName(reading));
    for (const Drive drive : goal_->drives)
        controlNames_.push_back(network.inputName(drive));
}

bool MachineLabels::isMemoryless() const {
    return machine_->start.size() == 0 &&
           std::ranges::all_of(machine_->states, [](const MachineState& state) { return state.on.size() == 0; });
}

bool MachineLabels::isDone(std::uint32_t state) const {
    return goal_->objective == Objective::Reach && machine_->states[state].isFinal;
}

std::vector<std::string> MachineLabels::controlValues(std::uint32_t state) const {
    std::vector<std::string> values;
    for (std::size_t control = 0; control < goal_->drives.size(); ++control) {
        const Domain& domain = network_->valuesOf(goal_->drives[control]);
        values.push_back(toText(domain.at(machine_->states[state].controls[control])));
    }
    return values;
}

std::string MachineLabels::stateLabel(std::uint32_t state) const {
    if (isDone(state))
        return "done";
    if (goal_->drives.empty())
        return machine_->states[state].isFinal ? "complete" : "on track";
    std::vector<std::string> lines = controlValues(state);
    for (std::size_t control = 0; control < lines.size(); ++control)
        lines[control].insert(0, network_->shortName(*goal_, goal_->drives[control]) + " = ");
    return joined(lines, "\n");
}

std::vector<ArcGroup> MachineLabels::startArcs() const {
    return group(machine_->start, machine_->startStates);
}

std::vector<ArcGroup> MachineLabels::arcsFrom(std::uint32_t state) const {
    return group(machine_->states[state].on, {});
}

std::vector<ArcGroup> MachineLabels::sharedArcs() const {
    return group(machine_->shared, {});
}

std::vector<ArcGroup> MachineLabels::group(const Arcs& arcs, std::span<const StateId> startStates) const {
    std::vector<ValueBox> rows = boxesOfArcs(arcs, startStates, machine_->readingCount);
    const bool isRanked = !excludeOneAnother(rows, arcs);
    std::map<std::pair<std::uint32_t, std::size_t>, std::vector<ValueBox>> byTargetAndRank;
    for (std::size_t arc = 0, rank = 0; arc < arcs.size(); ++arc) {
        rank += isRanked && (arc == 0 || arcs.to[arc] != arcs.to[arc - 1]) ? 1 : 0;
        byTargetAndRank[{arcs.to[arc], rank}].push_back(std::move(rows[arc]));
    }
    std::vector<ArcGroup> groups;
    for (auto& [key, boxes] : byTargetAndRank) {
        if (groups.empty() || groups.back().to != key.first)
            groups.push_back({key.first, {}});
        joinBoxes(boxes);
        for (const ValueBox& box : boxes) {
            Condition condition{describeStarts(*network_, *goal_, box.back(), box.back().size()), {}, key.second};
            for (std::size_t column = 0; column < machine_->readingCount; ++column) {
                const Domain& domain = network_->valuesOf(delivered_->reads[column]);
                condition.values.push_back(box[column].size() == domain.size() ? ""
                                                                               : describeValues(domain, box[column]));
            }
            groups.back().conditions.push_back(std::move(condition));
        }
    }
    return groups;
}

std::string MachineLabels::conditionLabel(const Condition& condition) const {
    std::vector<std::string> tests;
    if (!condition.initial.empty())
        tests.push_back("starts in " + condition.initial);
    for (std::size_t column = 0; column < condition.values.size(); ++column) {
        if (!condition.values[column].empty())
            tests.push_back(readingNames_[column] + " = " + condition.values[column]);
    }
    const std::string rank = condition.rank > 0 ? "(" + std::to_string(condition.rank) + ") " : "";
    return rank + (tests.empty() ? "any" : joined(tests, ", "));
}

std::string MachineLabels::groupLabel(const ArcGroup& group, std::size_t mostLines) const {
    const std::size_t count = group.conditions.size();
    const std::size_t shown = count <= mostLines ? count : std::max<std::size_t>(mostLines, 1) - 1;
    std::vector<std::string> lines;
    for (std::size_t line = 0; line < shown; ++line)
        lines.push_back(conditionLabel(group.conditions[line]));
    if (shown < count)
        lines.push_back(formatCount(count - shown) + (shown > 0 ? " more" : " cases"));
    return joined(lines, "\n");
}

} // namespace nos
