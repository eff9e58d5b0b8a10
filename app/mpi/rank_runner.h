#pragma once

#include "app/mpi/messages.h"
#include "core/model/cells.h"
#include "core/synthesis/game_task.h"

namespace nos::mpi {

/// Hands each game to the next rank that falls free. The leader plays too, on a thread of its own.
class RankRunner final : public GameRunner {
public:
    explicit RankRunner(const Ranks& ranks) : ranks_(ranks) {}

    void run(const Network& network, std::span<const GameTask> tasks, const Budget& budget, const Done& done) override;

    /// Waits a little for ranks that were given up on. False if one is still silent, so that MPI cannot end in order.
    bool hearFromAll();

private:
    const Ranks& ranks_;
    std::string fingerprint_;
    std::vector<CellCount> cells_; ///< refining changes them, and each task says which it is for
    std::size_t silentCount_ = 0;
};

} // namespace nos::mpi
