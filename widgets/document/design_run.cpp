#include "widgets/document/design_run.h"

#include <QElapsedTimer>

namespace nos::ui {

DesignOutcome runDesign(const Network& network, const DesignOptions& options, DesignCache& cache,
                        DesignReports& reports, const std::stop_token& stop) {
    DesignContext context{.stop = stop, .cache = &cache};
    context.observer.onProgress = [&](Level level, std::size_t done, std::size_t total) {
        const std::scoped_lock lock(reports.mutex);
        reports.progress = {level, done, total};
    };
    context.observer.onGameProgress = [&](GameProgress game) {
        const std::scoped_lock lock(reports.mutex);
        reports.progress.game = game;
    };
    context.observer.onLevel = [&](GoalId goal, const LevelResult& level) {
        const std::scoped_lock lock(reports.mutex);
        reports.levels.emplace_back(goal, level);
    };
    QElapsedTimer timer;
    timer.start();
    try {
        auto result = std::make_shared<const Result>(nos::design(network, options, context));
        return {std::move(result), {}, static_cast<double>(timer.nsecsElapsed()) * 1e-9};
    } catch (const InputError& error) {
        return {nullptr, error.problems()};
    }
}

} // namespace nos::ui
