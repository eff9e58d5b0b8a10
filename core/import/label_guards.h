#pragma once

#include "core/import/dot_moves.h"

/// Labels that are conditions, or have one in square brackets. Both functions throw InputError.
namespace nos {

/// Makes every label a guard, and returns true, if the labels are Boolean formulas.
bool readAsConditions(std::vector<Move>& moves);

/// Moves the `[guard]` of each label that has one from Move::input to Move::guard.
void splitGuards(std::vector<Move>& moves);

} // namespace nos
