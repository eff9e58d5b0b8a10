#include "core/explain/why_not.h"

#include "core/explain/blame.h"
#include "core/explain/level_game.h"
#include "core/explain/narration.h"
#include "core/synthesis/portfolio.h"

#include <algorithm>
#include <set>

namespace nos {
namespace {

/// A controller that only stalls never gives the opponent cause to act, so its run blames nothing. An input is to blame
/// then if holding it at its first, middle or last value would let the controller win.
std::vector<OpenInput> findDeterringInputs(const Game& game, const GameRun& run, Budget& budget) {
    constexpr std::size_t mostInputsTried = 8;
    std::vector<OpenInput> deterring;
    for (const OpenInput& input : std::span(run.openInputs).first(std::min(run.openInputs.size(), mostInputsTried))) {
        const std::size_t actor = actorOf(run, input.system);
        const std::uint32_t count = game.actors[actor].feeds[input.input].count;
        if (count == 1)
            continue;
        for (const std::uint32_t place : std::set{0U, count / 2, count - 1}) {
            Game steady = game;
            steady.actors[actor].feeds[input.input].pin(place);
            if (isWon(steady, budget)) {
                deterring.push_back(input);
                break;
            }
        }
    }
    return deterring;
}

std::vector<GoalId> findLoosePromises(const Game& game, Budget& budget) {
    std::vector<std::size_t> loose;
    for (std::size_t plant = 1; plant < game.plants.size(); ++plant) {
        if (game.plants[plant].accuracy > 0)
            loose.push_back(plant);
    }
    const auto winsIfExact = [&](const std::vector<std::size_t>& plants) {
        Game tightened = game;
        for (const std::size_t plant : plants)
            tightened.plants[plant].accuracy = 0;
        return isWon(tightened, budget);
    };
    if (loose.empty() || !winsIfExact(loose))
        return {};
    // Leaves a set from which no promise can be spared.
    for (std::size_t at = loose.size(); at-- > 0 && loose.size() > 1;) {
        std::vector<std::size_t> fewer = loose;
        fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
        if (winsIfExact(fewer))
            loose = std::move(fewer);
    }
    std::vector<GoalId> goals;
    goals.reserve(loose.size());
    for (const std::size_t plant : loose)
        goals.push_back(game.plants[plant].goal);
    return goals;
}

std::optional<GameRun> losingRun(const std::shared_ptr<const Network>& network, const Result& result, const Game& game,
                                 Level level, Budget& budget) {
    const auto opponent = makeOpponent(network, result, game, level, budget);
    if (!opponent)
        return std::nullopt;
    while (!opponent->hasEnded()) {
        budget.spend(100);
        opponent->play(opponent->toughestControls());
    }
    return opponent->run();
}

Failure failureOf(const Network& network, const Game& game, GameRun run, Budget& budget) {
    Failure failure{.run = std::move(run)};
    assignBlame(game, failure);
    try {
        failure.loosePromises = findLoosePromises(game, budget);
        if (failure.run.ending == GameRun::Ending::NeverDone && failure.blamedInputs.empty())
            failure.blamedInputs = findDeterringInputs(game, failure.run, budget);
    } catch (const OutOfBudget& shortage) {
        // The run stands without them.
        if (shortage.shortage() == Shortage::Cancelled)
            throw;
    }
    failure.summary = narrate(network, network.goals[game.plant().goal], failure);
    return failure;
}

} // namespace

std::optional<Failure> whyNot(const std::shared_ptr<const Network>& network, const Result& result, GoalId goal,
                              Level level, Budget budget) {
    const Promises promises = promisesAt(*network, result, goal, level, budget);
    const Game game = levelGame(*network, promises, goal, level, network->goals[goal].accuracy);
    std::optional<Failure> failure;
    if (auto run = losingRun(network, result, game, level, budget))
        failure = failureOf(*network, game, std::move(*run), budget);
    if (!promises.breaker)
        return failure;

    if (!failure)
        failure = {.summary = network->goals[goal].name + " wins its own game."};
    const Goal& breaker = network->goals[*promises.breaker];
    failure->summary += " " + narrateBrokenPromise(breaker);
    if (promises.breaker == goal && failure->run.ending == GameRun::Ending::LeavesRange)
        return failure;
    const Game loosest =
        levelGame(*network, promises, *promises.breaker, level, breaker.spec->accuracies(budget).back());
    if (const auto run = losingRun(network, result, loosest, level, budget);
        run && run->ending == GameRun::Ending::LeavesRange)
        failure->summary += " At any accuracy, " + narrateRangeExit(*network, breaker, *run);
    return failure;
}

} // namespace nos
