#pragma once

#include "core/synthesis/game_task.h"

namespace nos {

/// Plays games on this process's threads, each taking the next as it falls free.
class ThreadRunner final : public GameRunner {
public:
    /// 0 threads is one for each core.
    explicit ThreadRunner(unsigned threads);

    void run(const Network& network, std::span<const GameTask> tasks, const Budget& budget, const Done& done) override;

private:
    unsigned threads_;
};

} // namespace nos
