#include "widgets/fields/domain_values.h"

#include <algorithm>
#include <cmath>

namespace nos::ui {

bool holds(const DomainValues& values, const Value& value) {
    const auto* range = std::get_if<Range>(&values);
    if (!range)
        return std::ranges::any_of(std::get<std::vector<Value>>(values),
                                   [&](const Value& listed) { return sameValue(listed, value); });
    if (!isNumber(value) || range->step.number <= 0)
        return false;
    const decimal::Progression members = range->members();
    const double index = std::round(members.indexOf(std::get<double>(value)));
    return index >= 0 && index < range->count() && sameValue(members.at(index), value);
}

Value firstValue(const DomainValues& values) {
    if (const auto* range = std::get_if<Range>(&values))
        return range->from.number;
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
