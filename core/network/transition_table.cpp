#include "core/network/transition_table.h"

#include "core/base/odometer.h"

#include <algorithm>
#include <map>

namespace nos {
namespace {

/// A row is filed under each combination of its listed values, as long as they are this few.
constexpr std::uint64_t mostKeysOfRow = 16;

std::uint64_t extendKey(std::uint64_t key, ValueIndex value) {
    return (key ^ value) * 0x9E3779B97F4A7C15 + (key >> 29U) + 1;
}

bool rowMatches(const TransitionTable::Row& row, std::span<const ValueIndex> values) {
    return std::all_of(row.when.begin(), row.when.end(), [&](const TransitionTable::Condition& condition) {
        return std::binary_search(condition.values.begin(), condition.values.end(), values[condition.slot]);
    });
}

} // namespace

TransitionTable::TransitionTable(std::vector<Row> rows) : rows_(std::move(rows)) {
    std::map<std::vector<std::uint32_t>, std::size_t> groupOfSlots;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        std::vector<std::uint32_t> keySlots;
        std::vector<std::uint64_t> keys{0};
        for (const Condition& condition : rows_[row].when) {
            if (cappedProduct(keys.size(), condition.values.size()) > mostKeysOfRow)
                continue;
            keySlots.push_back(condition.slot);
            std::vector<std::uint64_t> longer;
            for (const std::uint64_t key : keys) {
                for (const ValueIndex value : condition.values)
                    longer.push_back(extendKey(key, value));
            }
            keys = std::move(longer);
        }
        const auto place = groupOfSlots.try_emplace(keySlots, groups_.size());
        if (place.second)
            groups_.push_back({keySlots, row});
        for (const std::uint64_t key : keys)
            groups_[place.first->second].rowsByKey[key].push_back(static_cast<std::uint32_t>(row));
    }
}

bool TransitionTable::leavesToFormula(std::span<const ValueIndex> values, std::optional<std::size_t> variable) const {
    const auto row = find(values);
    return !row || std::ranges::any_of(rows_[*row].open, [&](const OpenState& state) {
        return !variable || state[*variable] == byFormula;
    });
}

std::optional<std::size_t> TransitionTable::find(std::span<const ValueIndex> values) const {
    std::size_t best = rows_.size();
    for (const Group& group : groups_) {
        if (group.firstRow > best)
            break;
        std::uint64_t key = 0;
        for (const std::uint32_t slot : group.keySlots)
            key = extendKey(key, values[slot]);
        const auto found = group.rowsByKey.find(key);
        if (found == group.rowsByKey.end())
            continue;
        const auto match = std::find_if(found->second.begin(), found->second.end(),
                                        [&](std::uint32_t row) { return rowMatches(rows_[row], values); });
        if (match != found->second.end())
            best = std::min<std::size_t>(best, *match);
    }
    return best < rows_.size() ? std::optional(best) : std::nullopt;
}

} // namespace nos
