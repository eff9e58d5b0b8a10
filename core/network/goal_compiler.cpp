#include "core/network/goal_compiler.h"

#include "core/model/limits.h"
#include "core/network/spec_definition.h"
#include "core/network/starts.h"

#include <cmath>

namespace nos {

GoalCompiler::GoalCompiler(const Model& model, Network& network, NetworkStorage& storage, PortIndex& ports,
                           Budget& budget)
    : model_(model), network_(network), storage_(storage), ports_(ports), budget_(budget) {
    network.goals.resize(model.controllers.size());
    names_.reserve(model.controllers.size());
}

void GoalCompiler::compile(GoalId index, std::vector<Problem>& problems) {
    budget_.spend(100);
    const Controller& source = model_.controllers[index];
    Goal& goal = network_.goals[index];
    goal = {.name = source.name,
            .accuracy = source.accuracy,
            .objective = source.objective,
            .knowsInitialState = source.knowsInitialState};
    Reporter report(problems, Place::Section::Controller, index, "Controller", source.name);
    if (source.name.empty())
        report.add("name", {}, "", "it needs a name");
    else if (ports_.hasSystem(source.name) || !names_.emplace(source.name, index).second)
        report.add("name", {}, "", "the name is used twice; systems and controllers share their names");
    if (!(source.accuracy >= 0) || !std::isfinite(source.accuracy))
        report.add("accuracy", {}, "", "the accuracy cannot be negative, and must be finite");

    const bool hasAllDrives = compileDrives(index, report);
    const bool hasPlant = compilePlant(index, report) && (hasAllDrives || !source.plant.empty());
    claimOwnSystems(index, report);
    compileReads(source, goal, report);
    if (hasPlant && !goal.plant.empty())
        compileSpec(source, goal, report);
}

bool GoalCompiler::compileDrives(GoalId index, Reporter& report) {
    const Controller& source = model_.controllers[index];
    if (source.drives.empty() && source.plant.empty())
        report.add("drives", {}, "", R"(it drives no input, and has no "plant" for its goal to speak of)");
    std::size_t written = 0;
    for (std::uint32_t item = 0; item < source.drives.size(); ++item) {
        if (source.drives[item].empty())
            report.add("drives", item, "", "a list of inputs that share a control cannot be empty");
        for (const Port& port : source.drives[item]) {
            ++written;
            try {
                if (const auto input = ports_.resolve(port, PortIndex::Side::Input))
                    addDrive(index, {input->system, input->output, item});
            } catch (const TextError& error) {
                report.add("drives", item, "driving " + inQuotes(port.text()), error.what());
            }
        }
    }
    return network_.goals[index].drives.size() == written;
}

void GoalCompiler::addDrive(GoalId index, Drive drive) {
    std::vector<Drive>& drives = network_.goals[index].drives;
    drives.push_back(drive);
    NetworkSystem& system = network_.systems[drive.system];
    if (system.driver && system.driver != index)
        throw TextError("the plant " + inQuotes(system.name) + " already has the controller " +
                            inQuotes(network_.goals[*system.driver].name) +
                            ", and a system is driven by one controller at most",
                        {});
    if (network_.valuesOf(drive).axis() != nullptr)
        throw TextError(
            R"(a real input cannot be driven. List the values that the controller may choose from, or give its range a "step")",
            {});
    system.driver = index;
    InputSource& source = ports_.claim({drive.system, drive.input});
    source.kind = InputSource::Kind::Controller;

    const Drive first = *std::ranges::lower_bound(drives, drive.control, {}, &Drive::control);
    const Domain& shared = network_.valuesOf(first);
    const Domain& own = network_.valuesOf(drive);
    if (first == drive)
        return;
    for (const auto& [one, other] : {std::pair(&shared, &own), std::pair(&own, &shared)}) {
        for (ValueIndex value = 0; value < one->size(); ++value) {
            if (!other->findScalar(one->scalar(value)))
                throw TextError("inputs that share a control must have the same values, and " +
                                    network_.inputName(one == &own ? first : drive) + " lacks " +
                                    toSource(one->at(value)),
                                {});
        }
    }
    source.values = ports_.valueMap(shared, own);
}

bool GoalCompiler::compilePlant(GoalId index, Reporter& report) {
    const std::vector<std::string>& names = model_.controllers[index].plant;
    Goal& goal = network_.goals[index];
    if (names.empty()) {
        goal.plant = goal.ownSystems();
        return true;
    }
    for (std::size_t item = 0; item < names.size(); ++item) {
        try {
            const SystemId system = ports_.findSystem(names[item]);
            if (std::ranges::find(goal.plant, system) != goal.plant.end())
                throw TextError("the system " + inQuotes(names[item]) + " is listed twice", {});
            if (network_.systems[system].type != nullptr)
                goal.plant.push_back(system);
        } catch (const TextError& error) {
            report.add("plant", item, "plant", error.what());
        }
    }
    return goal.plant.size() == names.size();
}

void GoalCompiler::claimOwnSystems(GoalId index, Reporter& report) {
    const Goal& goal = network_.goals[index];
    const auto refuseIfShared = [&](const char* field, const NetworkSystem& system, std::optional<GoalId> other) {
        if (model_.cooperation == Cooperation::None || !other || other == index)
            return false;
        report.add(field, {}, "",
                   "the system " + inQuotes(system.name) + " also belongs to " + inQuotes(network_.goals[*other].name) +
                       ". With contracts, no two controllers share a system that they drive or have in their plant");
        return true;
    };
    for (const SystemId id : goal.ownSystems()) {
        NetworkSystem& system = network_.systems[id];
        const bool isInPlant = std::ranges::find(goal.plant, id) != goal.plant.end();
        const bool isDriven = std::ranges::find(goal.drives, id, &Drive::system) != goal.drives.end();
        // Two drivers have been refused already.
        if (!isDriven ? !refuseIfShared("plant", system, system.driver) : system.driver == index)
            refuseIfShared(isDriven ? "drives" : "plant", system, system.goal);
        if (isInPlant && !system.goal)
            system.goal = index;
    }
}

void GoalCompiler::compileReads(const Controller& source, Goal& goal, Reporter& report) {
    goal.reads.reserve(source.reads.size());
    for (std::size_t item = 0; item < source.reads.size(); ++item) {
        try {
            const auto read = ports_.resolve(source.reads[item], PortIndex::Side::Output);
            if (read && std::find(goal.reads.begin(), goal.reads.end(), *read) == goal.reads.end())
                goal.reads.push_back(*read);
        } catch (const TextError& error) {
            report.add("reads", item, "reading " + inQuotes(source.reads[item].text()), error.what());
        }
    }
}

void GoalCompiler::compileSpec(const Controller& source, Goal& goal, Reporter& report) {
    if (goal.plant.size() > 1 && goal.knowsInitialState && Starts(network_, goal).count() > limits::toldStarts)
        report.add(
            "knows_initial_state", {}, "",
            "its plant is past the limit of " + formatCount(limits::toldStarts) +
                R"( initial states that a controller can be told apart. Set "knows_initial_state" to false, and read what it should know)");
    std::vector<const SystemType*> types;
    types.reserve(goal.plant.size());
    for (const SystemId system : goal.plant)
        types.push_back(network_.systems[system].type);
    const auto* pattern = std::get_if<std::string>(&source.spec);
    // Alike controllers share one specification. Automata are told apart by comparing with the one before.
    const Specification*& shared =
        specifications_[{std::move(types), pattern != nullptr ? *pattern : std::string_view()}];
    std::optional<std::size_t> transition;
    try {
        if (shared == nullptr || shared->definition().namesSystems || shared->definition().source != source.spec) {
            std::vector<std::shared_ptr<const SystemType>> parts;
            std::vector<std::string> names;
            for (const SystemId system : goal.plant) {
                parts.push_back(std::make_shared<SystemType>(*network_.systems[system].type));
                names.push_back(network_.systems[system].name);
            }
            shared = &storage_.specifications.emplace_back(source.spec, PlantType(std::move(parts)), names, budget_,
                                                           &transition);
        }
        goal.spec = shared;
    } catch (const TextError& error) {
        report.add("spec", transition, "specification", error);
        return;
    }
    if (const auto longest = goal.spec->longestWord(); longest && goal.objective != Objective::Reach)
        report.add("spec", {}, "specification",
                   "the objective " + inQuotes(toText(goal.objective)) +
                       " needs words of unbounded length, but none has more than " + formatCount(*longest) +
                       " letters. Repeat a part with + or *, or use \"reach\"");
}

} // namespace nos
