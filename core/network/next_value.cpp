#include "core/network/next_value.h"

#include "core/base/process_memory.h"

#include <algorithm>
#include <atomic>

namespace nos {
namespace {

constexpr std::uint64_t largestTable = std::uint64_t{1} << 22U;
constexpr std::size_t smallTable = 4096;

std::atomic<std::size_t> entriesSetAside = 0;

} // namespace

NextValue::Room::Room(std::size_t entries) : entries_(entries) {
    // Pages from calloc that are never used cost no memory, but they do count against a cap on the address space.
    if (const std::size_t all = entriesSetAside += entries;
        entries > smallTable && all > usualMemoryLimit() / 4 / sizeof(Packed))
        entriesSetAside -= std::exchange(entries_, 0);
}

NextValue::Room::~Room() {
    entriesSetAside -= entries_;
}

NextValue::NextValue(const Slots& slots, std::uint32_t variable, Formula formula)
    : variable_(variable), formula_(std::move(formula)) {
    if (formula_.usesChoices || slots.combinations(formula_.slots) > largestTable)
        return;
    std::size_t entries = 1;
    for (std::size_t place = formula_.slots.size(); place-- > 0;) {
        const std::uint32_t slot = formula_.slots[place];
        strides_.push_back({slot, static_cast<std::uint32_t>(entries)});
        entries *= slots[slot].values.size();
    }
    room_ = Room(entries);
}

std::unique_ptr<NextValue::Packed, NextValue::Free> NextValue::allocate() const {
    std::unique_ptr<Packed, Free> table(static_cast<Packed*>(std::calloc(room_.entries(), sizeof(Packed))));
    if (!table)
        throw std::bad_alloc();
    return table;
}

void NextValue::evaluate(const Slots& slots, std::span<const ValueIndex> values, std::vector<ValueIndex>& next,
                         std::span<const Scalar> chosen) const {
    next.clear();
    if (const Packed packed = remembered(values)) {
        forEachPacked(packed, [&](ValueIndex value) { next.push_back(value); });
        return;
    }
    const NamedDomain& variable = slots.variables[variable_];
    if (isMissing())
        throw EvaluationError("no row of the table matches, and " + variable.name + " has no formula");
    for (const Scalar scalar : slots.evaluate(formula_, values, chosen)) {
        const auto index = variable.values.findScalar(scalar);
        if (!index)
            throw EvaluationError(toSource(computedValue(scalar)) + " is out of range for " + variable.name);
        next.push_back(*index);
    }
    if (next.empty())
        throw EvaluationError("the set of next values is empty");
    if (!variable.values.isAscending())
        std::sort(next.begin(), next.end());
    next.erase(std::unique(next.begin(), next.end()), next.end());
    if (room_.entries() == 0 || next.back() - next.front() >= 32)
        return;
    Packed packed = next.front();
    for (const ValueIndex value : next)
        packed |= Packed{1} << (32 + value - next.front());
    std::atomic_ref(entry(values)).store(packed, std::memory_order_relaxed);
}

} // namespace nos
