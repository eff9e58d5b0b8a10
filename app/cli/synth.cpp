#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "app/cli/interruption.h"
#include "app/cli/level_table.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/io/result_file.h"
#include "core/synthesis/checkpoint.h"
#include "core/synthesis/design.h"
#include "core/synthesis/refine.h"
#include "core/synthesis/thread_runner.h"

#include <condition_variable>
#include <deque>
#include <mutex>

namespace nos::cli {
namespace {

constexpr std::uint64_t mostHalvings = 30;
constexpr std::uint64_t mostThreads = 4096;
constexpr std::uint64_t longestEnforced = 100'000;
constexpr std::uint64_t mostMegabytes = 1'000'000'000;

std::optional<Level> levelArgument(const Arguments& arguments, std::string_view name) {
    const std::string text = arguments.text(name);
    if (lowerCase(text) == "whole")
        return wholeLevel;
    if (text.find_first_not_of("0123456789") != std::string::npos)
        throw UsageError(std::string(name) + " must be a level from 0, or \"whole\", not " + inQuotes(text) + ".");
    return arguments.count(name, 0, wholeLevel - 1);
}

DesignOptions designOptionsOf(const Arguments& arguments) {
    DesignOptions options;
    options.level = levelArgument(arguments, "--level");
    options.maxLevel = levelArgument(arguments, "--max-level");
    if (options.level && options.maxLevel && *options.level > *options.maxLevel)
        throw UsageError("--level is deeper than --max-level.");
    options.until = static_cast<Until>(arguments.choice("--until", {"solved", "enforced", "whole"}).value_or(0));
    options.fromScratch = arguments.has("--from-scratch");
    options.bestAccuracy = arguments.has("--best-accuracy");
    options.fastest = arguments.has("--fastest");
    options.enforcedLength = arguments.count("--enforced", 1, longestEnforced).value_or(0);
    options.threads = static_cast<unsigned>(arguments.count("--threads", 1, mostThreads).value_or(0));
    options.levelSeconds = arguments.number("--level-time").value_or(options.levelSeconds);
    options.totalSeconds = arguments.number("--time-limit");
    options.memoryMegabytes = arguments.count("--memory-limit", 1, mostMegabytes);
    options.representation = static_cast<Representation>(
        arguments.choice("--representation", {"auto", "flat", "sets", "diagrams", "grid"}).value_or(0));
    return options;
}

double secondsSince(Budget::Clock::time_point start) {
    return std::chrono::duration<double>(Budget::Clock::now() - start).count();
}

Result designWithProgress(const Network& network, const DesignOptions& options, DesignContext context) {
    std::mutex mutex;
    std::string status = "Designing";
    std::string levelName;
    ProgressLine progress;
    std::jthread ticker;
    if (progress.isOnTerminal()) {
        context.observer.onProgress = [&](Level level, std::size_t done, std::size_t total) {
            const std::scoped_lock lock(mutex);
            levelName = "Level " + std::to_string(level) + ": ";
            status = levelName + formatCount(done) + " of " + counted(total, "game");
        };
        context.observer.onGameProgress = [&](GameProgress game) {
            const std::scoped_lock lock(mutex);
            status = levelName + (game.stage == GameProgress::Stage::Moves ? "moves of " : "decided ") +
                     formatCount(game.done) + " of " + counted(game.total, "state");
        };
        // One game can take long, and the clock shows that it is alive.
        ticker = std::jthread([&, start = Budget::Clock::now()](const std::stop_token& done) {
            std::condition_variable_any pause;
            std::unique_lock lock(mutex);
            while (!pause.wait_for(lock, done, std::chrono::milliseconds(150), [&] { return done.stop_requested(); }))
                progress.show(status + ", " + std::to_string(static_cast<int>(secondsSince(start))) +
                              " s. Ctrl-C keeps what is found.");
        });
    }
    return design(network, options, context);
}

/// A job on several machines can lose one, so it keeps a checkpoint unasked.
std::optional<std::filesystem::path> checkpointPath(const Arguments& arguments,
                                                    const std::optional<std::filesystem::path>& out, bool isSpread) {
    if (arguments.has("--checkpoint")) {
        const std::filesystem::path path = arguments.text("--checkpoint");
        if (path == "-" || (out && std::filesystem::weakly_canonical(std::filesystem::absolute(path)) ==
                                       std::filesystem::weakly_canonical(std::filesystem::absolute(*out))))
            throw UsageError("--checkpoint needs a file of its own.");
        return path;
    }
    std::error_code ignored;
    if (!isSpread || !out || isStandardOutput(*out) || std::filesystem::is_other(*out, ignored))
        return std::nullopt;
    return out->string() + ".checkpoint";
}

std::string cellLines(const RefinedDesign& made, unsigned halvings) {
    std::string text;
    if (!made.changed.empty())
        text += "Refined to " + printableSentence(describeCells(made.changed)) +
                ". The result records that, and the model file is unchanged.\n";
    if (!made.obstacle.empty())
        text += printableSentence(made.obstacle) + "\n";
    if (halvings == 0 && made.network->isReal && isFailure(made.result.verdict))
        text += "Finer cells may do better: --refine N halves them, and nos explain looks for the cause.\n";
    return text;
}

ExitCode runSynth(const Arguments& arguments, GameRunner* ranks) {
    const auto start = Budget::Clock::now();
    const std::string path = arguments.text("MODEL");
    DesignOptions options = designOptionsOf(arguments);
    const auto halvings = static_cast<unsigned>(arguments.count("--refine", 0, mostHalvings).value_or(0));
    const auto out = outputPath(arguments, {"MODEL"});
    const auto checkpointFile = checkpointPath(arguments, out, ranks != nullptr);

    const Interruption interruption;
    const LoadedNetwork loaded = openNetwork(path, Budget(interruption.token()), Warnings::Find);
    RunTimes times{.read = secondsSince(start)};
    Budget budget(interruption.token());
    if (options.totalSeconds)
        budget = budget.withSeconds(std::max(0.0, *options.totalSeconds - times.read));
    ThreadRunner threads(options.threads);
    GameRunner& runner = ranks != nullptr ? *ranks : threads;
    std::deque<Checkpoint> checkpoints;
    const Designer designer = [&](const Network& network, std::optional<double> seconds) {
        // Each set of cells is another model to a checkpoint, and needs a file of its own.
        if (checkpointFile)
            checkpoints.emplace_back(checkpointFile->string() +
                                         (checkpoints.empty() ? "" : "." + std::to_string(checkpoints.size())),
                                     network, runner);
        options.totalSeconds = seconds;
        const DesignContext context{.stop = interruption.token(),
                                    .runner = checkpointFile ? &checkpoints.back() : &runner};
        Result result = inFile(
            path, [&] { return designWithProgress(network, options, context); }, loaded.lines);
        if (checkpointFile)
            checkpoints.back().finish(result);
        return result;
    };
    const RefinedDesign made = designWithRefinement(loaded.realModel.get(), loaded.network, halvings, designer, budget);
    const Network& network = *made.network;
    const Result& result = made.result;
    times.designed = secondsSince(start);

    // The file comes first: a reader that closes our output early must not cost the result.
    const auto say = out && isStandardOutput(*out) ? printError : print;
    if (out)
        saveResult(network, result, *out);
    for (const Checkpoint& checkpoint : checkpoints) {
        for (const std::string& note : checkpoint.notes())
            printError(note + "\n");
    }
    checkpoints.clear();
    times.written = secondsSince(start);
    const std::string reminder = loaded.warnings.empty()
                                     ? ""
                                     : "The model has " + counted(loaded.warnings.size(), "warning") +
                                           ", so the verdict may not mean what you intend.\n";
    say(levelTable(network, result, arguments.has("--all")) + reminder + cellLines(made, halvings) +
        verdictLines(network, result, times));
    return exitCodeOf(result.verdict);
}

} // namespace

Command synthCommand(GameRunner* runner) {
    return {"synth",
            "Design the controllers, level by level",
            {{"MODEL", "", "The model file", true},
             {"--out", "RESULT", "The result file to write"},
             {"--level", "K", "Decide exactly level K: a number, or whole"},
             {"--max-level", "K", "Go no deeper than level K"},
             {"--until", "GOAL", "Go on until: solved (default), enforced or whole"},
             {"--from-scratch", "", "Let no level reuse another"},
             {"--best-accuracy", "", "Find the best accuracy at each level"},
             {"--fastest", "", "Find the controller that takes the fewest steps"},
             {"--refine", "N", "While design fails, halve the cells of real variables, up to N times"},
             {"--enforced", "L", "Count the enforced words of each length up to L"},
             {"--threads", "N", "Use N threads (default: all cores)"},
             {"--level-time", "S", "Seconds for one controller at one level (default: 30)"},
             {"--time-limit", "S", "Seconds for everything (default: no limit)"},
             {"--memory-limit", "MB", "Megabytes of memory (default: half the machine's)"},
             {"--representation", "R", "Hold beliefs as: auto (default), flat, sets, diagrams or grid"},
             {"--checkpoint", "FILE", "Keep finished games here, and go on from those that it holds"},
             {"--all", "", "List every kind of controller, however long the table"}},
            {"nos synth ring.nos --out ring.result.json", "nos synth ring.nos --best-accuracy --until whole",
             "nos synth fox.nos --fastest --time-limit 60 --memory-limit 500"},
            [runner](const Arguments& arguments) { return runSynth(arguments, runner); }};
}

} // namespace nos::cli
