#include "core/goals/goal_names.h"

namespace nos::goals {

Parts Catalogue::partsOf(const std::vector<std::string>& systems) const {
    Parts parts;
    parts.reserve(systems.size());
    for (const std::string& system : systems)
        parts.push_back(find(system));
    return parts;
}

std::vector<PlantVariable> variablesOf(const Parts& plant) {
    std::vector<PlantVariable> variables;
    for (const Part& part : plant) {
        if (!part.type)
            return {};
        for (const Variable& variable : part.type->variables)
            variables.push_back({{part.name, variable.name}, &variable});
    }
    return variables;
}

bool hasRealVariable(const Parts& plant) {
    return std::ranges::any_of(variablesOf(plant), &PlantVariable::isReal);
}

bool hasPort(const Type& type, std::string_view name) {
    return hasNamed(type.variables, name) || hasNamed(type.outputs, name);
}

bool listsSymbol(const Variable& variable, std::string_view symbol) {
    const auto* list = std::get_if<std::vector<Value>>(&variable.values);
    return list && std::ranges::count(*list, Value(std::string(symbol))) > 0;
}

bool isOwnName(const Model& model, const Type& type, std::string_view name) {
    if (hasNamed(type.variables, name))
        return true;
    const bool isLocal = hasNamed(type.definitions, name) || hasNamed(type.parameters, name);
    if (!hasNamed(type.outputs, name))
        return isLocal;
    const auto listsIt = [&](const Variable& variable) { return listsSymbol(variable, name); };
    return !isLocal && !hasNamed(model.constants, name) && std::ranges::none_of(type.variables, listsIt) &&
           std::ranges::none_of(type.inputs, listsIt);
}

} // namespace nos::goals
