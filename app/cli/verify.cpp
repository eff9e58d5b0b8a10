#include "core/verification/verify.h"
#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "app/cli/interruption.h"
#include "app/cli/level_table.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/export/run_csv.h"
#include "core/io/atomic_file.h"

#include <sstream>

namespace nos::cli {
namespace {

std::string methodText(const ControllerResult& entry, Method method) {
    if (!entry.controller)
        return "it has no machine";
    if (method == Method::SubNetwork)
        return "sub-network of level " + std::to_string(entry.controller->level);
    return method == Method::WholeNetwork ? "whole network"
           : method == Method::Samples    ? "sample runs only"
                                          : "nothing";
}

std::string startsText(const Network& network, const Result& result, GoalId goal) {
    const Starts starts(network, network.goals[goal]);
    const bool hasMachine = result.controllers[goal].controller.has_value();
    if (!starts.areListed())
        return hasMachine ? "all" : "none";
    const std::size_t some = partialClaim(result, goal).size();
    return formatCount(!hasMachine ? 0 : some > 0 ? some : starts.count()) + " of " + formatCount(starts.count());
}

/// A long table keeps only the controllers that are not solved and verified.
std::string checkTable(const Network& network, const Result& result, const Verification& verification) {
    constexpr std::size_t mostRows = 20;
    TextTable table({{"Controller"}, {"Outcome"}, {"Explored"}, {"States", true}, {"Verdict"}, {"Starts", true}});
    std::size_t rows = 0;
    for (GoalId goal = 0; goal < network.goals.size() && rows < mostRows; ++goal) {
        const ControllerCheck& check = verification.controllers[goal];
        const bool isDull = verification.failure
                                ? check.outcome != Outcome::Failed
                                : network.goals.size() > mostRows && check.outcome == Outcome::Verified &&
                                      result.controllers[goal].verdict == Verdict::Solved;
        if (isDull)
            continue;
        ++rows;
        table.addRow(
            {printable(network.goals[goal].name),
             result.controllers[goal].controller || verification.failure ? std::string(toText(check.outcome)) : "-",
             methodText(result.controllers[goal], check.method), check.states > 0 ? formatCount(check.states) : "",
             std::string(toText(result.controllers[goal].verdict)), startsText(network, result, goal)});
    }
    return rows > 0 ? table.text() + "\n" : "";
}

ExitCode runVerify(const Arguments& arguments) {
    const auto out = outputPath(arguments, {"MODEL", "RESULT"});
    const auto seconds = arguments.number("--time-limit");
    const std::uint64_t effort = arguments.count("--effort", 1, 1'000'000).value_or(1);
    LoadedNetwork loaded = openNetwork(arguments.text("MODEL"));
    const Result result = openResult(arguments.text("RESULT"), loaded);

    VerifyOptions options;
    options.wholeNetworkWork *= arguments.has("--sub-networks") ? 0 : effort;
    options.subNetworkWork *= effort;
    options.sampleWork *= effort;
    const Interruption interruption;
    Budget budget = Budget(interruption.token()).withMemory(usualMemoryLimit());
    budget = seconds ? budget.withSeconds(*seconds) : budget;
    const Verification verification = inFile(
        arguments.text("MODEL"), [&] { return verify(loaded.network, result, options, budget); }, loaded.lines);

    std::string report = checkTable(*loaded.network, result, verification) + verification.summary + "\n";
    if (verification.failure && verification.failure->run) {
        if (out) {
            std::ostringstream csv;
            writeRunCsv(*verification.failure->run, csv);
            writeFile(*out, csv.str());
        } else {
            report += "Add --out FILE to get the run as CSV.\n";
        }
    }
    (out && isStandardOutput(*out) ? printError : print)(report);
    const ExitCode ofVerdict = arguments.has("--require-solved") ? exitCodeOf(result.verdict) : ExitCode::Success;
    if (verification.outcome == Outcome::Failed || ofVerdict == ExitCode::Failure)
        return ExitCode::Failure;
    return verification.outcome == Outcome::Inconclusive ? ExitCode::Undecided : ofVerdict;
}

} // namespace

Command verifyCommand() {
    return {"verify",
            "Check a result's controllers in closed loop, independently of design",
            {{"MODEL", "", "The model file", true},
             {"RESULT", "", "The result file that synth wrote for it", true},
             {"--out", "FILE", "If a controller fails, write the run here as CSV"},
             {"--require-solved", "", "Succeed only if every controller is solved, as well as verified"},
             {"--sub-networks", "", "Check each controller at its level, without trying the whole network first"},
             {"--effort", "N", "Explore N times as much before giving up (default: 1)"},
             {"--time-limit", "S", "Give up after S seconds"}},
            {"nos verify ring.nos ring.json", "nos verify ring.nos edited.json --out failure.csv"},
            runVerify};
}

} // namespace nos::cli
