#pragma once

#include "core/model/model.h"

#include <cstdint>

namespace nos {

/// The place of a value in its Domain.
using ValueIndex = std::uint32_t;

/// The values of a variable, an input or an output, in the model's order. A range is not written out.
class Domain {
public:
    Domain() = default;
    explicit Domain(std::vector<Value> values);
    Domain(double from, double step, std::uint32_t count);

    std::uint32_t size() const { return count_; }
    Value at(ValueIndex index) const;
    /// The value at `index`, which must be a number.
    double number(ValueIndex index) const;
    bool isSymbol(ValueIndex index) const { return !list_.empty() && !isNumber(list_[index]); }
    /// Whether every value is a number.
    bool isNumeric() const { return symbols_.empty(); }
    /// Whether every value is a number, and larger than the one before.
    bool isAscending() const { return ascending_; }

    std::optional<ValueIndex> find(const Value& value) const;
    std::optional<ValueIndex> findNumber(double number) const;

    bool operator==(const Domain& other) const;

private:
    std::vector<Value> list_;
    std::vector<ValueIndex> numbers_; ///< sorted by value, as is symbols_
    std::vector<ValueIndex> symbols_;
    double from_ = 0;
    double step_ = 1;
    std::uint32_t count_ = 0;
    bool ascending_ = true;
};

} // namespace nos
