#pragma once

#include "core/control/result.h"

namespace nos {

/// Looks for a true initial state, and a fixed behaviour of all that the controller does not drive, under which every
/// sequence of its controls fails. No cells, readings or levels can mend that. It tries each sequence on the equations,
/// by numerical integration, so it only finds failures that come soon. Returns a few sentences on what it found. Throws
/// OutOfBudget and InputError.
std::optional<std::string> findRealLoss(const std::shared_ptr<const Network>& network, const Result& result,
                                        GoalId goal, Level level, Budget budget);

} // namespace nos
