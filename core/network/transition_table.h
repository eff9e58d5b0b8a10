#pragma once

#include "core/network/system_type.h"

#include <unordered_map>

namespace nos {

/// A type's written rows, indexed so that finding the first match does not scan them.
class TransitionTable {
public:
    struct Condition {
        std::uint32_t slot = 0;
        std::vector<ValueIndex> values; ///< ascending
    };
    struct Row {
        std::vector<Condition> when; ///< by slot
        std::vector<StateId> next;   ///< ascending
    };

    TransitionTable() = default;
    explicit TransitionTable(std::vector<Row> rows);

    const std::vector<Row>& rows() const { return rows_; }
    /// The first row that matches a value for every slot.
    std::optional<std::size_t> find(std::span<const ValueIndex> values) const;
    /// About how many steps find() takes.
    std::size_t findCost() const { return groups_.size(); }

private:
    /// The rows that ask for a single value in the same slots, by a hash of those values.
    struct Group {
        std::vector<std::uint32_t> keySlots;
        std::size_t firstRow = 0;
        std::unordered_map<std::uint64_t, std::vector<std::uint32_t>> rowsByKey;
    };

    std::vector<Row> rows_;
    std::vector<Group> groups_; ///< by their first row
};

} // namespace nos
