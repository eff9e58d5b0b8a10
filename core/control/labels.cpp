#include "core/control/labels.h"

#include "core/base/text.h"
#include "core/control/cell_names.h"
#include "core/control/cell_runs.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace nos {
namespace {

struct ValueRun {
    ValueIndex first = 0;
    ValueIndex last = 0;
    auto operator<=>(const ValueRun&) const = default;
};

/// Ascending, and with gaps between them.
using ValueRuns = std::vector<ValueRun>;
/// For each column some values; none stands for all.
using ValueBox = std::vector<ValueRuns>;

/// `run` begins no earlier than the last of `runs`.
void appendRun(ValueRuns& runs, ValueRun run) {
    if (!runs.empty() && run.first <= runs.back().last + 1)
        runs.back().last = std::max(runs.back().last, run.last);
    else
        runs.push_back(run);
}

ValueRuns unionInColumn(std::span<const ValueBox> boxes, std::size_t column) {
    ValueRuns all;
    for (const ValueBox& box : boxes) {
        if (box[column].empty())
            return {};
        all.insert(all.end(), box[column].begin(), box[column].end());
    }
    std::ranges::sort(all);
    ValueRuns merged;
    for (const ValueRun run : all)
        appendRun(merged, run);
    return merged;
}

/// Joins boxes that differ in one column only, column by column. The union stays the same.
void joinBoxes(std::vector<ValueBox>& boxes) {
    constexpr std::size_t mostColumns = 32;
    const std::size_t width = boxes.empty() ? 0 : boxes.front().size();
    for (std::size_t left = std::min(width, mostColumns); left > 0 && boxes.size() > 1; --left) {
        const std::size_t column = left - 1;
        const auto byRest = [&](const ValueBox& a, const ValueBox& b) {
            for (std::size_t other = 0; other < width; ++other) {
                if (other != column && a[other] != b[other])
                    return a[other] < b[other];
            }
            return false;
        };
        std::sort(boxes.begin(), boxes.end(), byRest);
        std::vector<ValueBox> fewer;
        for (auto begin = boxes.begin(), end = begin; begin != boxes.end(); begin = end) {
            end = std::find_if(begin + 1, boxes.end(), [&](const ValueBox& box) { return byRest(*begin, box); });
            if (end - begin > 1)
                (*begin)[column] = unionInColumn({begin, end}, column);
            fewer.push_back(std::move(*begin));
        }
        boxes = std::move(fewer);
    }
    std::sort(boxes.begin(), boxes.end());
}

using ArcSet = std::vector<std::uint32_t>;

/// The most sets such that no value of the column is matched in two of them.
std::vector<ArcSet> splitByColumn(const std::vector<ValueBox>& rows, ArcSet arcs, std::size_t column) {
    if (std::ranges::any_of(arcs, [&](std::uint32_t arc) { return rows[arc][column].empty(); }))
        return {std::move(arcs)};
    std::ranges::sort(arcs, {}, [&](std::uint32_t arc) { return rows[arc][column][0].first; });
    std::vector<ArcSet> sets;
    ValueIndex reached = 0;
    for (const std::uint32_t arc : arcs) {
        const ValueRun run = rows[arc][column][0];
        if (sets.empty() || run.first > reached)
            sets.emplace_back();
        sets.back().push_back(arc);
        reached = std::max(reached, run.last);
    }
    return sets;
}

/// Whether tests of one column after another tell apart all arcs with different targets, so that order is of no
/// account.
bool excludeOneAnother(const std::vector<ValueBox>& rows, const Arcs& arcs) {
    std::vector<ArcSet> pending(1, ArcSet(rows.size()));
    std::iota(pending[0].begin(), pending[0].end(), 0);
    while (!pending.empty()) {
        const ArcSet part = std::move(pending.back());
        pending.pop_back();
        if (std::ranges::all_of(part, [&](std::uint32_t arc) { return arcs.to[arc] == arcs.to[part[0]]; }))
            continue;
        std::vector<ArcSet> sets;
        for (std::size_t column = 0; column < rows[0].size() && sets.size() < 2; ++column)
            sets = splitByColumn(rows, part, column);
        if (sets.size() < 2)
            return false;
        std::ranges::move(sets, std::back_inserter(pending));
    }
    return true;
}

/// The readings of each arc, then the plant's initial state.
std::vector<ValueBox> boxesOfArcs(const Arcs& arcs, std::span<const StateId> startStates, std::size_t width) {
    std::vector<ValueBox> rows(arcs.size(), ValueBox(width + 1));
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
        for (std::size_t column = 0; column < width; ++column) {
            if (const ValueIndex value = arcs.seenAt(arc)[column]; value != anyValue)
                rows[arc][column] = {{value, lastSeenAt(arcs, arc)[column]}};
        }
        if (arc < startStates.size() && startStates[arc] != anyState)
            rows[arc][width] = {{startStates[arc], startStates[arc]}};
    }
    return rows;
}

