#pragma once

#include "core/runs/run.h"

#include <vector>

namespace nos::ui {

/// For each step but the last, a variable's true values at even times up to the next step, all within its range if that
/// wraps. Empty if the run has no curve of it.
std::vector<std::vector<double>> curvesOf(const Run& run, SystemId system, std::size_t variable);

} // namespace nos::ui
