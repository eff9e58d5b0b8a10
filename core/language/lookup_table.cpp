#include "core/language/lookup_table.h"

#include "core/base/odometer.h"
#include "core/base/text.h"
#include "core/language/operations.h"

#include <algorithm>

namespace nos {

LookupTable::LookupTable(const Lookup& lookup) : name_(lookup.name), columns_(lookup.columns.size()) {
    const std::size_t width = columns_.size() + 1;
    std::vector<std::size_t> keptRows;
    for (std::size_t row = 0; row < lookup.rows.size(); ++row) {
        if (lookup.rows[row].size() != width)
            continue;
        keptRows.push_back(row);
        for (const Value& value : lookup.rows[row])
            cells_.push_back(toScalar(value));
    }
    std::uint64_t gridSize = 1;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        std::vector<Scalar>& keys = columns_[column];
        for (std::size_t cell = column; cell < cells_.size(); cell += width)
            keys.push_back(cells_[cell]);
        std::sort(keys.begin(), keys.end(), scalarLess);
        keys.erase(std::unique(keys.begin(), keys.end(), sameScalar), keys.end());
        gridSize = cappedProduct(gridSize, keys.size() + 1);
    }
    if (gridSize <= 16 * cells_.size())
        grid_.resize(gridSize);
    for (std::size_t row = 0; row < keptRows.size() && !columns_.empty(); ++row) {
        const auto keys = std::span(cells_).subspan(row * width, columns_.size());
        std::uint32_t& known = grid_.empty() ? sparse_[placesOf(keys)] : grid_[gridIndexOf(keys)];
        if (known == 0)
            known = static_cast<std::uint32_t>(row + 1);
        else if (!sameScalar(cells_[known * width - 1], cells_[(row + 1) * width - 1]))
            conflictingRows_.push_back(keptRows[row]);
    }
}

std::size_t LookupTable::placeOf(std::size_t column, Scalar key) const {
    const std::vector<Scalar>& keys = columns_[column];
    // Most columns count in ones, and then the key tells its place.
    if (const double place = keys.empty() ? -1 : key - keys.front();
        place >= 0 && place < static_cast<double>(keys.size()) && keys[static_cast<std::size_t>(place)] == key)
        return static_cast<std::size_t>(place);
    const auto found = std::lower_bound(keys.begin(), keys.end(), isSymbol(key) ? key : key - tolerance,
                                        [](Scalar a, Scalar b) { return scalarLess(a, b); });
    return found != keys.end() && sameScalar(*found, key) ? static_cast<std::size_t>(found - keys.begin())
                                                          : keys.size();
}

std::vector<std::size_t> LookupTable::placesOf(std::span<const Scalar> keys) const {
    std::vector<std::size_t> places(keys.size());
    for (std::size_t column = 0; column < keys.size(); ++column)
        places[column] = placeOf(column, keys[column]);
    return places;
}

std::size_t LookupTable::gridIndexOf(std::span<const Scalar> keys) const {
    std::size_t index = 0;
    for (std::size_t column = 0; column < keys.size(); ++column)
        index = index * (columns_[column].size() + 1) + placeOf(column, keys[column]);
    return index;
}

std::uint32_t LookupTable::rowOf(std::span<const Scalar> keys) const {
    if (!grid_.empty())
        return grid_[gridIndexOf(keys)];
    const auto found = sparse_.find(placesOf(keys));
    return found == sparse_.end() ? 0 : found->second;
}

Scalar LookupTable::at(std::span<const Scalar> keys) const {
    if (const std::uint32_t row = rowOf(keys))
        return cells_[row * (columns_.size() + 1) - 1];
    std::vector<std::string> texts;
    for (const Scalar key : keys)
        texts.push_back(toSource(computedValue(key)));
    throw EvaluationError("the lookup " + inQuotes(name_) + " has no row for (" + joined(texts, ", ") + ")");
}

} // namespace nos
