#pragma once

#include "core/game/answer.h"
#include "core/synthesis/design.h"

/// Picks the representation of beliefs for a game. Every choice goes by counted work and none by time, so a game has
/// the same answer and the same machine on every run.
namespace nos {

/// Throws OutOfBudget and InputError.
Answer answerQuestion(const Game& game, const Question& question, Representation representation, Budget& budget);

} // namespace nos
