#include "core/synthesis/hope.h"

#include "core/game/optimistic_arena.h"
#include "core/game/solve.h"
#include "core/game/variants.h"
#include "core/synthesis/attempts.h"
#include "core/synthesis/grid_attempt.h"

#include <algorithm>

namespace nos {
namespace {

constexpr unsigned steadyControllers = 4;
constexpr std::uint64_t leastOptimisticSteps = 4'000'000;
constexpr std::uint64_t mostOptimisticNodes = 2'000'000;
constexpr std::uint64_t optimisticStepsPerStepSpent = 4;

std::optional<Answer> tryOptimistic(const Game& game, const Question& question, std::uint64_t steps, Budget& budget) {
    return within(steps, budget, [&](Effort& effort) {
        OptimisticArena arena(game, effort);
        return solve(game, question, arena, effort.budget());
    });
}

} // namespace

bool provesOptimisticLoss(const Game& optimistic, const Question& question, Representation representation,
                          bool triesDiagramsFirst, Budget& budget) {
    const std::uint64_t steps =
        std::max(leastOptimisticSteps, cappedProduct(budget.spent(), optimisticStepsPerStepSpent));
    // Lists give controls to the controller's own actors alone.
    const bool isAllOwn = optimistic.actors.size() == optimistic.ownCount;
    if (const auto seen = isAllOwn && representation == Representation::Automatic ? withChoicesAsControls(optimistic)
                                                                                  : std::nullopt) {
        if (const auto answer =
                within(steps, budget, [&](Effort& effort) { return tryGrid(*seen, question, effort.budget()); }))
            return answer->wonGroups.empty();
    }
    const auto byLists = [&]() -> std::optional<Answer> {
        if (representation == Representation::Diagrams && !optimistic.isReal)
            return std::nullopt;
        // Most such games are won, and many even by a controller that never changes the inputs from outside.
        for (unsigned attempt = 0; attempt < steadyControllers; ++attempt) {
            const auto steady = pinnedGame(optimistic, Pinned::Controller, attempt);
            auto won = steady ? tryOptimistic(*steady, question, pinnedSteps, budget) : std::nullopt;
            if (won && !won->wonGroups.empty())
                return won;
        }
        return tryOptimistic(optimistic, question, steps, budget);
    };
    const auto byDiagrams = [&]() -> std::optional<Answer> {
        if (representation != Representation::Automatic && representation != Representation::Diagrams)
            return std::nullopt;
        return tryDiagrams(
            optimistic, question, Sight::Full,
            std::clamp(steps / stepsPerNode / optimisticStepsPerStepSpent, firstDiagramAllowance, mostOptimisticNodes),
            budget);
    };
    std::optional<Answer> answer = triesDiagramsFirst ? byDiagrams() : byLists();
    if (!answer)
        answer = triesDiagramsFirst ? byLists() : byDiagrams();
    return answer && answer->wonGroups.empty();
}

} // namespace nos
