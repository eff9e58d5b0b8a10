#include "core/language/lookup_table.h"

#include "core/base/text.h"
#include "core/language/operations.h"

#include <algorithm>

namespace nos {

LookupTable::LookupTable(const Lookup& lookup) : name_(lookup.name), columns_(lookup.columns.size()), valueOfNode_(1) {
    const std::size_t width = columns_.size() + 1;
    std::vector<std::size_t> keptRows;
    for (std::size_t row = 0; row < lookup.rows.size(); ++row) {
        if (lookup.rows[row].size() != width)
            continue;
        keptRows.push_back(row);
        for (const Value& value : lookup.rows[row])
            cells_.push_back(toScalar(value));
    }
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        std::vector<Scalar>& keys = columns_[column];
        for (std::size_t cell = column; cell < cells_.size(); cell += width)
            keys.push_back(cells_[cell]);
        std::sort(keys.begin(), keys.end(), scalarLess);
        keys.erase(std::unique(keys.begin(), keys.end(), sameScalar), keys.end());
    }
    for (std::size_t row = 0; row < keptRows.size(); ++row) {
        const Scalar value = cells_[row * width + width - 1];
        std::uint32_t node = 0;
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const auto added =
                branches_.try_emplace(branch(node, column, cells_[row * width + column]), valueOfNode_.size());
            if (added.second)
                valueOfNode_.push_back(value);
            node = added.first->second;
        }
        if (node != 0 && !sameScalar(valueOfNode_[node], value))
            conflictingRows_.push_back(keptRows[row]);
    }
}

std::uint64_t LookupTable::branch(std::uint32_t node, std::size_t column, Scalar key) const {
    const std::vector<Scalar>& keys = columns_[column];
    auto found = std::lower_bound(keys.begin(), keys.end(), isSymbol(key) ? key : key - tolerance, scalarLess);
    if (found != keys.end() && !sameScalar(*found, key))
        found = keys.end();
    return std::uint64_t{node} << 32U | static_cast<std::uint64_t>(found - keys.begin());
}

Scalar LookupTable::at(std::span<const Scalar> keys) const {
    std::uint32_t node = 0;
    for (std::size_t column = 0; column < keys.size(); ++column) {
        const auto found = branches_.find(branch(node, column, keys[column]));
        if (found == branches_.end()) {
            std::vector<std::string> texts;
            for (const Scalar key : keys)
                texts.push_back(toSource(toValue(key)));
            throw EvaluationError("the lookup " + inQuotes(name_) + " has no row for (" + joined(texts, ", ") + ")");
        }
        node = found->second;
    }
    return valueOfNode_[node];
}

} // namespace nos
