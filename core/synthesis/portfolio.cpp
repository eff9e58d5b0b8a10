#include "core/synthesis/portfolio.h"

#include "core/game/bit_arena.h"
#include "core/game/solve.h"
#include "core/game/variants.h"
#include "core/synthesis/attempts.h"
#include "core/synthesis/grid_attempt.h"

namespace nos {
namespace {

/// Lists and diagrams take turns, each with an allowance that grows, so a game costs a small multiple of what the
/// better of the two needs.
constexpr std::uint64_t firstListAllowance = 400'000;

constexpr std::uint64_t allowanceGrowth = 8;
/// By then an allowance is more than any memory holds.
constexpr int mostTurns = 12;

constexpr std::size_t mostWorldsOfWideBeliefs = 512;
constexpr std::size_t mostWorldsWhenForced = 8192;

/// With fewer joint states of the systems that are read, the game itself is quick. With more, no table holds them.
constexpr std::uint64_t fewestJumps = 256;
constexpr std::uint64_t mostJumps = 1U << 20U;
constexpr std::uint64_t firstJumpingSteps = 1U << 18U;
constexpr std::uint64_t mostJumpingSteps = 1U << 28U;
constexpr std::uint64_t jumpingGrowth = 4;

/// An opponent that never changes its inputs leaves a far smaller game, and what is lost even there is lost.
std::optional<Answer> loseToSteadyOpponent(const Game& game, const Question& question, Budget& budget) {
    Question open{question.need, question.groups};
    for (unsigned attempt = 0; const auto steady = pinnedGame(game, Pinned::Opponent, attempt); ++attempt) {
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
    for (std::size_t freeActors = game.ownCount; freeActors < game.actors.size(); freeActors += 1 + freeActors / 2) {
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

bool readsManyStates(const Game& game) {
    std::uint64_t states = 1;
    std::uint32_t last = 0;
    for (const Sensor sensor : game.sensors) {
        if (sensor.actor < game.ownCount || std::exchange(last, sensor.actor) == sensor.actor)
            continue;
        if (!game.isFullyRead(sensor.actor))
            return false;
        states = cappedProduct(states, game.actors[sensor.actor].type->stateCount());
    }
    return states >= fewestJumps && states <= mostJumps;
}

/// Where several neighbours are read, each belief can have thousands of successors of its own. If the neighbours may
/// jump anywhere, all beliefs share a few outcomes, and what is won even so is won. The game itself gets equal turns,
/// since it is the smaller one where the neighbours move predictably.
std::optional<Answer> winAgainstJumpingNeighbours(const Game& game, const Question& question, Budget& budget) {
    const bool mayLeave =
        game.isReal && !std::ranges::all_of(std::span(game.actors).subspan(game.ownCount), &Actor::staysInRange);
    if (question.wantsFewestSteps || mayLeave || !readsManyStates(game))
        return std::nullopt;
    const Game jumping = jumpingGame(game);
    const Question all{Need::All, question.groups, question.wantsMachine};
    const auto play = [&](const Game& played, const Question& asked, std::uint64_t steps) {
        return within(steps, budget, [&](Effort& limited) {
            // Wide work does not grow with the turns, or it would keep diagrams from theirs.
            Effort effort(limited.budget(), firstListAllowance);
            return solveWithLists(played, asked, effort);
        });
    };
    for (std::uint64_t steps = firstJumpingSteps; steps <= mostJumpingSteps; steps *= jumpingGrowth) {
        auto answer = play(game, question, steps);
        if (!answer && steps == firstJumpingSteps)
            answer = loseToSteadyOpponent(game, question, budget);
        if (answer)
            return answer;
        answer = play(jumping, all, steps);
        if (answer)
            return answer->wonGroups.empty() ? std::nullopt : std::move(answer);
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

/// One of the two may run out of memory, or crash, where the other would not. After that it is not tried again.
template <typename Attempt>
std::optional<Answer> unlessBroken(std::optional<Shortage>& breakdown, const Attempt& attempt) {
    try {
        return breakdown ? std::nullopt : attempt();
    } catch (const OutOfBudget& shortage) {
        if (shortage.shortage() != Shortage::Memory && shortage.shortage() != Shortage::Crash)
            throw;
        breakdown = shortage.shortage();
    } catch (const std::bad_alloc&) {
        breakdown = Shortage::Memory;
    }
    return std::nullopt;
}

/// What answers most games, at little cost where it does not.
std::optional<Answer> tryFirst(const Game& game, const Question& question, Budget& budget) {
    if (std::optional<Shortage> breakdown;
        auto answer = unlessBroken(breakdown, [&] { return winAgainstJumpingNeighbours(game, question, budget); }))
        return answer;
    if (std::optional<Shortage> breakdown;
        auto answer = unlessBroken(breakdown, [&] { return tryGrid(game, question, budget); }))
        return answer;
    // If this runs out of memory the beliefs are small and many, which diagrams do not help with.
    if (auto answer = tryWrittenOut(game, question, firstListAllowance, budget))
        return answer;
    Effort effort(budget, firstListAllowance);
    if (auto answer = tryBitSets(game, question, effort, mostWorldsOfWideBeliefs))
        return answer;
    return loseToSteadyOpponent(game, question, budget);
}

Answer answerByTurns(const Game& game, const Question& question, Budget& budget) {
    std::uint64_t listAllowance = firstListAllowance;
    std::uint64_t diagramAllowance = firstDiagramAllowance;
    const auto byNearOpponent = [&] { return loseToNearOpponent(game, question, listAllowance, budget); };
    const auto byDiagrams = [&] { return tryDiagrams(game, question, Sight::Readings, diagramAllowance, budget); };
    const auto byLists = [&] { return tryWrittenOut(game, question, listAllowance, budget); };
    std::optional<Shortage> listsBroke;
    std::optional<Shortage> diagramsBroke;
    for (int turn = 0; turn < mostTurns && !(listsBroke && diagramsBroke); ++turn) {
        if (auto answer = unlessBroken(listsBroke, byNearOpponent))
            return std::move(*answer);
        if (auto answer = unlessBroken(diagramsBroke, byDiagrams))
            return std::move(*answer);
        listAllowance *= allowanceGrowth;
        diagramAllowance *= allowanceGrowth;
        if (auto answer = unlessBroken(listsBroke, byLists))
            return std::move(*answer);
    }
    throw OutOfBudget(diagramsBroke.value_or(Shortage::Memory));
}

} // namespace

Answer answerQuestion(const Game& game, const Question& question, Representation representation, Budget& budget) {
    if (representation == Representation::Automatic) {
        std::optional<Answer> answer = tryFirst(game, question, budget);
        return answer ? std::move(*answer) : answerByTurns(game, question, budget);
    }
    if (representation == Representation::Diagrams && !game.isReal)
        return tryDiagrams(game, question, Sight::Readings, Effort::unlimited, budget).value();
    if (auto answer = representation == Representation::Grid ? forceGrid(game, question, budget) : std::nullopt)
        return std::move(*answer);
    Effort effort(budget);
    if (representation == Representation::Sets) {
        if (auto answer = tryBitSets(game, question, effort, mostWorldsWhenForced))
            return std::move(*answer);
    }
    return solveWithLists(game, question, effort);
}

} // namespace nos
