#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "app/cli/interruption.h"
#include "app/cli/level_table.h"
#include "app/cli/named_controller.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/control/verdict_text.h"
#include "core/explain/remedies.h"
#include "core/explain/why_not.h"
#include "core/network/network_storage.h"
#include "core/runs/shown_state.h"
#include "core/synthesis/design.h"

#include <algorithm>

namespace nos::cli {
namespace {

constexpr double defaultExplainSeconds = 20;
constexpr std::size_t mostControllersExplained = 3;
constexpr std::size_t nearestSystemsShown = 6;
constexpr std::size_t mostSystemsShown = 12;
constexpr std::size_t mostStepsShown = 60;

std::string losingRunTable(const Network& network, const Goal& goal, const Failure& failure) {
    const GameRun& run = failure.run;
    if (run.steps.empty())
        return {};
    std::vector<TextTable::Column> columns{{"Step", true}};
    std::vector<std::function<std::string(const GameStep&)>> cells;
    const auto addInput = [&](SystemId system, std::uint32_t input, auto values, std::size_t column) {
        // In a run of cells a real input has no one value.
        if (network.systems[system].type->inputs()[input].values.axis() != nullptr)
            return;
        columns.push_back({printable(network.inputName(system, input)), true});
        cells.emplace_back([=, &network](const GameStep& step) {
            const Domain& domain = network.systems[system].type->inputs()[input].values;
            return (step.*values).empty() ? "" : printable(toText(domain.at((step.*values)[column])));
        });
    };
    for (std::size_t actor = 0; actor < run.systems.size(); ++actor) {
        const NetworkSystem& system = network.systems[run.systems[actor]];
        const bool isBlamed = std::ranges::count(failure.blamedSystems, run.systems[actor]) > 0;
        if (std::ranges::count(run.blurred, run.systems[actor]) > 0)
            continue;
        if (actor >= nearestSystemsShown &&
            ((!isBlamed && actor >= goal.plant.size()) || cells.size() == mostSystemsShown))
            continue;
        columns.push_back({printable(system.name), true});
        cells.emplace_back([actor, &system](const GameStep& step) {
            return printable(toSource(shownState(*system.type, step.states[actor])));
        });
    }
    const std::size_t unshown = run.systems.size() - cells.size();
    for (std::size_t drive = 0; drive < goal.drives.size(); ++drive)
        addInput(goal.drives[drive].system, goal.drives[drive].input, &GameStep::controls, drive);
    for (const OpenInput& input : failure.blamedInputs) {
        const auto column = std::find(run.openInputs.begin(), run.openInputs.end(), input) - run.openInputs.begin();
        addInput(input.system, input.input, &GameStep::openInputs, static_cast<std::size_t>(column));
    }
    TextTable table(std::move(columns));
    for (std::size_t time = run.steps.size() - std::min(run.steps.size(), mostStepsShown); time < run.steps.size();
         ++time) {
        std::vector<std::string> row{std::to_string(time)};
        for (const auto& cell : cells)
            row.push_back(cell(run.steps[time]));
        table.addRow(std::move(row));
    }
    return table.text() + (unshown == 0 ? "" : "Not shown: " + counted(unshown, "more system") + ".\n");
}

void printWhyNot(const std::shared_ptr<const Network>& network, const Result& result, GoalId goal, Level level,
                 const Budget& budget) {
    print("\nWhy not at level " + std::to_string(level) + "?\n");
    try {
        if (const auto failure = whyNot(network, result, goal, level, budget))
            print(printableSentence(failure->summary) + "\n\n" +
                  losingRunTable(*network, network->goals[goal], *failure));
        else
            print("It wins its own game there, but not under the promises that the others can keep.\n");
    } catch (const OutOfBudget& shortage) {
        print(std::string("No losing run was found before ") +
              (shortage.shortage() == Shortage::Cancelled ? "the search was " : "") + shortage.what() + ".\n");
    }
}

void printRemedies(const Model& model, const std::shared_ptr<const Network>& network, const Result& result, GoalId goal,
                   const Budget& budget) {
    const bool isSolved = result.controllers[goal].verdict == Verdict::Solved;
    print(isSolved ? "\nWhat could it do without? Each was tried alone.\n"
                   : "\nWhat would help? Each was tried alone.\n");
    const Remedies remedies = findRemedies(model, network, result, goal, budget, [](const Remedy& remedy) {
        print("- " + printableSentence(remedy.text) + ": solved at level " + std::to_string(remedy.level) + ".\n");
        if (!remedy.detail.empty())
            print("  " + printableSentence(remedy.detail) + "\n");
    });
    if (!remedies.diagnosis.empty())
        print(printableSentence(remedies.diagnosis) + "\n");
    if (!remedies.isComplete)
        print("Not everything could be tried; a longer --time-limit may find more.\n");
    else if (remedies.found.empty())
        print(isSolved ? "It needs every reading that it has.\n" : "Nothing that was tried helps.\n");
}

void explainController(const Model& model, const std::shared_ptr<const Network>& network, const Result& result,
                       GoalId goal, const Budget& budget, double seconds) {
    const ControllerResult& entry = result.controllers[goal];
    print(printable(network->goals[goal].name) + " is " + describeVerdict(*network, entry.verdict) +
          (entry.levels.empty() ? "" : " at level " + std::to_string(entry.levels.back().level)) +
          " (stopped: " + std::string(toText(entry.stopped)) + ").\n");
    if (const LevelResult* failed = deepestFailed(entry.levels))
        printWhyNot(network, result, goal, failed->level, budget.withSeconds(seconds));
    printRemedies(model, network, result, goal, budget.withSeconds(seconds));
}

/// Those that are not solved; if all are, all.
std::vector<GoalId> controllersToExplain(const Result& result) {
    std::vector<GoalId> goals;
    for (GoalId goal = 0; goal < result.controllers.size(); ++goal) {
        if (result.verdict == Verdict::Solved || result.controllers[goal].verdict != Verdict::Solved)
            goals.push_back(goal);
    }
    return goals;
}

ExitCode runExplain(const Arguments& arguments) {
    const std::string path = arguments.text("MODEL");
    const double seconds = arguments.number("--time-limit").value_or(defaultExplainSeconds);
    const DesignOptions options{.level = arguments.count("--level", 0, wholeLevel - 1), .totalSeconds = seconds};
    const Interruption interruption;
    const Budget budget(interruption.token());
    Model model;
    LoadedNetwork loaded = openNetwork(path, budget, Warnings::Find, &model);
    if (arguments.has("RESULT")) {
        // A result file has no promises and no games, so only its cells are of use.
        openResult(arguments.text("RESULT"), loaded, budget);
        setCells(model, loaded.network->storage->cells);
    }
    const auto named = namedController(arguments, *loaded.network);
    const auto explain = [&] {
        const Result result = design(*loaded.network, options, {.stop = interruption.token()});
        const std::vector<GoalId> goals = named ? std::vector{*named} : controllersToExplain(result);
        if (goals.empty())
            print("The model has no controllers.\n");
        for (std::size_t at = 0; at < std::min(goals.size(), mostControllersExplained); ++at) {
            print(at == 0 ? "" : "\n\n");
            explainController(model, loaded.network, result, goals[at], budget, seconds);
        }
        if (goals.size() > mostControllersExplained)
            print("\nThat leaves " + counted(goals.size() - mostControllersExplained, "controller") +
                  "; name one with --controller.\n");
        if (isUnsolvedUnderContracts(*loaded.network, result))
            print("\n" + std::string(contractsCaveat) + "\n");
        return named ? result.controllers[*named].verdict : result.verdict;
    };
    return exitCodeOf(inFile(path, explain, loaded.lines));
}

} // namespace

Command explainCommand() {
    return {"explain",
            "Say why a controller fails, and what would help",
            {{"MODEL", "", "The model file", true},
             {"RESULT", "", "A result file for it, whose cells are used (default: those of the model)"},
             {"--controller", "NAME", "The controller to explain (default: the first few that fail)"},
             {"--level", "K", "Explain level K (default: the deepest that fails)"},
             {"--time-limit", "S", "Seconds for the design, and for each search after it (default: 20)"}},
            {"nos explain ring.nos", "nos explain ring.nos --controller heater1 --level 0"},
            runExplain};
}

} // namespace nos::cli
