#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "app/cli/interruption.h"
#include "app/cli/named_controller.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/export/run_csv.h"
#include "core/io/atomic_file.h"
#include "core/runs/simulator.h"

#include <algorithm>
#include <iostream>

namespace nos::cli {
namespace {

/// Hands what is streamed into it to a file in large pieces.
class FileBuffer : public std::streambuf {
public:
    explicit FileBuffer(const std::filesystem::path& path) : file_(path) {}

    void commit() {
        file_.write(held_);
        file_.commit();
    }

protected:
    std::streamsize xsputn(const char* text, std::streamsize count) override {
        constexpr std::size_t piece = 1U << 20U;
        held_.append(text, static_cast<std::size_t>(count));
        if (held_.size() >= piece) {
            file_.write(held_);
            held_.clear();
        }
        return count;
    }

private:
    AtomicFile file_;
    std::string held_;
};

void deliverRun(const Run& run, const std::optional<std::filesystem::path>& path) {
    if (!path || isStandardOutput(*path)) {
        writeRunCsv(run, std::cout);
        return flushOutput();
    }
    FileBuffer buffer(*path);
    std::ostream stream(&buffer);
    stream.exceptions(std::ios::badbit);
    writeRunCsv(run, stream);
    buffer.commit();
}

/// Long enough for every `reach` goal to be met.
std::uint64_t usualSteps(const Result& result) {
    return std::max<std::uint64_t>(100, mostClaimedSteps(result));
}

ExitCode runSimulate(const Arguments& arguments) {
    if (arguments.has("--worst-case") && !arguments.has("RESULT"))
        throw UsageError("--worst-case works against controllers, so it needs RESULT.");
    const auto out = outputPath(arguments, {"MODEL", "RESULT"});
    const auto wanted = arguments.count("--steps", 0, 1'000'000'000);
    SimulationOptions options{.chooser = arguments.has("--worst-case") ? Chooser::WorstCase : Chooser::Random,
                              .seed =
                                  arguments.count("--seed", 0, std::numeric_limits<std::uint64_t>::max()).value_or(1),
                              .goesPastDone = arguments.has("--past-done")};
    LoadedNetwork loaded = openNetwork(arguments.text("MODEL"));
    const Result result = arguments.has("RESULT") ? openResult(arguments.text("RESULT"), loaded) : Result{};
    if (const auto target = namedController(arguments, *loaded.network))
        options.targets = {*target};
    if (!options.targets.empty() && options.chooser != Chooser::WorstCase)
        throw UsageError("--controller says whom --worst-case works against, and means nothing without it.");

    Simulator simulator(loaded.network, result, options);
    const std::uint64_t steps = wanted.value_or(usualSteps(result));
    const std::uint64_t made = [&] {
        const Interruption interruption;
        return simulator.advance(steps, Budget(interruption.token()).withMemory(usualMemoryLimit()));
    }();
    deliverRun(simulator.run(), out);

    const Ending& ending = simulator.run().ending();
    if (ending.kind == Ending::Kind::ModelFault)
        throw FileError(arguments.text("MODEL"), {{ending.text}});
    if (ending.kind != Ending::Kind::None) {
        printError(ending.text + "\n");
        if (ending.kind == Ending::Kind::Untraceable)
            return ExitCode::Undecided;
        return ending.isFailure() ? ExitCode::Failure : ExitCode::Success;
    }
    if (made == steps)
        return ExitCode::Success;
    printError("The run was stopped, or ran out of memory, after " + counted(made, "step") + ".\n");
    return ExitCode::Undecided;
}

} // namespace

Command simulateCommand() {
    return {"simulate",
            "Write one run of the closed loop as CSV",
            {{"MODEL", "", "The model file", true},
             {"RESULT", "", "The result file that synth wrote for it (default: none, and all inputs are free)"},
             {"--steps", "N", "Stop at step N at the latest (default: 100, or as many as the goals take)"},
             {"--seed", "S", "The seed of the random choices (default: 1)"},
             {"--worst-case", "", "Choose what drives the plants to the edge of their bands and delays them"},
             {"--controller", "NAME", "With --worst-case: work against this controller alone"},
             {"--past-done", "", "Go on after every controller has reached its goal"},
             {"--out", "FILE", "Write here instead of to standard output"}},
            {"nos simulate ring.nos ring.json",
             "nos simulate offices.nos offices.json --steps 500 --worst-case --out run.csv"},
            runSimulate};
}

} // namespace nos::cli
