#pragma once

#include "core/base/budget.h"

#include <functional>
#include <string>

namespace nos {

/// Runs `job` in a fork of this process, and returns what it returns. The job must only compute. If it
/// blocks on a lock that the fork inherited, it is started again.
///
/// BuDDy has one manager for a process, cannot be interrupted inside an operation, and never gives memory back. In a
/// child of its own each game has a fresh manager, games run side by side, and ending one is immediate and complete.
/// The child's memory counts against the budget. Throws OutOfBudget, also if the child dies.
/// None if it uses more than `cpuSeconds`.
std::optional<std::string> runInChildProcess(Budget& budget, double cpuSeconds,
                                             const std::function<std::string(Budget&)>& job);

} // namespace nos
