#pragma once

#include "core/base/odometer.h"
#include "core/diagrams/diagrams.h"
#include "core/game/effort.h"

namespace nos {

/// Tries at a game that may come to nothing, each with an allowance of counted work.

/// For a pinnedGame(), which is worth playing only if it is tiny.
inline constexpr std::uint64_t pinnedSteps = 150'000;
inline constexpr std::uint64_t firstDiagramAllowance = 200'000;
/// What making one node costs, in the steps that a Budget counts.
inline constexpr std::uint64_t stepsPerNode = 16;

/// None if it takes more than `steps`, or if the arena gives up.
template <typename Attempt>
std::optional<Answer> within(std::uint64_t steps, Budget& budget, const Attempt& attempt) {
    Budget limited = budget.withWork(steps);
    std::optional<Answer> answer;
    try {
        Effort effort(limited, steps);
        answer = attempt(effort);
    } catch (const Unsuited&) {
        answer.reset();
    } catch (const OutOfBudget& shortage) {
        if (shortage.shortage() != Shortage::Work)
            throw;
    }
    budget.spend(limited.spent() - budget.spent());
    return answer;
}

inline std::optional<Answer> tryDiagrams(const Game& game, const Question& question, Sight sight,
                                         std::uint64_t allowance, Budget& budget) {
    // Diagrams are compiled from formulas of listed values.
    if (game.isReal)
        return std::nullopt;
    // Charged ahead, so that a limit on work ends it before it starts.
    if (allowance != Effort::unlimited)
        budget.spend(cappedProduct(allowance, stepsPerNode));
    return solveWithDiagrams(game, question, sight, allowance, budget);
}

} // namespace nos
