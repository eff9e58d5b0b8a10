#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "app/cli/terminal.h"
#include "core/examples/examples.h"

#include <limits>

namespace nos::cli {
namespace {

void listExamples() {
    TextTable table({{"Name"}, {"Default size"}, {"What it shows"}});
    for (const Example& example : examples()) {
        const std::string size = std::to_string(example.defaultSize) + " " + std::string(example.sizeUnit);
        table.addRow({std::string(example.name), example.sizeUnit.empty() ? "" : size, std::string(example.summary)});
    }
    print(table.text());
}

ExitCode runExample(const Arguments& arguments) {
    if (!arguments.has("NAME")) {
        if (arguments.has("--out"))
            throw UsageError("NAME is required with --out. \"nos example\" lists the names.");
        listExamples();
        return ExitCode::Success;
    }
    const std::optional<int> size = arguments.count("SIZE", 0, std::numeric_limits<int>::max());
    const auto out = outputPath(arguments, {}, Content::Model);
    deliverModel(makeExample(arguments.text("NAME"), size), out);
    return ExitCode::Success;
}

} // namespace

Command exampleCommand() {
    std::string names;
    for (const Example& example : examples())
        names += (names.empty() ? "" : ", ") + std::string(example.name);
    return {"example",
            "Write a built-in example, or list them",
            {{"NAME", "", names},
             {"SIZE", "", "How many rooms, stages or the like"},
             {"--out", "MODEL", "The file to write (default: standard output)"}},
            {"nos example ring 8 --out ring.nos", "nos example"},
            runExample};
}

} // namespace nos::cli
