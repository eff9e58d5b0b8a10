#include "core/base/bytes.h"
#include "core/model/limits.h"
#include "core/network/network_storage.h"
#include "core/network/reporter.h"
#include "core/network/spec_definition.h"
#include "core/network/type_compiler.h"
#include "core/network/type_definition.h"
#include "core/network/type_instances.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

namespace nos {
namespace {

using Section = Place::Section;
template <typename Mapped>
using ByName = absl::flat_hash_map<std::string_view, Mapped, std::hash<std::string_view>>;

/// Looking for the nearest name takes a pass over all of them, so only the first few problems get one.
constexpr std::size_t mostSuggestions = 20;

/// Compiles the systems, connections and controllers. A system whose type is unusable has a null type here, and what
/// touches it is passed over: its problem is already known.
class NetworkCompiler {
public:
    NetworkCompiler(const Model& model, Budget budget) : model_(model), budget_(std::move(budget)) {}

    Compilation compile() {
        if (model_.systems.size() > limits::systems)
            return {nullptr,
                    {{"The network is past the limit of " + formatCount(limits::systems) + " systems.",
                      {Section::Model, 0, "systems"}}}};
        nameTypes();
        compileSystems();
        types_.checkUnused();
        std::ranges::stable_sort(problems_, {}, [](const Problem& problem) {
            return std::pair(problem.place.section, problem.place.index);
        });
        for (std::size_t index = 0; index < model_.connections.size(); ++index)
            compileConnection(index);
        network_->goals.resize(model_.controllers.size());
        controllerNames_.reserve(model_.controllers.size());
        for (std::size_t index = 0; index < model_.controllers.size(); ++index)
            compileController(static_cast<GoalId>(index));
        for (const NamedPosition& stray : model_.strayPositions)
            problems_.push_back({"The layout places " + inQuotes(stray.name) + ", which is no system or controller.",
                                 {Section::Model, 0, "layout"}});
        if (!problems_.empty())
            return {nullptr, std::move(problems_)};
        storage_->typesHash = hashTypes(model_, Hashing::Exact);
        storage_->roundedTypesHash = hashTypes(model_, Hashing::Rounded);
        network_->name = model_.name;
        network_->cooperation = model_.cooperation;
        network_->storage = storage_;
        return {network_, {}};
    }

private:
    std::span<const std::uint32_t> keep(std::vector<std::uint32_t> list) {
        return storage_->lists.emplace_back(std::move(list));
    }

    template <typename Named>
    std::string nearest(std::string_view name, const std::vector<Named>& candidates) const {
        std::vector<std::string_view> names;
        for (std::size_t i = 0; problems_.size() < mostSuggestions && i < candidates.size(); ++i)
            names.push_back(candidates[i].name);
        return suggestion(name, names);
    }

    void nameTypes() {
        for (std::size_t index = 0; index < model_.types.size(); ++index) {
            const Type& source = model_.types[index];
            Reporter report(problems_, Section::Type, index, "Type", source.name);
            if (source.name.empty())
                report.add("name", {}, "", "it needs a name");
            else if (!typeNames_.emplace(source.name, index).second)
                report.add("name", {}, "", "the name is used twice");
        }
    }

    /// Whether each of a system's own values names one of `known`, once.
    template <typename Named>
    bool checkOwnValues(const std::vector<NamedValue>& values, const std::vector<Named>& known,
                        const std::string& field, const std::string& noun, Reporter& report) const {
        const std::size_t before = report.count();
        for (std::size_t item = 0; item < values.size(); ++item) {
            const std::string& name = values[item].name;
            if (std::ranges::find(known, name, &Named::name) == known.end())
                report.add(field, item, field,
                           "its type has no " + noun + " " + inQuotes(name) + "." + nearest(name, known));
            else if (&*std::ranges::find(values, name, &NamedValue::name) != &values[item])
                report.add(field, item, field, "the " + noun + " " + inQuotes(name) + " is given twice");
        }
        return report.count() == before;
    }

