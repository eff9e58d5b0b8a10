#pragma once

#include "app/cli/command.h"
#include "core/control/result.h"

namespace nos::cli {

/// The levels that each controller went through, and how it ended. Controllers that played the same games are one row.
/// Unless `listsAll`, a long table is cut short, keeping the controllers that are not solved.
std::string levelTable(const Network& network, const Result& result, bool listsAll);

/// Seconds from the start of a command to the end of each of its parts.
struct RunTimes {
    double read = 0;
    double designed = 0;
    double written = 0;
};

/// Where the time of a long run went, and last the verdict, with how many controllers are solved.
std::string verdictLines(const Network& network, const Result& result, const RunTimes& times);

ExitCode exitCodeOf(Verdict verdict);

} // namespace nos::cli
