#include "core/language/domain.h"

#include "core/language/scalar.h"

#include <algorithm>
#include <numeric>

namespace nos {

Domain::Domain(std::vector<Value> values)
    : list_(std::move(values)), sorted_(list_.size()), count_(static_cast<std::uint32_t>(list_.size())) {
    for (Value& value : list_) {
        scalars_.push_back(toScalar(value));
        if (isNumber(value))
            value = scalars_.back();
    }
    std::iota(sorted_.begin(), sorted_.end(), 0);
    std::stable_sort(sorted_.begin(), sorted_.end(),
                     [&](ValueIndex a, ValueIndex b) { return scalarLess(scalars_[a], scalars_[b]); });
    ascending_ = isNumeric() && std::is_sorted(sorted_.begin(), sorted_.end());
}

Domain::Domain(const Range& range) : range_(range.members()), count_(static_cast<std::uint32_t>(range.count())) {}

Domain::Domain(const Axis& axis) : count_(axis.cells), axis_(axis) {
    const double width = decimal::quotient(decimal::difference(axis.high, axis.low), axis.cells);
    range_ = {decimal::sum(axis.low, decimal::quotient(width, 2)), width > 0 ? width : 1, static_cast<double>(count_)};
}

Value Domain::at(ValueIndex index) const {
    return list_.empty() ? Value(scalar(index)) : list_[index];
}

double Domain::scalar(ValueIndex index) const {
    return list_.empty() ? range_.at(index) : scalars_[index];
}

std::optional<ValueIndex> Domain::find(const Value& value) const {
    return findScalar(isNumber(value) ? std::get<double>(value) : toScalar(value));
}

std::optional<ValueIndex> Domain::findNumber(double number) const {
    return std::isfinite(number) ? findScalar(number) : std::nullopt;
}

std::optional<ValueIndex> Domain::findScalar(double scalar) const {
    if (axis_)
        return axis_->cellOf(scalar);
    if (list_.empty()) {
        const double place = range_.indexOf(scalar) + 0.5;
        if (std::isnan(place) || place < 0 || place >= count_)
            return std::nullopt;
        const auto index = static_cast<ValueIndex>(place);
        return sameScalar(range_.at(index), scalar) ? std::optional(index) : std::nullopt;
    }
    const auto found =
        std::lower_bound(sorted_.begin(), sorted_.end(), nos::isSymbol(scalar) ? scalar : scalar - tolerance,
                         [&](ValueIndex index, Scalar key) { return scalarLess(scalars_[index], key); });
    if (found == sorted_.end() || !sameScalar(scalars_[*found], scalar))
        return std::nullopt;
    return *found;
}

std::optional<Value> Domain::repeatedValue() const {
    const auto found = std::adjacent_find(sorted_.begin(), sorted_.end(), [&](ValueIndex a, ValueIndex b) {
        return sameScalar(scalars_[a], scalars_[b]);
    });
    return found == sorted_.end() ? std::nullopt : std::optional(list_[*found]);
}

bool Domain::operator==(const Domain& other) const {
    if (count_ != other.count_ || axis_ != other.axis_)
        return false;
    if (list_.empty() && other.list_.empty() && range_ == other.range_)
        return true;
    for (ValueIndex index = 0; index < count_; ++index) {
        if (bitsOf(scalar(index)) != bitsOf(other.scalar(index)))
            return false;
    }
    return true;
}

} // namespace nos