    void fixInputs(SystemId index, Reporter& report) {
        const std::vector<NamedValue>& fixed = model_.systems[index].fixed;
        const std::vector<NamedDomain>& inputs = network_->systems[index].type->inputs();
        if (!checkOwnValues(fixed, inputs, "fixed", "input", report))
            return;
        for (std::size_t item = 0; item < fixed.size(); ++item) {
            const std::size_t input = indexOfPort(inputs, fixed[item].name);
            storage_->inputs[firstInput_[index] + input].isFixed = true;
            if (!inputs[input].values.find(fixed[item].value))
                report.add("fixed", item, "fixed",
                           toSource(fixed[item].value) + " is not a value of the input " + inQuotes(fixed[item].name));
        }
    }

    void compileSystems() {
        network_->systems.resize(model_.systems.size());
        systemNames_.reserve(model_.systems.size());
        std::size_t inputCount = 0;
        for (std::size_t index = 0; index < model_.systems.size(); ++index) {
            budget_.spend(20);
            const System& source = model_.systems[index];
            NetworkSystem& system = network_->systems[index];
            Reporter report(problems_, Section::System, index, "System", source.name);
            system.name = source.name;
            firstInput_.push_back(inputCount);
            if (source.name.empty())
                report.add("name", {}, "", "it needs a name");
            else if (!systemNames_.emplace(source.name, index).second)
                report.add("name", {}, "", "the name is used twice");
            const auto type = typeNames_.find(source.type);
            if (type == typeNames_.end()) {
                report.add("type", {}, "",
                           "there is no type " + inQuotes(source.type) + "." + nearest(source.type, model_.types));
                continue;
            }
            checkOwnValues(source.parameters, model_.types[type->second].parameters, "parameters", "parameter", report);
            const TypeInstances::Instance instance = types_.of(type->second, source);
            system.type = instance.type;
            if (system.type == nullptr)
                continue;
            inputCount += system.type->inputs().size();
            try {
                system.initial = source.initial ? ownInitial(*system.type, *source.initial) : instance.initial;
            } catch (const TextError& error) {
                report.add("initial", {}, "initial states", error);
            }
        }
        storage_->inputs.resize(inputCount);
        for (std::size_t index = 0; index < network_->systems.size(); ++index) {
            NetworkSystem& system = network_->systems[index];
            if (system.type == nullptr)
                continue;
            system.inputs = std::span(storage_->inputs).subspan(firstInput_[index], system.type->inputs().size());
            Reporter report(problems_, Section::System, index, "System", system.name);
            fixInputs(static_cast<SystemId>(index), report);
        }
    }

    std::span<const StateId> ownInitial(const SystemType& type, const Initial& initial) {
        const auto* predicate = std::get_if<std::string>(&initial);
        std::vector<StateId> states = predicate != nullptr ? std::vector<StateId>{} : type.select(initial);
        ByteWriter key;
        key.put(std::bit_cast<std::uintptr_t>(&type));
        key.putList(states);
        if (predicate != nullptr)
            key.putList(*predicate);
        std::span<const StateId>& shared = ownInitials_[key.take()];
        if (shared.empty())
            shared = keep(predicate != nullptr ? type.select(initial, budget_) : std::move(states));
        return shared;
    }

    enum class Side : std::uint8_t { Input, Output };

    /// Past the end if there is none. A long list gets an index, or connecting all of it would be quadratic.
    std::size_t indexOfPort(const std::vector<NamedDomain>& ports, std::string_view name) {
        constexpr std::size_t longestSearched = 16;
        if (ports.size() <= longestSearched)
            return std::ranges::find(ports, name, &NamedDomain::name) - ports.begin();
        const auto [entry, isNew] = portNames_.try_emplace(&ports);
        for (std::size_t index = 0; isNew && index < ports.size(); ++index)
            entry->second.emplace(ports[index].name, index);
        const auto found = entry->second.find(name);
        return found == entry->second.end() ? ports.size() : found->second;
    }

