#pragma once

#include "widgets/document/design_session.h"

#include <mutex>

namespace nos::ui {

/// Where the design's threads leave reports for the GUI thread to collect.
struct DesignReports {
    std::mutex mutex;
    std::vector<std::pair<GoalId, LevelResult>> levels;
    DesignSession::Progress progress;
};

struct DesignOutcome {
    std::shared_ptr<const Result> result;
    std::vector<Problem> faults; ///< why there is no result
    double seconds = 0;
};

/// Blocks until the design has ended.
DesignOutcome runDesign(const Network& network, const DesignOptions& options, DesignCache& cache,
                        DesignReports& reports, const std::stop_token& stop);

} // namespace nos::ui
