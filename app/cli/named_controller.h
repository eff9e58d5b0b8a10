#pragma once

#include "app/cli/command.h"
#include "core/network/network.h"

namespace nos::cli {

/// The controller that --controller names, if it is given. Throws UsageError if the model has none of that name.
std::optional<GoalId> namedController(const Arguments& arguments, const Network& network);

} // namespace nos::cli
