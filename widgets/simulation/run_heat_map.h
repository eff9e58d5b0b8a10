#pragma once

#include "core/runs/run.h"
#include "widgets/charts/timeline.h"

namespace nos::ui {

/// The plants, or if there are not several all systems, that have a numeric variable.
std::vector<SystemId> heatMapRows(const Network& network);

/// A row for the first numeric variable of each of the systems. Of most concern is a plant that has left its band,
/// then the one furthest from the middle of its band, then, where there is no band, the value furthest from the mean.
/// Safe on any thread. Throws OutOfBudget.
Lane heatLane(const Run& run, const Result& result, const std::vector<SystemId>& rows, Budget budget);

} // namespace nos::ui
