#pragma once

#include "core/model/model.h"

#include <algorithm>
#include <functional>

/// What the names in a goal stand for, in a model that need not be valid.
namespace nos::goals {

/// One system of a plant.
struct Part {
    std::string name;               ///< empty if it stands for the one system of each of several plants
    const System* system = nullptr; ///< null if there is no such system
    const Type* type = nullptr;     ///< null if it has none
};

using Parts = std::vector<Part>;

/// A model, and a quick way to its systems.
struct Catalogue {
    const Model& model;
    std::function<Part(const std::string& system)> find;

    Parts partsOf(const std::vector<std::string>& systems) const;
};

/// A variable of a plant. Its port has no system if its part has no name.
struct PlantVariable {
    Port port;
    const Variable* variable = nullptr;

    bool isReal() const { return std::holds_alternative<RealRange>(variable->values); }
};

/// In the order in which a state lists them. Empty if a system has no type.
std::vector<PlantVariable> variablesOf(const Parts& plant);

bool hasRealVariable(const Parts& plant);

template <class List>
bool hasNamed(const List& list, std::string_view name) {
    return std::ranges::any_of(list, [&](const auto& entry) { return entry.name == name; });
}

/// Whether it is a variable or a declared output.
bool hasPort(const Type& type, std::string_view name);
bool listsSymbol(const Variable& variable, std::string_view symbol);
/// Whether the name alone means what `system.name` does, where a system of the type is the whole plant.
bool isOwnName(const Model& model, const Type& type, std::string_view name);

} // namespace nos::goals
