#pragma once

#include "core/runs/run.h"
#include "widgets/charts/timeline.h"

#include <map>

/// Works out the charts of a run against time. Safe on any thread; all of it throws OutOfBudget when it is stopped.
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

} // namespace nos::ui
