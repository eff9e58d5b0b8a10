#pragma once

#include "core/game/game_aids.h"
#include "core/game/search.h"
#include "core/game/winning_region.h"

#include <numeric>

namespace nos {

struct GridMemory;

/// What is asked of a game.
struct Question {
    Need need = Need::Each;
    std::vector<std::uint32_t> groups; ///< of Game::groupCount(): those that the question is about
    bool wantsMachine = false;
    bool wantsFewestSteps = false;
    bool wantsRegion = false; ///< if not all groups win
    const WinningRegion* earlier = nullptr;
    GameAids aids;
    /// Where a grid may keep its moves for further questions about the same game, at any accuracy.
    std::shared_ptr<GridMemory>* gridMemory = nullptr;
};

struct Answer {
    std::vector<std::uint32_t> wonGroups; ///< under Need::All, none or all; under Need::Any, at least one if any wins
    std::optional<Machine> machine;       ///< not minimised
    std::uint64_t beliefs = 0;
    std::uint64_t reusedBeliefs = 0;
    std::shared_ptr<const WinningRegion> region;
    bool tookDiagrams = false;
    /// For `reach`, where the machine's states do not tell it.
    std::optional<std::uint64_t> steps;
    /// Set if the machine needs no minimising. These are then its columns, in place of Game::sensors.
    std::optional<std::vector<Sensor>> finishedReads;
};

/// A question about every group.
inline Question questionOnAll(const Game& game, Need need) {
    Question question{need, std::vector<std::uint32_t>(game.groupCount())};
    std::iota(question.groups.begin(), question.groups.end(), 0);
    return question;
}

} // namespace nos
