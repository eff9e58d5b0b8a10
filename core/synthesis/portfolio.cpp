#include "core/synthesis/portfolio.h"

#include "core/base/odometer.h"
#include "core/diagrams/diagrams.h"
#include "core/game/bit_arena.h"
#include "core/game/optimistic_arena.h"
#include "core/game/solve.h"

#include <algorithm>

namespace nos {
namespace {

/// Lists and diagrams take turns, each with an allowance that grows, so a game costs a small multiple of what the
/// better of the two needs.
constexpr std::uint64_t firstListAllowance = 400'000;
constexpr std::uint64_t firstDiagramAllowance = 200'000;
constexpr std::uint64_t allowanceGrowth = 8;
/// What making one node costs, in the steps that a Budget counts.
constexpr std::uint64_t stepsPerNode = 16;

constexpr std::size_t mostWorldsOfWideBeliefs = 512;
constexpr std::size_t mostWorldsWhenForced = 8192;
constexpr unsigned pinnedAttempts = 12;
constexpr std::uint64_t pinnedSteps = 150'000;
constexpr std::uint64_t leastOptimisticSteps = 4'000'000;
constexpr std::uint64_t mostOptimisticNodes = 2'000'000;
constexpr std::uint64_t optimisticStepsPerStepSpent = 4;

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

/// An opponent that never changes its inputs leaves a far smaller game, and what is lost even there is lost.
std::optional<Answer> loseToSteadyOpponent(const Game& game, const Question& question, Budget& budget) {
    Question open{question.need, question.groups};
    for (unsigned attempt = 0; attempt < pinnedAttempts; ++attempt) {
        const auto steady = pinnedGame(game, Pinned::Opponent, attempt);
        if (!steady)
            break;
        auto answer =
            within(pinnedSteps, budget, [&](Effort& effort) { return solveWithLists(*steady, open, effort); });
        if (answer && answer->wonGroups.empty())
            return answer;
        if (answer && open.need == Need::Each)
            open.groups = answer->wonGroups;
    }
    return std::nullopt;
}

/// The same for an opponent who is free near the plant, and holds only the far inputs, all low or all high.
std::optional<Answer> loseToNearOpponent(const Game& game, const Question& question, std::uint64_t steps,
                                         Budget& budget) {
    const Question verdict{question.need, question.groups};
    for (std::size_t freeActors = 1; freeActors < game.actors.size(); freeActors += 1 + freeActors / 2) {
        for (unsigned attempt = 0; attempt < 2; ++attempt) {
            const auto near = pinnedGame(game, Pinned::Opponent, attempt, freeActors);
            if (!near)
                return std::nullopt;
            const std::uint64_t before = budget.spent();
            auto answer = within(steps, budget, [&](Effort& effort) { return solveWithLists(*near, verdict, effort); });
            if (!answer || answer->wonGroups.empty())
                return answer;
            steps -= std::min(steps, budget.spent() - before);
        }
    }
    return std::nullopt;
}

std::optional<Answer> tryBitSets(const Game& game, const Question& question, Effort& effort, std::size_t mostWorlds) {
    try {
        BitArena arena(game, effort, mostWorlds);
        return solve(game, question, arena, effort.budget());
    } catch (const Unsuited&) {
        return std::nullopt;
    }
}

/// Lists, or bit sets if the worlds turn out to be few.
std::optional<Answer> tryWrittenOut(const Game& game, const Question& question, std::uint64_t allowance,
                                    Budget& budget) {
    for (const bool watchesForFewWorlds : {true, false}) {
        Effort effort(budget, allowance);
        try {
            return solveWithLists(game, question, effort, watchesForFewWorlds);
        } catch (const Unsuited& unsuited) {
            if (unsuited.reason != Unsuited::Reason::FewWorlds)
                break;
        }
        if (auto answer = tryBitSets(game, question, effort, BitArena::suitableWorlds))
            return answer;
    }
    return std::nullopt;
}

std::optional<Answer> tryDiagrams(const Game& game, const Question& question, Sight sight, std::uint64_t allowance,
                                  Budget& budget) {
    // Charged ahead, so that a limit on work ends it before it starts.
    if (allowance != Effort::unlimited)
        budget.spend(cappedProduct(allowance, stepsPerNode));
    return solveWithDiagrams(game, question, sight, allowance, budget);
}

/// One of the two may run out of memory where the other would not.
template <typename Attempt>
std::optional<Answer> unlessOutOfMemory(bool& fits, const Attempt& attempt) {
    try {
        return fits ? attempt() : std::nullopt;
    } catch (const OutOfBudget& shortage) {
        if (shortage.shortage() != Shortage::Memory)
            throw;
    } catch (const std::bad_alloc&) {
        // As when the budget says so.
    }
    fits = false;
    return std::nullopt;
}

Answer answerByTurns(const Game& game, const Question& question, Budget& budget) {
    // If the first turn runs out of memory the beliefs are small and many, which diagrams do not help with.
    std::optional<Answer> answer = tryWrittenOut(game, question, firstListAllowance, budget);
    if (!answer) {
        Effort effort(budget, firstListAllowance);
        answer = tryBitSets(game, question, effort, mostWorldsOfWideBeliefs);
    }
    if (!answer)
        answer = loseToSteadyOpponent(game, question, budget);
    bool doListsFit = true;
    bool doDiagramsFit = true;
    for (std::uint64_t scale = 1; !answer;) {
        if (!doListsFit && !doDiagramsFit)
            throw OutOfBudget(Shortage::Memory);
        answer = unlessOutOfMemory(doListsFit, [&] {
            return loseToNearOpponent(game, question, cappedProduct(firstListAllowance, scale), budget);
        });
        if (answer)
            break;
        answer = unlessOutOfMemory(doDiagramsFit, [&] {
            return tryDiagrams(game, question, Sight::Readings, cappedProduct(firstDiagramAllowance, scale), budget);
        });
        if (scale == cappedProduct(scale, allowanceGrowth))
            doListsFit = doDiagramsFit = false;
        scale = cappedProduct(scale, allowanceGrowth);
        if (!answer)
            answer = unlessOutOfMemory(doListsFit, [&] {
                return tryWrittenOut(game, question, cappedProduct(firstListAllowance, scale), budget);
            });
    }
    return std::move(*answer);
}

std::optional<Answer> tryOptimistic(const Game& game, const Question& question, std::uint64_t steps, Budget& budget) {
    return within(steps, budget, [&](Effort& effort) {
        OptimisticArena arena(game, effort);
        return solve(game, question, arena, effort.budget());
    });
}

} // namespace

Answer answerQuestion(const Game& game, const Question& question, Representation representation, Budget& budget) {
    if (representation == Representation::Automatic)
        return answerByTurns(game, question, budget);
    if (representation == Representation::Diagrams)
        return tryDiagrams(game, question, Sight::Readings, Effort::unlimited, budget).value();
    Effort effort(budget);
    if (representation == Representation::Sets) {
        if (auto answer = tryBitSets(game, question, effort, mostWorldsWhenForced))
            return std::move(*answer);
    }
    return solveWithLists(game, question, effort);
}

bool provesOptimisticLoss(const Game& optimistic, const Question& question, Representation representation,
                          bool triesDiagramsFirst, Budget& budget) {
    const std::uint64_t steps =
        std::max(leastOptimisticSteps, cappedProduct(budget.spent(), optimisticStepsPerStepSpent));
    const auto byLists = [&]() -> std::optional<Answer> {
        if (representation == Representation::Diagrams)
            return std::nullopt;
        // Most such games are won, and many even by a controller that never changes the inputs from outside.
        for (unsigned attempt = 0; attempt < pinnedAttempts / 3; ++attempt) {
            const auto steady = pinnedGame(optimistic, Pinned::Controller, attempt);
            auto won = steady ? tryOptimistic(*steady, question, pinnedSteps, budget) : std::nullopt;
            if (won && !won->wonGroups.empty())
                return won;
        }
        return tryOptimistic(optimistic, question, steps, budget);
    };
    const auto byDiagrams = [&]() -> std::optional<Answer> {
        if (representation == Representation::Flat || representation == Representation::Sets)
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
