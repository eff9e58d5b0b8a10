#include "core/base/bytes.h"
#include "core/model/limits.h"
#include "core/network/coupling.h"
#include "core/network/goal_compiler.h"
#include "core/network/network_storage.h"
#include "core/network/reporter.h"
#include "core/network/spec_definition.h"
#include "core/network/type_compiler.h"
#include "core/network/type_definition.h"
#include "core/network/type_instances.h"

#include <algorithm>

namespace nos {
namespace {

using Section = Place::Section;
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
        GoalCompiler goals(model_, *network_, *storage_, ports_, budget_);
        for (std::size_t index = 0; index < model_.controllers.size(); ++index)
            goals.compile(static_cast<GoalId>(index), problems_);
        for (const NamedPosition& stray : model_.strayPositions)
            problems_.push_back({"The layout places " + inQuotes(stray.name) + ", which is no system or controller.",
                                 {Section::Model, 0, "layout"}});
        if (!problems_.empty())
            return {nullptr, std::move(problems_)};
        storage_->typesHash = hashTypes(model_, Hashing::Exact);
        storage_->roundedTypesHash = hashTypes(model_, Hashing::Rounded);
        keepWhatIsWritten();
        network_->name = model_.name;
        network_->cooperation = model_.cooperation;
        network_->period = model_.period;
        network_->isReal = std::ranges::any_of(
            network_->systems, [](const NetworkSystem& system) { return system.type->abstraction() != nullptr; });
        if (network_->isReal)
            findContainment(*network_, budget_);
        network_->storage = storage_;
        return {network_, {}};
    }

private:
    std::span<const std::uint32_t> keep(std::vector<std::uint32_t> list) {
        return storage_->lists.emplace_back(std::move(list));
    }

    /// What results record, and where simulation starts, is more than the cells themselves tell.
    void keepWhatIsWritten() {
        storage_->cells = cellsOf(model_);
        for (std::size_t index = 0; index < model_.systems.size(); ++index) {
            if (network_->systems[index].type->abstraction() == nullptr)
                continue;
            storage_->initials.resize(model_.systems.size());
            const System& source = model_.systems[index];
            storage_->initials[index] =
                source.initial.value_or(model_.types[typeNames_.find(source.type)->second].initial);
        }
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
                           "its type has no " + noun + " " + inQuotes(name) + "." + ports_.nearest(name, known));
            else if (&*std::ranges::find(values, name, &NamedValue::name) != &values[item])
                report.add(field, item, field, "the " + noun + " " + inQuotes(name) + " is given twice");
        }
        return report.count() == before;
    }

    void fixInputs(SystemId index) {
        Reporter report(problems_, Section::System, index, "System", model_.systems[index].name);
        const std::vector<NamedValue>& fixed = model_.systems[index].fixed;
        const std::vector<NamedDomain>& inputs = network_->systems[index].type->inputs();
        if (!checkOwnValues(fixed, inputs, "fixed", "input", report))
            return;
        for (std::size_t item = 0; item < fixed.size(); ++item) {
            const std::size_t input = ports_.indexOfPort(inputs, fixed[item].name);
            ports_.claim({index, static_cast<std::uint32_t>(input)}).isFixed = true;
            if (!inputs[input].values.find(fixed[item].value))
                report.add("fixed", item, "fixed",
                           toSource(fixed[item].value) + " is not a value of the input " + inQuotes(fixed[item].name));
        }
    }

    void compileSystems() {
        network_->systems.resize(model_.systems.size());

        for (std::size_t index = 0; index < model_.systems.size(); ++index) {
            budget_.spend(20);
            const System& source = model_.systems[index];
            NetworkSystem& system = network_->systems[index];
            Reporter report(problems_, Section::System, index, "System", source.name);
            system.name = source.name;

            if (source.name.empty())
                report.add("name", {}, "", "it needs a name");
            else if (!ports_.addSystem(static_cast<SystemId>(index)))
                report.add("name", {}, "", "the name is used twice");
            const auto type = typeNames_.find(source.type);
            if (type == typeNames_.end()) {
                report.add("type", {}, "",
                           "there is no type " + inQuotes(source.type) + "." +
                               ports_.nearest(source.type, model_.types));
                continue;
            }
            checkOwnValues(source.parameters, model_.types[type->second].parameters, "parameters", "parameter", report);
            const TypeInstances::Instance instance = types_.of(type->second, source);
            system.type = instance.type;
            if (system.type == nullptr)
                continue;

            try {
                system.initial = source.initial ? ownInitial(*system.type, *source.initial) : instance.initial;
            } catch (const TextError& error) {
                report.add("initial", {}, "initial states", error);
            }
        }
        ports_.layOutInputs();
        for (SystemId index = 0; index < network_->systems.size(); ++index) {
            if (network_->systems[index].type != nullptr && !model_.systems[index].fixed.empty())
                fixInputs(index);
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

    void compileConnection(std::size_t index) {
        budget_.spend(20);
        const Connection& connection = model_.connections[index];
        const char* field = "from";
        try {
            const auto from = ports_.resolve(connection.from, PortIndex::Side::Output);
            field = "to";
            const auto to = ports_.resolve(connection.to, PortIndex::Side::Input);
            if (!from || !to)
                return;
            if (from->system == to->system)
                throw TextError("a system cannot feed itself", {});
            InputSource& source = ports_.claim(*to);
            source = {InputSource::Kind::Connection, *from};
            if (!coupleRealInput(*network_, *from, to->system, to->output))
                source.values = ports_.valueMap(network_->valuesOf(*from),
                                                network_->systems[to->system].type->inputs()[to->output].values);
        } catch (const TextError& error) {
            const std::string name = connection.from.text() + " → " + connection.to.text();
            Reporter(problems_, Section::Connection, index, "Connection", name).add(field, {}, "", error.what());
        }
    }

    const Model& model_;
    Budget budget_;
    std::vector<Problem> problems_;
    std::shared_ptr<Network> network_ = std::make_shared<Network>();
    std::shared_ptr<NetworkStorage> storage_ = std::make_shared<NetworkStorage>();
    TypeInstances types_{model_, *storage_, problems_, budget_};
    PortIndex ports_{model_, *network_, *storage_, problems_, budget_};
    ByName<std::size_t> typeNames_;
    std::unordered_map<std::string, std::span<const StateId>> ownInitials_;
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
