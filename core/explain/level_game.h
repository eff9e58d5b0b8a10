#pragma once

#include "core/explain/opponent.h"
#include "core/game/game.h"

namespace nos {

/// The game that a controller played at a level, at its required accuracy and under that level's promises.
Game levelGame(const Network& network, const Result& result, GoalId goal, Level level);

/// A run with no steps yet: what its columns mean.
GameRun emptyRunOf(const Game& game);

/// Its place in GameRun::systems, and so in Game::actors.
std::size_t actorOf(const GameRun& run, SystemId system);

/// The value of each input of a member at a step that has controls.
std::vector<ValueIndex> inputsAt(const Game& game, const GameRun& run, const GameStep& step, std::size_t actor);

} // namespace nos
