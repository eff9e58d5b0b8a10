#include "core/export/job.h"

#include "core/base/text.h"
#include "core/control/cell_names.h"
#include "core/control/labels.h"
#include "core/export/text.h"
#include "core/verification/scope.h"

#include <algorithm>
#include <array>
#include <map>

namespace nos {
namespace {

using namespace exporting;

ExportedField fieldOf(NameSpace& names, const NetworkSystem& system, const NamedDomain& port) {
    return {names.claim(identifierPart(system.name, "system") + "_" + identifierPart(port.name, "port")),
            system.name + "." + port.name, &port.values};
}

std::string inFullQuotes(const std::string& name) {
    return '"' + name + '"';
}

std::string plantInQuotes(const Network& network, const Goal& goal) {
    std::vector<std::string> names;
    names.reserve(goal.plant.size());
    for (const SystemId system : goal.plant)
        names.push_back(inFullQuotes(network.systems[system].name));
    return listed(std::move(names));
}

/// What `describe` says of the first states, and how many there are if that is not all.
template <typename Describe>
std::string describeSome(std::span<const StateId> states, const Describe& describe) {
    constexpr std::size_t mostListed = 200;
    return describe(states.first(std::min(states.size(), mostListed))) +
           (states.size() > mostListed ? ", and more (" + formatCount(states.size()) + " in all)" : "");
}

std::string describeInitial(const Network& network, const ExportedController& controller) {
    const Goal& goal = *controller.goal;
    if (!controller.winning.empty())
        return "Wins only from these of the plant's initial states: " +
               describeSome(controller.winning, [&](auto some) { return describeStarts(network, goal, some); }) + ".";
    std::vector<std::string> parts;
    parts.reserve(goal.plant.size());
    for (const SystemId id : goal.plant) {
        const NetworkSystem& system = network.systems[id];
        parts.push_back((goal.plant.size() > 1 ? inFullQuotes(system.name) + " in " : "") +
                        describeSome(system.initial, [&](auto some) { return describeStates(*system.type, some); }));
    }
    return (parts.size() > 1 ? "The plant starts with " : "The plant starts in: ") + joined(parts, "; ") + ".";
}

std::vector<std::string> describeControls(const Network& network, const Goal& goal) {
    if (goal.drives.empty())
        return {"It drives nothing, and only watches."};
    std::vector<std::vector<std::string>> controls(goal.drives.back().control + 1);
    for (const Drive drive : goal.drives)
        controls[drive.control].push_back(inFullQuotes(network.inputName(drive)));
    std::vector<std::string> lines;
    for (std::vector<std::string>& inputs : controls) {
        if (inputs.size() > 1)
            lines.push_back("One control gives " + listed(std::move(inputs)) + " the same value.");
    }
    return lines;
}

std::string describeMeasurement(const std::string& name, const Axis& axis) {
    constexpr std::array<std::string_view, 3> beyond{"is a fault", "counts as the nearer end", "wraps round"};
    return inFullQuotes(name) + " is measured: " + describeCells(axis, 0, axis.cells - 1) + " in " +
           counted(axis.cells, "cell") + ", off by at most " + formatNumber(axis.error) + ". A value beyond that " +
           std::string(beyond.at(static_cast<std::size_t>(axis.edge))) + ".";
}

/// What the proof takes for granted of the sensors and the clock.
std::vector<std::string> describeSampling(const Network& network, const ExportedController& controller) {
    std::vector<std::string> lines;
    if (network.isReal)
        lines.push_back("A step lasts " + formatNumber(network.period) + ", and the controls are held through it.");
    for (const OutputRef reading : controller.made->reads) {
        if (const Axis* axis = network.valuesOf(reading).axis())
            lines.push_back(describeMeasurement(network.outputName(reading), *axis));
    }
    return lines;
}

std::string describeObjective(const ExportedController& controller) {
    if (controller.goal->objective == Objective::Always)
        return "always: on track for ever";
    if (controller.goal->objective == Objective::Repeat)
        return "repeat: on track for ever, and done again and again";
    if (controller.goal->objective == Objective::Settle)
        return "settle: on track for ever, and done at every step from some step on";
    const auto steps = controller.made->steps;
    return "reach: on track until done" + (steps ? ", by step " + std::to_string(*steps) : "");
}

} // namespace

ExportJob::ExportJob(const Network& network, const Result& result, std::optional<GoalId> only, Budget budget)
    : network(network), result(result), only(only), budget(std::move(budget)),
      model(NameSpace().claim(lowerCase(identifierPart(network.name, "model")))),
      fingerprint(nos::fingerprint(network, result.hashing)) {
    NameSpace names;
    std::optional<ScopeMaker> scopes;
    if (network.cooperation == Cooperation::Contracts)
        scopes.emplace(network, result);
    for (GoalId id = 0; id < network.goals.size(); ++id) {
        this->budget.spend(100);
        identifiers.push_back(names.claim(lowerCase(identifierPart(network.goals[id].name, "controller"))));
        const auto& made = result.controllers[id].controller;
        if (!made || id != only.value_or(id))
            continue;
        controllers.push_back(
            {id, &network.goals[id], &*made, result.machines[made->machine].get(), identifiers.back()});
        for (const LoopScope::Plant& plant : scopes ? scopes->atLevel(id).plants : std::vector<LoopScope::Plant>()) {
            if (plant.id != id)
                controllers.back().assumed.push_back(plant.id);
        }
        std::ranges::sort(controllers.back().assumed);
        controllers.back().winning = partialClaim(result, id);
    }
    if (only && controllers.empty())
        throw InputError("There is nothing to export: " + inQuotes(network.goals.at(*only).name) + " is " +
                         std::string(toText(result.controllers[*only].verdict)) + " and has no machine.");
    if (controllers.empty())
        throw InputError("There is nothing to export: no controller of this result has a machine.");
}

std::vector<ExportedField> ExportJob::readingsOf(const ExportedController& controller) const {
    std::vector<OutputRef> ports = controller.goal->reads;
    ports.insert(ports.end(), controller.made->reads.begin(), controller.made->reads.end());
    NameSpace names;
    std::map<std::pair<SystemId, std::uint32_t>, ExportedField> all;
    for (const OutputRef port : ports) {
        const NetworkSystem& system = network.systems[port.system];
        if (const auto [entry, isNew] = all.try_emplace({port.system, port.output}); isNew)
            entry->second = fieldOf(names, system, system.type->outputs()[port.output]);
    }
    std::vector<ExportedField> fields;
    fields.reserve(controller.made->reads.size());
    for (const OutputRef port : controller.made->reads)
        fields.push_back(all[{port.system, port.output}]);
    return fields;
}

std::vector<ExportedField> ExportJob::controlsOf(const ExportedController& controller) const {
    NameSpace names;
    std::vector<ExportedField> fields;
    fields.reserve(controller.goal->drives.size());
    for (const Drive drive : controller.goal->drives) {
        const NetworkSystem& system = network.systems[drive.system];
        fields.push_back(fieldOf(names, system, system.type->inputs()[drive.input]));
    }
    return fields;
}

std::vector<ExportedField> ExportJob::plantVariablesOf(const ExportedController& controller) const {
    NameSpace names;
    std::vector<ExportedField> fields;
    for (const SystemId system : controller.goal->plant) {
        for (const NamedDomain& variable : network.systems[system].type->variables())
            fields.push_back(fieldOf(names, network.systems[system], variable));
    }
    return fields;
}

std::vector<ExportedPart> ExportJob::partsOf(const ExportedController& controller) const {
    std::vector<ExportedPart> parts;
    for (const SystemId id : controller.goal->plant) {
        const NetworkSystem& system = network.systems[id];
        const auto [entry, isNew] = initialDomains_.try_emplace({system.initial.begin(), system.initial.end()});
        if (isNew) {
            std::vector<Value> numbers(system.initial.size());
            std::ranges::transform(system.initial, numbers.begin(), [](double state) { return state; });
            entry->second = Domain(std::move(numbers));
        }
        parts.push_back({controller.goal->spec->plant().firstVariableOf(parts.size()), system.type->variables().size(),
                         &entry->second});
    }
    return parts;
}

std::vector<std::string> ExportJob::describeModel() const {
    return {"Model " + inFullQuotes(network.name) + ", fingerprint " + fingerprint + "."};
}

std::vector<std::string> ExportJob::describe(const ExportedController& controller) const {
    const Goal& goal = *controller.goal;
    std::vector<std::string> lines{
        "Controller " + inFullQuotes(goal.name) + " of plant " + plantInQuotes(network, goal) + ": " +
            std::string(toText(result.controllers[controller.id].verdict)) + ".",
        "Level " + std::to_string(controller.made->level) + ", accuracy " + formatNumber(controller.made->accuracy) +
            " (the model asks for " + formatNumber(goal.accuracy) + ").",
        "Objective " + describeObjective(controller) + ".", describeInitial(network, controller)};
    std::ranges::move(describeControls(network, goal), std::back_inserter(lines));
    std::ranges::move(describeSampling(network, controller), std::back_inserter(lines));
    for (const GoalId other : controller.assumed)
        lines.push_back("Assumes that " + inFullQuotes(network.goals[other].name) + " keeps " +
                        plantInQuotes(network, network.goals[other]) + " on track at accuracy " +
                        formatNumber(result.controllers[other].controller->accuracy) + ".");
    if (controller.assumed.empty())
        lines.emplace_back("Assumes no promise of another controller.");
    return lines;
}

bool startsByInitialState(const ExportedController& controller) {
    return controller.goal->knowsInitialState &&
           std::ranges::any_of(controller.machine->startStates, [](StateId state) { return state != anyState; });
}

} // namespace nos
