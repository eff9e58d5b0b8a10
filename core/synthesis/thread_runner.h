#pragma once

#include "core/synthesis/game_task.h"

namespace nos {

/// Plays games on this process's threads, each taking the next as it falls free.
class ThreadRunner final : public GameRunner {
public:
    /// 0 threads is one for each core. With fewer games than threads, a large game uses the rest.
    explicit ThreadRunner(unsigned threads);

    void reportTo(const std::function<void(GameProgress)>& onProgress) override { onProgress_ = onProgress; }

    void run(const Network& network, std::span<const GameTask> tasks, const Budget& budget, const Done& done) override;

private:
    unsigned threads_;
    std::function<void(GameProgress)> onProgress_;
};

} // namespace nos
