#pragma once

#include "core/game/answer.h"
#include "core/synthesis/design.h"

/// Picks the representation of beliefs for a game. Every choice goes by counted work and none by time, so a game has
/// the same answer and the same machine on every run.
namespace nos {

/// Throws OutOfBudget and InputError.
Answer answerQuestion(const Game& game, const Question& question, Representation representation, Budget& budget);

/// Whether it can be proved, with an effort in proportion to what `budget` has spent, that an optimisticGame() is
/// lost: from all of the groups under Need::Any, and from one of them under Need::All.
bool provesOptimisticLoss(const Game& optimistic, const Question& question, Representation representation,
                          bool triesDiagramsFirst, Budget& budget);

} // namespace nos
