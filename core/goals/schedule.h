#pragma once

#include "core/goals/goal_names.h"

namespace nos::goals {

/// A pattern that gives one port a value for each step, from step 0.
struct Schedule {
    static constexpr std::size_t mostSteps = 200;

    Port port;
    std::vector<Value> values;
    bool holdsLast = false;
    bool operator==(const Schedule&) const = default;
};

/// None if the pattern is anything more.
std::optional<Schedule> readSchedule(std::string_view pattern, const Parts& plant);
/// An atom is `19` if the port is the plant's only variable, and else `[x == 19]`.
std::string writeSchedule(const Schedule& schedule, const Parts& plant);

} // namespace nos::goals
