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
    /// It has at least one member, and no more than can be numbered.
    explicit Domain(const Range& range);
    /// Its values are the centres of the cells.
    explicit Domain(const Axis& axis);

    /// Null unless it is real.
    const Axis* axis() const { return axis_ ? &*axis_ : nullptr; }

    std::uint32_t size() const { return count_; }
    Value at(ValueIndex index) const;
    /// The value at `index`, which must be a number.
    double number(ValueIndex index) const { return scalar(index); }
    bool isSymbol(ValueIndex index) const { return !list_.empty() && !isNumber(list_[index]); }
    bool isRange() const { return list_.empty(); }
    /// Whether every value is a number.
    bool isNumeric() const { return sorted_.empty() || !isSymbol(sorted_.back()); }
    /// Whether every value is a number, and larger than the one before.
    bool isAscending() const { return ascending_; }

    /// In a real domain, any number finds the cell that it is measured in.
    std::optional<ValueIndex> find(const Value& value) const;
    std::optional<ValueIndex> findNumber(double number) const;

    /// The same two for the values that formulas compute with: see Scalar.
    double scalar(ValueIndex index) const;
    std::optional<ValueIndex> findScalar(double scalar) const;
    /// A value that is listed twice, if there is one.
    std::optional<Value> repeatedValue() const;

    /// Exact, as for values.
    bool operator==(const Domain& other) const;

private:
    std::vector<Value> list_;
    std::vector<double> scalars_;
    std::vector<ValueIndex> sorted_; ///< by scalar
    decimal::Progression range_;
    std::uint32_t count_ = 0;
    bool ascending_ = true;
    std::optional<Axis> axis_;
};

struct NamedDomain {
    std::string name;
    Domain values;
};

} // namespace nos