    /// The system and the index of its input or output. None if its type is unusable. Throws TextError.
    std::optional<OutputRef> resolve(const Port& port, Side side) {
        if (port.system.empty())
            throw TextError(inQuotes(port.name) + " must be written system.port", {});
        const auto system = systemNames_.find(port.system);
        if (system == systemNames_.end())
            throw TextError("there is no system " + inQuotes(port.system) + "." + nearest(port.system, model_.systems),
                            {});
        const SystemType* type = network_->systems[system->second].type;
        if (type == nullptr)
            return std::nullopt;
        const std::vector<NamedDomain>& ports = side == Side::Input ? type->inputs() : type->outputs();
        const std::size_t index = indexOfPort(ports, port.name);
        if (index == ports.size())
            throw TextError("system " + inQuotes(port.system) + " has no " +
                                (side == Side::Input ? "input " : "output ") + inQuotes(port.name) + "." +
                                nearest(port.name, ports),
                            {});
        return OutputRef{system->second, static_cast<std::uint32_t>(index)};
    }

    /// Throws TextError if the input has a source already.
    InputSource& claim(OutputRef input) {
        InputSource& source = storage_->inputs[firstInput_[input.system] + input.output];
        if (source.kind != InputSource::Kind::Disturbance || source.isFixed)
            throw TextError(
                "the input " + network_->inputName(input.system, input.output) + " has two sources: it is already " +
                    (source.isFixed                                 ? "fixed"
                     : source.kind == InputSource::Kind::Connection ? "fed by " + network_->outputName(source.from)
                                                                    : "driven by a controller"),
                {});
        return source;
    }

    std::span<const ValueIndex> valueMap(const Domain& output, const Domain& input) {
        std::span<const ValueIndex>& shared = valueMaps_[{&output, &input}];
        if (!shared.empty())
            return shared;
        std::vector<ValueIndex> indices;
        for (ValueIndex index = 0; index < output.size(); ++index) {
            budget_.spend();
            const auto found = input.findScalar(output.scalar(index));
            if (!found)
                throw TextError(
                    "the output can be " + toSource(output.at(index)) + ", which is not a value of the input", {});
            indices.push_back(*found);
        }
        return shared = keep(std::move(indices));
    }

    void compileConnection(std::size_t index) {
        budget_.spend(20);
        const Connection& connection = model_.connections[index];
        const char* field = "from";
        try {
            const auto from = resolve(connection.from, Side::Output);
            field = "to";
            const auto to = resolve(connection.to, Side::Input);
            if (!from || !to)
                return;
            if (from->system == to->system)
                throw TextError("a system cannot feed itself", {});
            InputSource& source = claim(*to);
            source = {InputSource::Kind::Connection, *from};
            source.values =
                valueMap(network_->valuesOf(*from), network_->systems[to->system].type->inputs()[to->output].values);
        } catch (const TextError& error) {
            const std::string name = connection.from.text() + " → " + connection.to.text();
            Reporter(problems_, Section::Connection, index, "Connection", name).add(field, {}, "", error.what());
        }
    }

    void compileController(GoalId index) {
        budget_.spend(100);
        const Controller& source = model_.controllers[index];
        Goal& goal = network_->goals[index];
        goal = {.name = source.name,
                .accuracy = source.accuracy,
                .objective = source.objective,
                .knowsInitialState = source.knowsInitialState};
        Reporter report(problems_, Section::Controller, index, "Controller", source.name);
        if (source.name.empty())
            report.add("name", {}, "", "it needs a name");
        else if (systemNames_.contains(source.name) || !controllerNames_.emplace(source.name, index).second)
            report.add("name", {}, "", "the name is used twice; systems and controllers share their names");
        if (!(source.accuracy >= 0) || !std::isfinite(source.accuracy))
            report.add("accuracy", {}, "", "the accuracy cannot be negative, and must be finite");
        compileDrives(index, report);
        goal.reads.reserve(source.reads.size());
        for (std::size_t item = 0; item < source.reads.size(); ++item) {
            try {
                const auto read = resolve(source.reads[item], Side::Output);
                if (read && std::find(goal.reads.begin(), goal.reads.end(), *read) == goal.reads.end())
                    goal.reads.push_back(*read);
            } catch (const TextError& error) {
                report.add("reads", item, "reading " + inQuotes(source.reads[item].text()), error.what());
            }
        }
        if (!goal.drives.empty())
            compileSpec(source, goal, report);
    }

