#include "core/export/export.h"
#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "app/cli/named_controller.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/control/verdict_text.h"

namespace nos::cli {
namespace {

std::vector<std::string_view> formatNames() {
    std::vector<std::string_view> names;
    for (const ExportFormat& format : exportFormats())
        names.push_back(format.name);
    return names;
}

void refuseToReplaceInputs(const Arguments& arguments, const std::filesystem::path& file) {
    for (const char* input : {"MODEL", "RESULT"}) {
        if (std::error_code ignored; std::filesystem::equivalent(file, arguments.text(input), ignored))
            throw UsageError("The export would replace " + arguments.text(input) + ". Give another folder to --out.");
    }
    if (holdsModel(file))
        throw UsageError("The export would replace the model " + file.string() + ". Give another folder to --out.");
}

/// What someone who takes the files should know.
void warnOfShortfalls(const Network& network, const Result& result, std::optional<GoalId> only) {
    constexpr std::size_t mostWarnings = 10;
    std::size_t count = 0;
    for (GoalId goal = 0; goal < network.goals.size(); ++goal) {
        const ControllerResult& entry = result.controllers[goal];
        if (entry.verdict == Verdict::Solved || goal != only.value_or(goal) || ++count > mostWarnings)
            continue;
        printError(
            inQuotes(network.goals[goal].name) + " is " + describeVerdict(network, entry.verdict) +
            (entry.controller ? ": see the exported file for what it does achieve.\n" : ", and was left out.\n"));
    }
    if (count > mostWarnings)
        printError(formatCount(count - mostWarnings) + " more are not solved.\n");
}

ExitCode runExport(const Arguments& arguments) {
    const ExportFormat& format = exportFormats()[arguments.choice("--format", formatNames()).value()];
    const std::filesystem::path folder = arguments.text("--out");
    LoadedNetwork loaded = openNetwork(arguments.text("MODEL"));
    const Result result = openResult(arguments.text("RESULT"), loaded);
    const auto only = namedController(arguments, *loaded.network);

    const auto files =
        inFile(arguments.text("RESULT"), [&] { return exportControllers(*loaded.network, result, format, only); });
    if (folder == "-") {
        if (files.size() != 1)
            throw UsageError("This export is " + counted(files.size(), "file") +
                             ", and standard output takes one. Give a folder to --out" +
                             (format.name == "c" ? "." : ", or name a --controller."));
        warnOfShortfalls(*loaded.network, result, only);
        print(files[0].text);
        return ExitCode::Success;
    }
    for (const ExportedFile& file : files)
        refuseToReplaceInputs(arguments, folder / file.name);
    writeExportedFiles(folder, files);
    warnOfShortfalls(*loaded.network, result, only);
    for (const ExportedFile& file : files)
        print((folder / file.name).string() + "\n");
    return ExitCode::Success;
}

} // namespace

Command exportCommand() {
    const auto names = formatNames();
    return {"export",
            "Write a result's controllers as code, tables or pictures",
            {{"MODEL", "", "The model file", true},
             {"RESULT", "", "The result file that synth wrote for it", true},
             {"--format", "F", "One of " + joined(std::vector<std::string>(names.begin(), names.end()), ", "), true},
             {"--out", "DIR", "The folder to write to; it is made if need be. With -, a single file is printed", true},
             {"--controller", "NAME", "Only this controller"}},
            {"nos export ring.nos ring.json --format c --out generated",
             "nos export ring.nos ring.json --format svg --controller heater1 --out pictures"},
            runExport};
}

} // namespace nos::cli
