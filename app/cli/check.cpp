#include "app/cli/commands.h"
#include "app/cli/files.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"

namespace nos::cli {

Command checkCommand() {
    return {"check",
            "Validate a model, and list every problem",
            {{"MODEL", "", "The model file", true}},
            {"nos check ring.nos"},
            [](const Arguments& arguments) {
                const std::string path = arguments.text("MODEL");
                const LoadedNetwork loaded = openNetwork(path, {}, Warnings::Find);
                print(path + " is valid: " + counted(loaded.network->systems.size(), "system") + ", " +
                      counted(loaded.network->goals.size(), "controller") +
                      (loaded.warnings.empty() ? "" : ", " + counted(loaded.warnings.size(), "warning")) + ".\n");
                return ExitCode::Success;
            }};
}

} // namespace nos::cli
