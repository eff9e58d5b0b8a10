#pragma once

#include "core/explain/why_not.h"
#include "core/game/game.h"

namespace nos {

/// Follows the plant's last state back through everything that it depended on, and fills in the blamed inputs and
/// systems of `failure` from its run. A state depends on an input if another value of it alone would have ruled it out.
void assignBlame(const Game& game, Failure& failure);

} // namespace nos
