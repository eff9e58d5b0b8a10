#include "widgets/fields/domain_values.h"

#include "core/network/system_type.h"

#include <algorithm>
#include <cmath>

namespace nos::ui {

DomainValues workedOut(const DomainValues& values, const Model& model, const Type& type, const System* system) {
    if (const auto* real = std::get_if<RealRange>(&values)) {
        const std::optional<Axis> axis = resolveRange(*real, model, type, system);
        if (!axis)
            return values;
        return RealRange{axis->low, axis->high, real->cells ? std::optional<Quantity>(axis->cells) : std::nullopt,
                         axis->edge, axis->error};
    }

    const auto* range = std::get_if<Range>(&values);
    return range ? DomainValues(resolveRange(*range, model, type, system).value_or(*range)) : values;
}

bool isWorkedOut(const DomainValues& values) {
    if (const auto* real = std::get_if<RealRange>(&values))
        return !real->from.formula && !real->to.formula;

    const auto* range = std::get_if<Range>(&values);
    return !range || !range->hasFormulas();
}

bool holds(const DomainValues& values, const Value& value) {
    if (const auto* real = std::get_if<RealRange>(&values))
        return isNumber(value) && isWorkedOut(values) && std::get<double>(value) >= real->from.number - tolerance &&
               std::get<double>(value) <= real->to.number + tolerance;

    const auto* range = std::get_if<Range>(&values);
    if (!range)
        return std::ranges::any_of(std::get<std::vector<Value>>(values),
                                   [&](const Value& listed) { return sameValue(listed, value); });
    if (!isNumber(value) || range->hasFormulas() || range->step.number <= 0)
        return false;
    const decimal::Progression members = range->members();
    const double index = std::round(members.indexOf(std::get<double>(value)));
    return index >= 0 && index < range->count() && sameValue(members.at(index), value);
}

std::vector<Value> firstValues(const DomainValues& values, std::size_t most) {
    if (const auto* list = std::get_if<std::vector<Value>>(&values))
        return {list->begin(), list->begin() + static_cast<std::ptrdiff_t>(std::min(list->size(), most))};
    if (std::holds_alternative<RealRange>(values))
        return {};
    const auto& range = std::get<Range>(values);
    if (range.hasFormulas() || range.step.number <= 0)
        return {};
    const decimal::Progression members = range.members();
    std::vector<Value> first(static_cast<std::size_t>(std::clamp(range.count(), 0.0, static_cast<double>(most))));
    for (std::size_t index = 0; index < first.size(); ++index)
        first[index] = members.at(static_cast<double>(index));
    return first;
}

Value firstValue(const DomainValues& values) {
    if (const auto* range = std::get_if<Range>(&values))
        return range->from.number;
    if (const auto* real = std::get_if<RealRange>(&values))
        return real->from.number;
    const auto& list = std::get<std::vector<Value>>(values);
    return list.empty() ? Value(0.0) : list.front();
}

StateLiteral firstState(const Model& model, const Type& type) {
    StateLiteral state;
    for (const Variable& variable : type.variables)
        state.push_back(firstValue(workedOut(variable.values, model, type)));
    return state;
}

std::optional<Range> endsOf(const DomainValues& values) {
    if (const auto* real = std::get_if<RealRange>(&values))
        return Range{real->from, real->to};
    const auto* range = std::get_if<Range>(&values);
    return range ? std::optional(Range{range->from, range->to}) : std::nullopt;
}

} // namespace nos::ui
