#pragma once

#include "core/explain/opponent.h"

namespace nos {

/// Why a controller fails at a level.
struct Failure {
    std::string summary; ///< a plain sentence or two, in the model's own names
    GameRun run; ///< the opponent's strategy against the toughest controls; it has an ending, or else no steps: the
                 ///< controller wins its own game, but another can keep no promise
    std::vector<OpenInput> blamedInputs; ///< those whose choice made the run lose
    /// Systems whose hidden state, own nondeterminism or promised freedom made it lose.
    std::vector<SystemId> blamedSystems;
    std::vector<GoalId> loosePromises; ///< with contracts: it would win if these promised accuracy 0
};

/// None if the controller does not fail there. The arguments are as for makeOpponent(). Throws OutOfBudget.
std::optional<Failure> whyNot(const std::shared_ptr<const Network>& network, const Result& result, GoalId goal,
                              Level level, Budget budget = {});

} // namespace nos
