#pragma once

#include "core/network/system_type.h"

namespace nos {

/// A state for each system of a plant.
using PlantState = std::span<const StateId>;

/// Some states for each of them, which stands for all their combinations.
using PlantBox = std::span<const std::vector<StateId>>;

/// The types of the systems that a goal speaks of, which are its *parts*. Its variables are all of theirs, in order.
class PlantType {
public:
    explicit PlantType(std::vector<std::shared_ptr<const SystemType>> parts);
    PlantType(std::shared_ptr<const SystemType> only) : PlantType(std::vector{std::move(only)}) {}

    std::size_t size() const { return parts_.size(); }
    const SystemType& operator[](std::size_t part) const { return *parts_[part]; }

    std::size_t variableCount() const { return firstVariable_.back(); }
    std::size_t firstVariableOf(std::size_t part) const { return firstVariable_[part]; }
    std::size_t partOf(std::size_t variable) const;
    const NamedDomain& variable(std::size_t variable) const;
    ValueIndex variableValue(PlantState state, std::size_t variable) const;

    StateLiteral literal(PlantState state) const;
    std::optional<std::vector<StateId>> findState(std::span<const Value> literal) const;
    /// The greatest of the parts' own.
    double distance(PlantState a, PlantState b) const;

    /// Capped as cappedProduct() does. Design never lists the states; these two serve what must, for a small plant.
    std::uint64_t stateCount() const;
    std::vector<StateId> stateAt(std::uint64_t number) const;

private:
    std::vector<std::shared_ptr<const SystemType>> parts_;
    std::vector<std::size_t> firstVariable_{0};
};

} // namespace nos
