#pragma once

#include "core/explain/opponent.h"
#include "core/game/game.h"

namespace nos {

/// What the controllers promised at a level. Without contracts it is empty.
struct Promises {
    std::vector<double> accuracies; ///< by goal
    /// One whose plant can keep no promise at all, under those of the others. The level then has no controller.
    std::optional<GoalId> breaker;
};

/// Where the result has none for a real network, they are worked out anew, from `first` on. Throws OutOfBudget.
Promises promisesAt(const Network& network, const Result& result, GoalId first, Level level, Budget& budget);
/// The game that a controller played at a level, under that level's promises.
Game levelGame(const Network& network, const Promises& promises, GoalId goal, Level level, double accuracy);
bool isWon(const Game& game, Budget& budget);
/// As the function of that name in opponent.h, for a game of that level.
std::unique_ptr<Opponent> makeOpponent(const std::shared_ptr<const Network>& network, const Result& result,
                                       const Game& game, Level level, Budget budget);

/// A run with no steps yet: what its columns mean.
GameRun emptyRunOf(const Game& game);

/// Its place in GameRun::systems, and so in Game::actors.
std::size_t actorOf(const GameRun& run, SystemId system);

/// The value of each input of a member at a step that has controls.
std::vector<ValueIndex> inputsAt(const Game& game, const GameRun& run, const GameStep& step, std::size_t actor);

/// Sets `next` as SystemType::successors() does, but with real inputs within `spans`.
void successorsOf(const Actor& actor, StateId state, std::span<const ValueIndex> inputs,
                  std::span<const Interval> spans, std::vector<StateId>& next);
/// Empty unless the game is real.
inline std::span<const Interval> spansAt(const GameStep& step, std::size_t actor) {
    return actor < step.spans.size() ? step.spans[actor] : std::span<const Interval>();
}
/// Why a member may leave its range in a step, if it may.
std::optional<RangeExit> rangeExitOf(const Actor& actor, StateId state, std::span<const ValueIndex> inputs,
                                     std::span<const Interval> spans);

} // namespace nos
