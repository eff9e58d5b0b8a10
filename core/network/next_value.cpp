#include "core/network/next_value.h"

#include <algorithm>

namespace nos {
namespace {

constexpr std::uint64_t largestTable = std::uint64_t{1} << 22U;

} // namespace

NextValue::NextValue(const Slots& slots, std::uint32_t variable, Formula formula)
    : variable_(variable), formula_(std::move(formula)) {
    if (slots.combinations(formula_.slots) > largestTable)
        return;
    tableSize_ = 1;
    for (std::size_t place = formula_.slots.size(); place-- > 0;) {
        const std::uint32_t slot = formula_.slots[place];
        strides_.push_back({slot, static_cast<std::uint32_t>(tableSize_)});
        tableSize_ *= slots[slot].values.size();
    }
}

std::unique_ptr<NextValue::Packed, NextValue::Free> NextValue::allocate() const {
    // From calloc, pages that are never used cost nothing.
    std::unique_ptr<Packed, Free> table(static_cast<Packed*>(std::calloc(tableSize_, sizeof(Packed))));
    if (!table)
        throw std::bad_alloc();
    return table;
}

void NextValue::evaluate(const Slots& slots, std::span<const ValueIndex> values, std::vector<ValueIndex>& next) const {
    next.clear();
    if (const Packed packed = remembered(values)) {
        forEachPacked(packed, [&](ValueIndex value) { next.push_back(value); });
        return;
    }
    const NamedDomain& variable = slots.variables[variable_];
    for (const Scalar scalar : slots.evaluate(formula_, values)) {
        const auto index = variable.values.findScalar(scalar);
        if (!index)
            throw EvaluationError(toSource(toValue(scalar)) + " is out of range for " + variable.name);
        next.push_back(*index);
    }
    if (next.empty())
        throw EvaluationError("the set of next values is empty");
    if (!variable.values.isAscending())
        std::sort(next.begin(), next.end());
    next.erase(std::unique(next.begin(), next.end()), next.end());
    if (tableSize_ == 0 || next.back() - next.front() >= 32)
        return;
    Packed packed = next.front();
    for (const ValueIndex value : next)
        packed |= Packed{1} << (32 + value - next.front());
    std::atomic_ref(entry(values)).store(packed, std::memory_order_relaxed);
}

} // namespace nos
