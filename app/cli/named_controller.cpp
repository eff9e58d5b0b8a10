#include "app/cli/named_controller.h"

#include "core/base/text.h"

namespace nos::cli {

std::optional<GoalId> namedController(const Arguments& arguments, const Network& network) {
    if (!arguments.has("--controller"))
        return std::nullopt;
    const std::string name = arguments.text("--controller");
    std::vector<std::string_view> names;
    for (GoalId goal = 0; goal < network.goals.size(); ++goal) {
        if (network.goals[goal].name == name)
            return goal;
        names.emplace_back(network.goals[goal].name);
    }
    throw UsageError("The model has no controller " + inQuotes(name) + "." + suggestion(name, names));
}

} // namespace nos::cli
