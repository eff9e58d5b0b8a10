#pragma once

#include "core/language/evaluator.h"
#include "core/runs/habit.h"

#include <unordered_map>

namespace nos {

/// Finds true values that satisfy a system's `initial` as it is written.
class TrueStarts {
public:
    explicit TrueStarts(const Network& network) : network_(network) {}

    /// Sets `values` to a true initial state that may be measured in `state`. False if none turned up.
    bool find(SystemId system, StateId state, const Habit& habit, std::span<double> values);

private:
    struct Condition {
        Formula formula;
        std::vector<double> landmarks; ///< the numbers that it names, for a condition that holds on a thin set
    };

    const Condition& conditionOf(SystemId system);
    bool holds(const Formula& formula, std::span<const double> values);
    bool findOnLandmarks(const SystemType& type, StateId state, const Condition& condition, std::span<double> values);

    const Network& network_;
    std::unordered_map<SystemId, Condition> conditions_;
    Evaluator evaluator_;
};

} // namespace nos
