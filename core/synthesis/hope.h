#pragma once

#include "core/game/answer.h"
#include "core/synthesis/design.h"

namespace nos {

/// Whether it can be proved, with an effort in proportion to what `budget` has spent, that an optimisticGame() is
/// lost: from all of the groups under Need::Any, and from one of them under Need::All.
bool provesOptimisticLoss(const Game& optimistic, const Question& question, Representation representation,
                          bool triesDiagramsFirst, Budget& budget);

} // namespace nos
