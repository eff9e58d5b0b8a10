#pragma once

#include "core/runs/run.h"
#include "widgets/charts/plane_view.h"

namespace nos::ui {

/// The path of two numeric variables of a system; for a plant, among what its specification forbids and names.
/// Safe on any thread. Throws OutOfBudget.
Plane planeOf(const Run& run, const Result& result, SystemId system, std::size_t x, std::size_t y, Budget budget);

} // namespace nos::ui
