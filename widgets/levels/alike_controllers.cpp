#include "widgets/levels/alike_controllers.h"

namespace nos::ui {

AlikeControllers::AlikeControllers(std::size_t count) : entries_(count) {
    regroup();
}

std::uint32_t AlikeControllers::historyAfter(const Extension& extension) {
    return histories_.try_emplace(extension, static_cast<std::uint32_t>(histories_.size() + 1)).first->second;
}

void AlikeControllers::update(GoalId goal, double accuracy, const std::vector<LevelResult>& levels,
                              std::optional<Stopped> stopped) {
    Entry& entry = entries_[goal];
    for (; entry.levelCount < levels.size(); ++entry.levelCount) {
        const LevelResult& level = levels[entry.levelCount];
        entry.history =
            historyAfter({entry.history, level.level, level.game, static_cast<int>(level.verdict), accuracy});
    }
    if (stopped)
        entry.history = historyAfter({entry.history, wholeLevel, 0, static_cast<int>(*stopped), -1});
}

void AlikeControllers::regroup() {
    const std::size_t unseen = entries_.size();
    groups_.clear();
    groupOfHistory_.assign(histories_.size() + 1, unseen);
    for (GoalId goal = 0; goal < entries_.size(); ++goal) {
        std::size_t& group = groupOfHistory_[entries_[goal].history];
        if (group == unseen) {
            group = groups_.size();
            groups_.push_back({goal});
        }
        ++groups_[group].size;
    }
}

} // namespace nos::ui
