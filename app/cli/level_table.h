#pragma once

#include "app/cli/command.h"
#include "core/control/result.h"

namespace nos::cli {

/// The levels that each controller went through, and how it ended. Controllers that played the same games are one row.
/// Unless `listsAll`, a long table is cut short, keeping the controllers that are not solved.
std::string levelTable(const Network& network, const Result& result, bool listsAll);

/// One sentence: the verdict, how many controllers are solved, and the time.
std::string verdictLine(const Result& result, double seconds);

ExitCode exitCodeOf(Verdict verdict);

} // namespace nos::cli
