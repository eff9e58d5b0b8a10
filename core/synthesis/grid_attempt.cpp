#include "core/synthesis/grid_attempt.h"

#include "core/game/solve.h"
#include "core/grid/grid.h"
#include "core/synthesis/attempts.h"

namespace nos {

namespace {

/// With fewer cells times controls, lists are quick too, and leave a region for the next level.
constexpr std::uint64_t fewestGridMoves = 200'000;
/// With starts in a larger share of the cells, lists would meet most of them.
constexpr std::uint64_t cellsOfFewStarts = 16;
/// The share of the grid's work that lists get first.
constexpr std::uint64_t listShare = 4;
/// Listed moves are cheap, so a grid only pays where many cells move alike.
constexpr double mostListedSegments = 0.25;
/// Past this much work for each move, rounds that win few cells each are slower than lists would be.
constexpr std::uint64_t mostSweepSteps = 200;

} // namespace

std::optional<Answer> tryGrid(const Game& game, const Question& question, Budget& budget) {
    const std::optional<std::uint64_t> cells = gridSizeOf(game);
    const std::uint64_t moves = cells ? *cells * game.controlCount() : 0;
    if (moves < fewestGridMoves)
        return std::nullopt;
    try {
        const GridPlan* remembered = rememberedPlan(question);
        const std::optional<GridPlan> plan = remembered != nullptr ? *remembered : planGrid(game, budget);
        if (!plan || (!game.isReal && plan->segmentsOfCell > mostListedSegments))
            return std::nullopt;
        std::uint64_t starts = game.knowsInitialState ? question.groups.size() : game.starts.count();
        for (const Actor& actor :
             std::span(game.actors).first(plan->surroundings.seenCount).subspan(game.plant().actors.size()))
            starts = cappedProduct(starts, actor.initial.size());
        if (remembered == nullptr && starts < *cells / cellsOfFewStarts) {
            if (auto answer = within(plan->work / listShare, budget,
                                     [&](Effort& effort) { return solveWithLists(game, question, effort); }))
                return answer;
        }
        const std::uint64_t allowance =
            cappedProduct(plan->cellCount * game.controlCount(), mostSweepSteps) + cappedProduct(plan->work, listShare);
        return within(allowance, budget,
                      [&](Effort& effort) { return solveOnGrid(game, question, *plan, effort.budget()); });
    } catch (const InputError&) {
        // The fault may lie in a state that play never meets.
        return std::nullopt;
    }
}

std::optional<Answer> forceGrid(const Game& game, const Question& question, Budget& budget) {
    try {
        const std::optional<GridPlan> plan = gridSizeOf(game) ? planGrid(game, budget) : std::nullopt;
        return plan ? std::optional(solveOnGrid(game, question, *plan, budget)) : std::nullopt;
    } catch (const Unsuited&) {
        return std::nullopt;
    }
}

} // namespace nos
