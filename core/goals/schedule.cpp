#include "core/goals/schedule.h"

#include "core/base/text.h"
#include "core/goals/conditions.h"
#include "core/goals/stretches.h"

#include <algorithm>

namespace nos::goals {
namespace {

std::optional<Region> readStep(std::string_view atom, const Parts& plant) {
    return atom.starts_with('[') ? readInside(atom, plant) : readState(atom, plant);
}

std::optional<Value> onlyValueOf(const Condition& condition) {
    if (condition.values.size() == 1)
        return literalOf(condition.values[0]);
    return condition.low == condition.high ? literalOf(condition.low) : std::nullopt;
}

} // namespace

std::optional<Schedule> readSchedule(std::string_view pattern, const Parts& plant) {
    const std::optional<Stretches> stretches = readStretches(pattern);
    if (!stretches || stretches->repeats)
        return std::nullopt;
    Schedule schedule;
    for (const Stretch& stretch : stretches->list) {
        const auto region = stretch.atoms.size() == 1 ? readStep(stretch.atoms[0], plant) : std::nullopt;
        const auto value = region && region->size() == 1 ? onlyValueOf(region->front()) : std::nullopt;
        const bool holds = stretch.least == 1 && !stretch.most;
        if (!value || schedule.holdsLast || (!holds && stretch.most != stretch.least) ||
            (!schedule.values.empty() && region->front().port != schedule.port) ||
            stretch.least > Schedule::mostSteps - schedule.values.size())
            return std::nullopt;
        schedule.port = region->front().port;
        schedule.values.insert(schedule.values.end(), stretch.least, *value);
        schedule.holdsLast = holds;
    }
    return schedule;
}

std::string writeSchedule(const Schedule& schedule, const Parts& plant) {
    const std::vector<PlantVariable> variables = variablesOf(plant);
    const bool isWholeState = variables.size() == 1 && variables[0].port == schedule.port;
    const auto atomOf = [&](const Value& value) {
        return isWholeState ? toSource(value) : atomInside({{schedule.port, {}, {}, {termOf(value)}}});
    };
    const auto end = schedule.values.end() - (schedule.holdsLast ? 1 : 0);
    std::vector<std::string> parts;
    for (auto step = schedule.values.begin(); step != end;) {
        const auto run = std::find_if(step, end, [&](const Value& value) { return value != *step; }) - step;
        parts.push_back(atomOf(*step) + (run > 2 ? "{" + std::to_string(run) + "}" : ""));
        step += run > 2 ? run : 1;
    }
    if (schedule.holdsLast)
        parts.push_back(atomOf(schedule.values.back()) + "+");
    return joined(parts, ", ");
}

} // namespace nos::goals
