#pragma once

#include "core/game/game.h"

namespace nos {

/// Games that are made from another, because their answers are cheaper to find and say something about its own.

/// The same game, but the controller also picks the inputs from outside, and if asked the other controllers' controls.
/// It is played in sight of every state.
Game optimisticGame(Game game, bool choosesOtherControls);

/// An optimisticGame() as an ordinary one: what is chosen is one more control, and every variable is read. None if a
/// real input is chosen. Its machine means nothing.
std::optional<Game> withChoicesAsControls(Game optimistic);

/// Sets Actor::distance. The answers stay the same, but runs of the game are no longer runs of the network. Promises
/// rule out moves however far away they are, so a game that has any is left as it is.
Game forgettingFarActors(Game game);

/// The game on the controller's own systems and those that are read, where those may jump to any state that keeps their
/// promise, and all else is an input from outside. It has the same sensors, and a machine that wins it wins the game
/// itself, if none of the others may leave its range.
Game jumpingGame(const Game& game);

/// Whose inputs: those that the opponent picks, or those that the optimistic controller picks beside its controls.
enum class Pinned : std::uint8_t { Opponent, Controller };

/// The game with those inputs held at one value each for ever: all low in attempt 0, all high in attempt 1, then by
/// chance. It is far smaller, and what the weakened side still wins, it wins. None after a dozen attempts, or fewer if
/// there are no more ways. The first `freeActors` keep their choice.
std::optional<Game> pinnedGame(Game game, Pinned whose, unsigned attempt, std::size_t freeActors = 0);

} // namespace nos
