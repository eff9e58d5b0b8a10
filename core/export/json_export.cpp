#include "core/export/job.h"
#include "core/io/json_writer.h"
#include "core/io/result_file.h"

namespace nos {
namespace {

void writeAssumptions(JsonWriter& out, const ExportJob& job) {
    out.open("{").key("assumes");
    const auto writePromise = [&](GoalId other) {
        const Goal& goal = job.network.goals[other];
        const auto writeName = [&](SystemId system) { out.text(job.network.systems[system].name); };
        out.raw(R"({"controller": )").text(goal.name).raw(R"(, "plant": )");
        writeName(goal.plant[0]);
        if (goal.plant.size() > 1)
            out.raw(R"(, "plants": )").list(goal.plant, writeName);
        out.raw(R"(, "accuracy": )").number(job.result.controllers[other].controller->accuracy).raw("}");
    };
    const auto writeEntry = [&](const ExportedController& controller) {
        out.text(controller.goal->name).raw(": ").list(controller.assumed, writePromise);
    };
    out.block(job.controllers, writeEntry, "{}").raw(",");
}

} // namespace

std::vector<ExportedFile> writeJson(const ExportJob& job) {
    // A result file with one more key, which takes the place of the opening brace.
    const std::string opening = JsonWriter::toText([&](JsonWriter& out) { writeAssumptions(out, job); });
    return {{job.stem() + ".json", resultToText(job.network, job.result, job.only).replace(0, 1, opening)}};
}

} // namespace nos
