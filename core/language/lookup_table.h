#pragma once

#include "core/language/scalar.h"
#include "core/model/model.h"

#include <map>

namespace nos {

/// A compiled lookup. Rows of the wrong length are left out.
class LookupTable {
public:
    explicit LookupTable(const Lookup& lookup);

    const std::string& name() const { return name_; }
    std::size_t columnCount() const { return columns_.size(); }
    /// The keys and the value of each row, one row after another.
    const std::vector<Scalar>& cells() const { return cells_; }
    /// The rows that give another value for the keys of an earlier one.
    const std::vector<std::size_t>& conflictingRows() const { return conflictingRows_; }

    /// Throws EvaluationError if there is no row for the keys.
    Scalar at(std::span<const Scalar> keys) const;

private:
    /// One past the last if the column does not have the key.
    std::size_t placeOf(std::size_t column, Scalar key) const;
    std::size_t gridIndexOf(std::span<const Scalar> keys) const;
    /// The number of the row in cells_, from 1; 0 if there is none.
    std::uint32_t rowOf(std::span<const Scalar> keys) const;
    std::vector<std::size_t> placesOf(std::span<const Scalar> keys) const;

    std::string name_;
    std::vector<std::vector<Scalar>> columns_; ///< the distinct keys, sorted
    std::vector<Scalar> cells_;
    /// Rows by the places of their keys: a full grid where that is not much larger than the rows, else a map.
    std::vector<std::uint32_t> grid_;
    std::map<std::vector<std::size_t>, std::uint32_t> sparse_;
    std::vector<std::size_t> conflictingRows_;
};

} // namespace nos
