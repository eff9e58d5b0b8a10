#include "core/base/text.h"
#include "core/export/export.h"
#include "core/export/run_csv.h"
#include "core/io/network_file.h"
#include "core/io/result_cells.h"
#include "core/io/result_file.h"
#include "core/network/warnings.h"
#include "core/runs/simulator.h"
#include "core/synthesis/design.h"
#include "core/verification/verify.h"
#include "nos/nos.h"

#include <algorithm>
#include <sstream>
#include <unordered_map>

namespace nos::api {
namespace {

/// The engine's own exceptions are no part of the interface.
template <class Job>
auto guarded(Job job, const std::filesystem::path& file = {}) {
    try {
        return job();
    } catch (const InputError& error) {
        std::vector<std::string> lines;
        for (const Problem& problem : error.problems()) {
            const std::string line = problem.line > 0 ? ":" + std::to_string(problem.line) : "";
            lines.push_back(file.empty() ? problem.message : file.string() + line + ": " + problem.message);
        }
        throw Error(joined(lines, "\n"));
    } catch (const OutOfBudget& error) {
        throw Error(error.what());
    } catch (const std::runtime_error& error) {
        throw Error(error.what());
    }
}

std::optional<std::size_t> findPort(const std::vector<NamedDomain>& ports, std::string_view name) {
    const auto found = std::ranges::find(ports, name, &NamedDomain::name);
    return found == ports.end() ? std::nullopt : std::optional<std::size_t>(found - ports.begin());
}

static_assert(static_cast<int>(Verdict::Solved) == static_cast<int>(nos::Verdict::Solved) &&
              static_cast<int>(Verdict::Partial) == static_cast<int>(nos::Verdict::Partial) &&
              static_cast<int>(Verdict::Unsolved) == static_cast<int>(nos::Verdict::Unsolved));
static_assert(static_cast<int>(Verification::Outcome::Verified) == static_cast<int>(Outcome::Verified) &&
              static_cast<int>(Verification::Outcome::Failed) == static_cast<int>(Outcome::Failed));

} // namespace

struct Network::Data {
    std::shared_ptr<const nos::Network> network;
    std::vector<Problem> warnings;
    std::shared_ptr<const Model> realModel;
};

struct Design::Data {
    std::shared_ptr<const nos::Network> network;
    Result result;
};

struct Run::Data {
    nos::Run run;
    std::unordered_map<std::string_view, SystemId> systems;
};

std::string_view version() {
    return NOS_VERSION;
}

std::string_view toText(Verdict verdict) {
    return nos::toText(static_cast<nos::Verdict>(verdict));
}

Network Network::load(const std::filesystem::path& path) {
    LoadedNetwork loaded = guarded([&] { return loadNetwork(path, {}, {}, Warnings::Find); }, path);
    return Network(std::make_shared<Data>(
        Data{std::move(loaded.network), std::move(loaded.warnings), std::move(loaded.realModel)}));
}

Network Network::parse(std::string_view text) {
    return Network(std::make_shared<Data>(guarded([&] {
        const Model model = readModel(text).model;
        const auto network = compileOrThrow(model);
        return Data{network, findWarnings(model, *network),
                    network->isReal ? std::make_shared<const Model>(model) : nullptr};
    })));
}

std::string Network::name() const {
    return data_->network->name;
}

std::vector<std::string> Network::warnings() const {
    std::vector<std::string> messages;
    std::ranges::transform(data_->warnings, std::back_inserter(messages), &Problem::message);
    return messages;
}

Design Network::design(const DesignOptions& options) const {
    const nos::DesignOptions own{.maxLevel = options.maxLevel,
                                 .fastest = options.fastest,
                                 .threads = options.threads,
                                 .levelSeconds = options.levelSeconds,
                                 .totalSeconds = options.totalSeconds,
                                 .memoryMegabytes = options.memoryMegabytes};
    Result result = guarded([&] { return nos::design(*data_->network, own, {.stop = options.stop}); });
    return Design(std::make_shared<Design::Data>(Design::Data{data_->network, std::move(result)}));
}

Design Network::loadDesign(const std::filesystem::path& path) const {
    LoadedResult loaded =
        guarded([&] { return loadResultWithCells(path, data_->realModel.get(), data_->network); }, path);
    return Design(std::make_shared<Design::Data>(Design::Data{std::move(loaded.network), std::move(loaded.result)}));
}

Verdict Design::verdict() const {
    return static_cast<Verdict>(data_->result.verdict);
}

std::vector<Controller> Design::controllers() const {
    std::vector<Controller> all;
    for (const Goal& goal : data_->network->goals) {
        const ControllerResult& entry = data_->result.controllers[all.size()];
        const DeliveredController made = entry.controller.value_or(DeliveredController{});
        all.push_back({goal.name, data_->network->systems[goal.plant[0]].name, static_cast<Verdict>(entry.verdict),
                       entry.controller.has_value(), made.level, made.accuracy, made.steps});
    }
    return all;
}

std::vector<std::string> Design::plantOf(std::string_view controller) const {
    const auto goal = std::ranges::find(data_->network->goals, controller, &Goal::name);
    if (goal == data_->network->goals.end())
        throw Error("The network has no controller " + inQuotes(controller) + ".");
    std::vector<std::string> names;
    for (const SystemId system : goal->plant)
        names.push_back(data_->network->systems[system].name);
    return names;
}

Run Design::simulate(const SimulationOptions& options) const {
    Simulator simulator(data_->network, data_->result,
                        {options.worstCase ? Chooser::WorstCase : Chooser::Random, options.seed});
    simulator.advance(options.steps);
    if (simulator.run().ending().kind == Ending::Kind::ModelFault || simulator.run().length() == 0)
        throw Error(simulator.run().ending().text);
    auto run = std::make_shared<Run::Data>(Run::Data{simulator.run(), {}});
    for (SystemId system = 0; system < data_->network->systems.size(); ++system)
        run->systems.emplace(data_->network->systems[system].name, system);
    return Run(std::move(run));
}

Verification Design::verify(std::stop_token stop) const {
    const Budget budget = Budget(std::move(stop)).withMemory(usualMemoryLimit());
    const nos::Verification found = guarded([&] { return nos::verify(data_->network, data_->result, {}, budget); });
    return {static_cast<Verification::Outcome>(found.outcome), found.summary};
}

void Design::save(const std::filesystem::path& path) const {
    guarded([&] { saveResult(*data_->network, data_->result, path); });
}

void Design::exportTo(std::string_view format, const std::filesystem::path& folder) const {
    const ExportFormat* found = findExportFormat(format);
    if (!found)
        throw Error("There is no export format " + inQuotes(format) + ".");
    guarded([&] { writeExportedFiles(folder, exportControllers(*data_->network, data_->result, *found)); });
}

std::size_t Run::length() const {
    return data_->run.length();
}

Value Run::value(std::size_t step, std::string_view port) const {
    if (step >= length())
        throw Error("The run has no step " + std::to_string(step) + ".");
    const Port wanted = Port::parse(port);
    if (const auto system = data_->systems.find(wanted.system); system != data_->systems.end()) {
        const SystemType& type = *data_->run.network()->systems[system->second].type;
        if (const auto output = findPort(type.outputs(), wanted.name))
            return data_->run.outputValue(step, {system->second, static_cast<std::uint32_t>(*output)});
        if (const auto input = findPort(type.inputs(), wanted.name))
            return data_->run.inputValue(step, system->second, *input);
    }
    throw Error("The network has no port " + inQuotes(port) + ".");
}

std::string Run::ending() const {
    return data_->run.ending().text;
}

std::string Run::csv() const {
    std::ostringstream text;
    writeRunCsv(data_->run, text);
    return text.str();
}

} // namespace nos::api
