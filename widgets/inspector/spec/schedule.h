#pragma once

#include <optional>
#include <string>
#include <vector>

namespace nos::ui {

/// A pattern that gives one number for each step.
struct Schedule {
    static constexpr std::size_t mostSteps = 200;

    std::vector<double> values;
    bool holdsLast = false;
    /// Empty in a type of one variable, where an atom is `19`. In others it is `[x == 19]`.
    std::string variable;
    bool operator==(const Schedule&) const = default;
};

/// None if the pattern is anything more.
std::optional<Schedule> parseSchedule(std::string_view pattern);
std::string schedulePattern(const Schedule& schedule);

} // namespace nos::ui
