#include "core/grid/layout.h"

#include "core/network/type_definition.h"

#include <numeric>

namespace nos {

GridLayout::GridLayout(const Game& game, const Surroundings& around, Sensor lineVariable) : surroundings(around) {
    for (std::uint32_t actor = 0; actor < around.seenCount; ++actor) {
        const Slots& slots = game.actors[actor].type->definition().slots;
        for (std::uint32_t variable = 0; variable < slots.variables.size(); ++variable)
            (Sensor{actor, variable} == lineVariable ? line : across.emplace_back()) = {
                actor, variable, &slots.variables[variable].values, 0, slots.strides[variable]};
    }
    for (std::size_t at = across.size(); at-- > 0;)
        across[at].rowStride = std::exchange(rowsOfBelief, rowsOfBelief * across[at].domain->size());
    rowCount = rowsOfBelief * static_cast<std::uint32_t>(around.beliefs.size());
    length = line.domain->size();
    words = (length + wordBits - 1) / wordBits;
    while ((length - 1) >> blockShift >= wordBits)
        ++blockShift;
}

void GridLayout::statesAt(std::uint32_t row, std::vector<StateId>& states) const {
    states.assign(surroundings.seenCount, 0);
    for (const Dimension& dimension : across)
        states[dimension.actor] += valueIn(row, dimension) * dimension.stateStride;
}

GridLayout::Cell GridLayout::partOf(std::uint32_t actor, StateId state) const {
    Cell cell{0, line.actor == actor ? state / line.stateStride % length : 0};
    for (const Dimension& dimension : across) {
        if (dimension.actor == actor)
            cell.row += state / dimension.stateStride % dimension.domain->size() * dimension.rowStride;
    }
    return cell;
}

CellSet::CellSet(const GridLayout& layout, const Budget& budget) : words_(layout.words) {
    const std::size_t size = layout.rowCount * words_ + 2 * margin;
    budget.reserve(size * sizeof(Word));
    bits_.resize(size);
}

std::uint64_t CellSet::count() const {
    return std::transform_reduce(bits_.begin(), bits_.end(), std::uint64_t{0}, std::plus(),
                                 [](Word word) { return std::popcount(word); });
}

bool CellSet::isEmpty() const {
    return std::ranges::all_of(bits_, [](Word word) { return word == 0; });
}

CellSet& CellSet::operator|=(const CellSet& other) {
    std::ranges::transform(bits_, other.bits_, bits_.begin(), std::bit_or());
    return *this;
}

CellSet& CellSet::operator&=(const CellSet& other) {
    std::ranges::transform(bits_, other.bits_, bits_.begin(), std::bit_and());
    return *this;
}

CellSet& CellSet::operator-=(const CellSet& other) {
    std::ranges::transform(bits_, other.bits_, bits_.begin(), [](Word own, Word taken) { return own & ~taken; });
    return *this;
}

} // namespace nos
