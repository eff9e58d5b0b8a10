#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "app/cli/interruption.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/export/transition_csv.h"
#include "core/io/atomic_file.h"

namespace nos::cli {
namespace {

const NetworkSystem& systemNamed(const Network& network, const std::string& name) {
    std::vector<std::string_view> names;
    names.reserve(network.systems.size());
    for (const NetworkSystem& system : network.systems) {
        if (system.name == name)
            return system;
        names.emplace_back(system.name);
    }
    throw UsageError("The model has no system " + inQuotes(name) + "." + suggestion(name, names));
}

ExitCode runTable(const Arguments& arguments) {
    const auto out = outputPath(arguments, {"MODEL"});
    const LoadedNetwork loaded = openNetwork(arguments.text("MODEL"));
    const NetworkSystem& system = systemNamed(*loaded.network, arguments.text("--system"));

    const Interruption interruption;
    std::optional<AtomicFile> file;
    if (out && !isStandardOutput(*out))
        file.emplace(*out);
    const auto deliver = [&](std::string_view piece) {
        if (file)
            return file->write(piece);
        print(piece);
        flushOutput();
    };
    inFile(
        arguments.text("MODEL"), [&] { writeTransitionCsv(system, deliver, Budget(interruption.token())); },
        loaded.lines);
    if (file)
        file->commit();
    return ExitCode::Success;
}

} // namespace

Command tableCommand() {
    return {"table",
            "Write a system's finite transitions as CSV",
            {{"MODEL", "", "The model file", true},
             {"--system", "NAME", "The system", true},
             {"--out", "FILE", "Write here instead of to standard output"}},
            {"nos table ring.nos --system room1 --out room1.csv"},
            runTable};
}

} // namespace nos::cli
