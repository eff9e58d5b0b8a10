#pragma once

#include "core/language/scalar.h"
#include "core/model/model.h"

#include <unordered_map>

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
    std::uint64_t branch(std::uint32_t node, std::size_t column, Scalar key) const;

    std::string name_;
    std::vector<std::vector<Scalar>> columns_; ///< the distinct keys, sorted
    std::vector<Scalar> cells_;
    /// A trie over the columns: from a node and a key to the next node.
    std::unordered_map<std::uint64_t, std::uint32_t> branches_;
    std::vector<Scalar> valueOfNode_;
    std::vector<std::size_t> conflictingRows_;
};

} // namespace nos
