#include "tests/core/control/designed.h"

#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "core/synthesis/design.h"
#include "tests/support/paths.h"

namespace nos::test {

void Designed::damage(GoalId goal, const std::function<void(Machine&)>& change) {
    std::uint32_t& index = result.controllers.at(goal).controller.value().machine;
    auto machine = std::make_shared<Machine>(*result.machines[index]);
    change(*machine);
    index = static_cast<std::uint32_t>(result.machines.size());
    result.machines.push_back(std::move(machine));
}

Designed designed(const Model& model) {
    auto network = compileOrThrow(model);
    Result result = design(*network, {.threads = 1, .levelSeconds = 600});
    return {std::move(network), std::move(result)};
}

Designed designedText(std::string_view json) {
    return designed(readModel(json).model);
}

Designed designedExample(std::string_view name, std::optional<int> size) {
    return designed(makeExample(name, size));
}

Designed designedPitfall(const std::string& name) {
    return designed(loadModel(dataPath("pitfalls/" + name + ".nos")).model);
}

Designed designedCase(const std::string& name) {
    return designed(loadModel(dataPath("cases/" + name + ".nos")).model);
}

} // namespace nos::test
