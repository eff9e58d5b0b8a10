#include "tests/core/import/imported_network.h"

#include "core/base/text.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"

namespace nos::test {
namespace {

std::string spelt(const SystemType& type, std::span<const StateId> states) {
    std::vector<std::string> parts;
    for (const StateId state : states)
        parts.push_back(toSource(type.literal(state)));
    return joined(parts, " ");
}

} // namespace

ImportedNetwork::ImportedNetwork(std::string_view fileName, std::string_view bytes, const ImportOptions& options) {
    Imported<Model> imported = importModel(ScratchFolder().write(fileName, bytes), options);
    model = std::move(imported.content);
    notes = joined(imported.notes, "\n");
    network_ = compileOrThrow(model);
}

ImportedNetwork::ImportedNetwork(Model source) : model(std::move(source)), network_(compileOrThrow(model)) {}

const NetworkSystem& ImportedNetwork::find(std::string_view name) const {
    return network_->systems.at(std::ranges::find(network_->systems, name, &NetworkSystem::name) -
                                network_->systems.begin());
}

std::string ImportedNetwork::initial(std::string_view system) const {
    return spelt(*find(system).type, find(system).initial);
}

std::string ImportedNetwork::next(std::string_view name, const StateLiteral& state,
                                  const std::map<std::string, Value>& inputs) const {
    const NetworkSystem& system = find(name);
    std::vector<ValueIndex> values;
    for (const NamedDomain& input : system.type->inputs()) {
        const InputSource& source = system.inputs[values.size()];
        const bool isFed = source.kind == InputSource::Kind::Connection;
        values.push_back(
            input.values.find(inputs.at(isFed ? network_->systems[source.from.system].name : input.name)).value());
    }
    std::vector<StateId> states;
    system.type->successors(system.type->findState(state).value(), values, states);
    return spelt(*system.type, states);
}

std::string ImportedNetwork::inputs(std::string_view system) const {
    std::vector<std::string> parts;
    for (const NamedDomain& input : find(system).type->inputs()) {
        parts.push_back(input.name + ":");
        for (ValueIndex index = 0; index < input.values.size(); ++index)
            parts.back() += " " + toText(input.values.at(index));
    }
    return joined(parts, "; ");
}

std::string ImportedNetwork::output(std::string_view system, const StateLiteral& state, std::string_view name) const {
    const SystemType& type = *find(system).type;
    const std::size_t output = std::ranges::find(type.outputs(), name, &NamedDomain::name) - type.outputs().begin();
    const Domain& values = type.outputs().at(output).values;
    return toText(values.at(type.outputValue(type.findState(state).value(), output)));
}

ImportedNetwork importedPitfall(const std::string& fileName, const ImportOptions& options) {
    return {"m" + fileName.substr(fileName.rfind('.')), contentOf(dataPath("pitfalls/" + fileName)), options};
}

std::string importRefusal(std::string_view fileName, std::string_view bytes) {
    return refusalOf([&] { importModel(ScratchFolder().write(fileName, bytes)); });
}

} // namespace nos::test