    void compileDrives(GoalId index, Reporter& report) {
        const Controller& source = model_.controllers[index];
        Goal& goal = network_->goals[index];
        const std::vector<Port> drives = source.drivenInputs();
        if (drives.size() != source.drives.size() || !source.plant.empty() || source.objective == Objective::Settle)
            report.add("drives", {}, "", "a plant, a shared control and settle cannot be designed");
        if (drives.empty())
            report.add("drives", {}, "", "it drives no input");
        for (std::size_t item = 0; item < drives.size(); ++item) {
            try {
                const auto input = resolve(drives[item], Side::Input);
                if (!input)
                    continue;
                NetworkSystem& plant = network_->systems[input->system];
                if (!goal.drives.empty() && goal.plant != input->system)
                    throw TextError("it already drives " + inQuotes(network_->systems[goal.plant].name) +
                                        ", and a controller has one plant",
                                    {});
                goal.plant = input->system;
                goal.drives.push_back(input->output);
                if (plant.goal && plant.goal != index)
                    throw TextError("the plant " + inQuotes(plant.name) + " already has the controller " +
                                        inQuotes(network_->goals[*plant.goal].name),
                                    {});
                plant.goal = index;
                claim(*input).kind = InputSource::Kind::Controller;
            } catch (const TextError& error) {
                report.add("drives", item, "driving " + inQuotes(drives[item].text()), error.what());
            }
        }
    }

    void compileSpec(const Controller& source, Goal& goal, Reporter& report) {
        const SystemType* type = &network_->plantType(goal);
        const auto* pattern = std::get_if<std::string>(&source.spec);
        // Alike controllers share one specification. Automata are told apart by comparing with the one before.
        const Specification*& shared = specifications_[{type, pattern != nullptr ? *pattern : std::string_view()}];
        std::optional<std::size_t> transition;
        try {
            if (shared == nullptr || shared->definition().source != source.spec)
                shared = &storage_->specifications.emplace_back(source.spec, std::make_shared<SystemType>(*type),
                                                                budget_, &transition);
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

    const Model& model_;
    Budget budget_;
    std::vector<Problem> problems_;
    std::shared_ptr<Network> network_ = std::make_shared<Network>();
    std::shared_ptr<NetworkStorage> storage_ = std::make_shared<NetworkStorage>();
    TypeInstances types_{model_, *storage_, problems_, budget_};
    ByName<std::size_t> typeNames_;
    ByName<SystemId> systemNames_;
    ByName<GoalId> controllerNames_;
    std::map<const std::vector<NamedDomain>*, ByName<std::size_t>> portNames_;

    std::vector<std::size_t> firstInput_;
    std::unordered_map<std::string, std::span<const StateId>> ownInitials_;
    std::map<std::pair<const Domain*, const Domain*>, std::span<const ValueIndex>> valueMaps_;
    std::map<std::pair<const SystemType*, std::string_view>, const Specification*> specifications_;
};

} // namespace

Compilation compile(const Model& model, Budget budget) {
    return NetworkCompiler(model, std::move(budget)).compile();
}

std::shared_ptr<const Network> compileOrThrow(const Model& model, Budget budget) {
    Compilation compiled = compile(model, std::move(budget));
    if (!compiled.network)
        throw InputError(std::move(compiled.problems));
    return compiled.network;
}

} // namespace nos
