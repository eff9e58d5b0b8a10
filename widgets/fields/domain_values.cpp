#include "widgets/fields/domain_values.h"

#include <algorithm>
#include <cmath>

namespace nos::ui {

bool holds(const DomainValues& values, const Value& value) {
    const auto* range = std::get_if<Range>(&values);
    if (!range)
        return std::ranges::any_of(std::get<std::vector<Value>>(values),
                                   [&](const Value& listed) { return sameValue(listed, value); });
    if (!isNumber(value) || range->step <= 0)
        return false;
    const double steps = std::round((std::get<double>(value) - range->from) / range->step);
    const double nearest = range->from + steps * range->step;
    return steps >= 0 && nearest <= range->to + tolerance && sameValue(nearest, value);
}

Value firstValue(const DomainValues& values) {
    if (const auto* range = std::get_if<Range>(&values))
        return range->from;
    const auto& list = std::get<std::vector<Value>>(values);
    return list.empty() ? Value(0.0) : list.front();
}

StateLiteral firstState(const Type& type) {
    StateLiteral state;
    for (const Variable& variable : type.variables)
        state.push_back(firstValue(variable.values));
    return state;
}

} // namespace nos::ui
