#pragma once

#include "core/control/run.h"
#include "widgets/charts/plane_view.h"
#include "widgets/charts/timeline.h"

#include <map>

/// Works out the charts of a run. Safe on any thread; all of it throws OutOfBudget when it is stopped.
namespace nos::ui {

/// The least and the greatest values of numeric variables over many random runs.
struct Envelopes {
    std::size_t runs = 0;
    std::map<std::pair<SystemId, std::size_t>, std::vector<Span>> spans; ///< by system and variable, then by step
};

/// Makes `runs` runs of up to `steps` steps, with seeds from `seed` on; fewer if the budget's time ends, but a few at
/// least.
Envelopes envelopesOf(const std::shared_ptr<const Network>& network, const Result& result,
                      const std::vector<SystemId>& systems, std::size_t steps, std::uint64_t seed, std::size_t runs,
                      const Budget& budget);

/// For each of the systems its variables, for a plant within its band, then its controls and disturbances.
Timeline runTimeline(const Run& run, const Result& result, const std::vector<SystemId>& systems,
                     const Envelopes* envelopes, Budget budget);

/// The plants, or if there are not several all systems, that have a numeric variable.
std::vector<SystemId> heatMapRows(const Network& network);
/// A row for the first numeric variable of each of the systems.
Lane heatLane(const Run& run, const std::vector<SystemId>& rows, Budget budget);

std::vector<std::size_t> numericVariables(const SystemType& type);
/// The path of two numeric variables of a system; for a plant, among what its specification forbids and names.
Plane planeOf(const Run& run, const Result& result, SystemId system, std::size_t x, std::size_t y, Budget budget);

/// The controller's plant, and a few of the processes that feed it or are read.
std::vector<SystemId> suggestedSystems(const Network& network, GoalId goal);

} // namespace nos::ui
