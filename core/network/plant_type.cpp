#include "core/network/plant_type.h"

#include "core/base/odometer.h"

namespace nos {

PlantType::PlantType(std::vector<std::shared_ptr<const SystemType>> parts) : parts_(std::move(parts)) {
    for (const auto& part : parts_)
        firstVariable_.push_back(firstVariable_.back() + part->variables().size());
}

std::size_t PlantType::partOf(std::size_t variable) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(firstVariable_, variable) - firstVariable_.begin()) - 1;
}

const NamedDomain& PlantType::variable(std::size_t variable) const {
    const std::size_t part = partOf(variable);
    return parts_[part]->variables()[variable - firstVariable_[part]];
}

ValueIndex PlantType::variableValue(PlantState state, std::size_t variable) const {
    const std::size_t part = partOf(variable);
    return parts_[part]->variableValue(state[part], variable - firstVariable_[part]);
}

StateLiteral PlantType::literal(PlantState state) const {
    StateLiteral values;
    for (std::size_t part = 0; part < size(); ++part)
        std::ranges::move(parts_[part]->literal(state[part]), std::back_inserter(values));
    return values;
}

std::optional<std::vector<StateId>> PlantType::findState(std::span<const Value> literal) const {
    if (literal.size() != variableCount())
        return std::nullopt;
    std::vector<StateId> state;
    for (std::size_t part = 0; part < size(); ++part) {
        const auto own =
            parts_[part]->findState(literal.subspan(firstVariable_[part], parts_[part]->variables().size()));
        if (!own)
            return std::nullopt;
        state.push_back(*own);
    }
    return state;
}

double PlantType::distance(PlantState a, PlantState b) const {
    double greatest = 0;
    for (std::size_t part = 0; part < size(); ++part)
        greatest = std::max(greatest, parts_[part]->distance(a[part], b[part]));
    return greatest;
}

std::uint64_t PlantType::stateCount() const {
    std::uint64_t count = 1;
    for (const auto& part : parts_)
        count = cappedProduct(count, part->stateCount());
    return count;
}

std::vector<StateId> PlantType::stateAt(std::uint64_t number) const {
    std::vector<StateId> state(size());
    for (std::size_t part = size(); part-- > 0; number /= parts_[part]->stateCount())
        state[part] = static_cast<StateId>(number % parts_[part]->stateCount());
    return state;
}

} // namespace nos
