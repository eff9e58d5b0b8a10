#include "core/network/plant_scope.h"

#include "core/base/text.h"
#include "core/network/type_definition.h"

namespace nos {
namespace {

std::vector<std::string_view> namesInPredicates(const SystemType& type) {
    std::vector<std::string_view> names;
    for (const NamedDomain& output : type.outputs())
        names.emplace_back(output.name);
    for (const auto& definition : type.definition().scope.definitionNames)
        names.emplace_back(definition.first);
    for (const auto& parameter : type.definition().scope.parameters)
        names.emplace_back(parameter.first);
    return names;
}

} // namespace

PlantScope::PlantScope(const PlantType& plant, std::span<const std::string> names) : plant_(plant), names_(names) {
    for (const std::string& name : names)
        parts_.emplace(name, parts_.size());
}

std::size_t PlantScope::partWith(const std::string& system, std::string_view port) {
    wasAsked_ = true;
    const auto part = parts_.find(system);
    if (part == parts_.end()) {
        const std::string near = suggestion(system, std::vector<std::string_view>(names_.begin(), names_.end()));
        throw EvaluationError(inQuotes(system) +
                              " is not in the plant, and a goal speaks only of its plant's systems." +
                              (near.empty() ? R"( Add it to "plant")" : near));
    }
    const SystemType& type = plant_[part->second];
    const std::vector<std::string_view> known = namesInPredicates(type);
    if (std::ranges::find(known, port) != known.end())
        return part->second;
    if (std::ranges::find(type.inputs(), port, &NamedDomain::name) != type.inputs().end())
        throw EvaluationError(inQuotes(port) + " is an input of " + inQuotes(system) +
                              ", and a goal speaks only of states");
    throw EvaluationError("system " + inQuotes(system) + " has no output " + inQuotes(port) + "." +
                          suggestion(port, known));
}

std::string PlantScope::adviceOn(std::string_view bareName) const {
    for (std::size_t part = 0; plant_.size() > 1 && part < plant_.size(); ++part) {
        if (std::ranges::count(namesInPredicates(plant_[part]), bareName) > 0)
            return " With several systems in the plant, a predicate names system.port, such as " +
                   systemSource(nameOf(part)) + "." + std::string(bareName) + ".";
    }
    return {};
}

} // namespace nos
