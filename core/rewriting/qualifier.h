#pragma once

#include "core/model/model.h"

namespace nos {

/// A system of a plant.
struct PlantPart {
    const System* system = nullptr;
    const Type* type = nullptr;
};

/// Spells the atoms of a goal as predicates that hold in the same states, and that still do in any larger plant: states
/// and ranges become conditions, and bare names get their system's.
class Qualifier {
public:
    /// What they refer to must outlive it.
    Qualifier(std::vector<PlantPart> plant, std::span<const Constant> constants)
        : plant_(std::move(plant)), constants_(constants) {}

    /// Without brackets; empty for the atom of all states. Throws TextError.
    std::string predicateOf(std::string_view atom) const;

private:
    std::string qualified(std::string_view formula) const;
    /// None if the name is not the one system's own.
    std::optional<std::string> qualifiedName(const std::string& name) const;
    std::string stateCondition(const StateLiteral& state) const;
    std::string valueSource(const Value& value, const Type& type) const;
    bool isConstant(const std::string& name) const;

    std::vector<PlantPart> plant_;
    std::span<const Constant> constants_;
};

/// The predicate that holds where all of these do; empty if there are none.
std::string conjunctionOf(std::span<const std::string> predicates);

} // namespace nos
