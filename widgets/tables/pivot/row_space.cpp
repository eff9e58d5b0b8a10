#include "widgets/tables/pivot/row_space.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"

#include <algorithm>
#include <cmath>

namespace nos::ui {

RowSpace::RowSpace(const std::vector<NamedDomain>& columns) {
    for (const NamedDomain& column : columns)
        columns_.push_back({column.values.size()});
}

void RowSpace::keepOnly(std::size_t column, std::vector<ValueIndex> values) {
    sortUnique(values);
    columns_[column] = {static_cast<std::uint32_t>(values.size()), std::move(values)};
}

std::uint64_t RowSpace::count() const {
    std::uint64_t count = columns_.empty() ? 0 : 1;
    for (const Column& column : columns_)
        count = cappedProduct(count, column.size);
    return count;
}

double RowSpace::countLog10() const {
    double sum = 0;
    for (const Column& column : columns_)
        sum += std::log10(column.size);
    return sum;
}

Combination RowSpace::at(std::uint64_t row) const {
    Combination combination(columns_.size());
    for (std::size_t at = columns_.size(); at-- > 0;) {
        const Column& column = columns_[at];
        const auto digit = static_cast<ValueIndex>(row % column.size);
        combination[at] = column.kept.empty() ? digit : column.kept[digit];
        row /= column.size;
    }
    return combination;
}

std::optional<std::uint64_t> RowSpace::find(const Combination& combination) const {
    std::uint64_t row = 0;
    for (std::size_t at = 0; at < columns_.size(); ++at) {
        const Column& column = columns_[at];
        std::uint64_t digit = combination[at];
        if (!column.kept.empty()) {
            const auto found = std::ranges::lower_bound(column.kept, combination[at]);
            if (found == column.kept.end() || *found != combination[at])
                return std::nullopt;
            digit = static_cast<std::uint64_t>(found - column.kept.begin());
        }
        row = cappedProduct(row, column.size) + digit;
    }
    return row < count() ? std::optional(row) : std::nullopt;
}

} // namespace nos::ui