std::vector<ValueIndex> membersOfRuns(const ValueRuns& runs) {
    std::vector<ValueIndex> members;
    for (const ValueRun run : runs) {
        for (ValueIndex value = run.first; value <= run.last; ++value)
            members.push_back(value);
    }
    return members;
}

std::string describeRun(const Domain& domain, ValueRun run) {
    if (domain.axis())
        return describeCells(*domain.axis(), run.first, run.last);
    std::string text = toText(domain.at(run.first));
    if (domain.isAscending())
        return run.last == run.first ? text : text + ".." + toText(domain.at(run.last));
    for (ValueIndex value = run.first + 1; value <= run.last; ++value)
        text.append(", ").append(toText(domain.at(value)));
    return text;
}

std::string describeRuns(const Domain& domain, const ValueRuns& runs) {
    std::vector<std::string> parts;
    parts.reserve(runs.size());
    for (const ValueRun run : runs)
        parts.push_back(describeRun(domain, run));
    return joined(parts, ", ");
}

/// Adds a state, given by the values of its variables, to the last box if it differs only in the last of them.
void addToBoxes(std::vector<ValueBox>& boxes, std::span<const ValueIndex> values) {
    const auto isAt = [](const ValueRuns& runs, ValueIndex value) { return runs[0].first == value; };
    if (!boxes.empty() && std::equal(boxes.back().begin(), boxes.back().end() - 1, values.begin(), isAt))
        return appendRun(boxes.back().back(), {values.back(), values.back()});
    ValueBox& box = boxes.emplace_back();
    box.reserve(values.size());
    for (const ValueIndex value : values)
        box.push_back({{value, value}});
}

/// `boxes` has the values of the `variables` in `count` states.
std::string describeBoxes(std::span<const std::pair<std::string, const Domain*>> variables, std::vector<ValueBox> boxes,
                          std::size_t count, std::size_t mostParts) {
    joinBoxes(boxes);
    std::vector<std::string> parts;
    for (const ValueBox& box : std::span(boxes).first(std::min(boxes.size(), mostParts))) {
        std::vector<std::string> tests;
        for (const auto& [name, values] : variables)
            tests.push_back(name + " = " + describeRuns(*values, box[tests.size()]));
        parts.push_back(joined(tests, ", "));
    }
    if (boxes.size() > mostParts)
        parts.push_back("… (" + formatCount(count) + " states)");
    return joined(parts, " or ");
}

} // namespace

std::string describeValues(const Domain& domain, std::span<const ValueIndex> values) {
    ValueRuns runs;
    for (const ValueIndex value : values)
        appendRun(runs, {value, value});
    return describeRuns(domain, runs);
}

std::string describeStates(const SystemType& type, std::span<const StateId> states, std::size_t mostParts) {
    const auto& variables = type.variables();
    if (variables.size() == 1)
        return describeValues(variables[0].values, states);
    std::vector<ValueBox> boxes;
    std::vector<ValueIndex> values(variables.size());
    for (const StateId state : states) {
        for (std::size_t variable = 0; variable < variables.size(); ++variable)
            values[variable] = type.variableValue(state, variable);
        addToBoxes(boxes, values);
    }
    std::vector<std::pair<std::string, const Domain*>> named;
    named.reserve(variables.size());
    for (const NamedDomain& variable : variables)
        named.emplace_back(variable.name, &variable.values);
    return describeBoxes(named, std::move(boxes), states.size(), mostParts);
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
    std::vector<ValueBox> boxes;
    std::vector<ValueIndex> values(named.size());
    for (const StartId start : starts) {
        const std::vector<StateId> state = all.stateOf(start);
        for (std::size_t variable = 0; variable < named.size(); ++variable)
            values[variable] = plant.variableValue(state, variable);
        addToBoxes(boxes, values);
    }
    return describeBoxes(named, std::move(boxes), starts.size(), mostParts);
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
            const std::vector<StartId> told = membersOfRuns(box.back());
            Condition condition{
                told.empty() ? "" : describeStarts(*network_, *goal_, told, told.size()), {}, key.second};
            for (std::size_t column = 0; column < machine_->readingCount; ++column) {
                const Domain& domain = network_->valuesOf(delivered_->reads[column]);
                const bool isAll = box[column].size() == 1 && box[column][0] == ValueRun{0, domain.size() - 1};
                condition.values.push_back(isAll ? "" : describeRuns(domain, box[column]));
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
