#pragma once

#include "core/network/system_type.h"

namespace nos::ui {

/// One value of each key column: for a type, of its variables and then of its inputs.
using Combination = std::vector<ValueIndex>;

/// Numbers the combinations that some filters let through, the last column running fastest, without listing them.
class RowSpace {
public:
    RowSpace() = default;
    explicit RowSpace(const std::vector<NamedDomain>& columns);

    void keepOnly(std::size_t column, std::vector<ValueIndex> values);

    /// Stops at 2^56.
    std::uint64_t count() const;
    /// Has no such bound.
    double countLog10() const;
    Combination at(std::uint64_t row) const;
    /// None if a filter leaves it out, or if it is past the bound of count().
    std::optional<std::uint64_t> find(const Combination& combination) const;

private:
    struct Column {
        std::uint32_t size = 0;
        std::vector<ValueIndex> kept; ///< ascending; empty if there is no filter
    };
    std::vector<Column> columns_;
};

} // namespace nos::ui
