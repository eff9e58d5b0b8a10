#pragma once

#include "core/network/system_type.h"

#include <limits>
#include <unordered_map>

namespace nos {

/// A type's written rows, indexed so that finding the first match does not scan them.
class TransitionTable {
public:
    struct Condition {
        std::uint32_t slot = 0;
        std::vector<ValueIndex> values; ///< ascending
    };
    /// A next state in which some variables are `byFormula`.
    using OpenState = std::vector<ValueIndex>;
    static constexpr ValueIndex byFormula = std::numeric_limits<ValueIndex>::max();

    struct Row {
        std::vector<Condition> when; ///< by slot
        std::vector<StateId> next;   ///< ascending
        std::vector<OpenState> open;
    };

    TransitionTable() = default;
    explicit TransitionTable(std::vector<Row> rows);

    const std::vector<Row>& rows() const { return rows_; }
    /// The first row that matches a value for every slot.
    std::optional<std::size_t> find(std::span<const ValueIndex> values) const;
    /// Whether no row matches, or the one that does leaves `variable` open; with none, any variable.
    bool leavesToFormula(std::span<const ValueIndex> values, std::optional<std::size_t> variable) const;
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
