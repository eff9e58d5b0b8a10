#include "widgets/tables/pivot/value_choices.h"

#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/fields/picker.h"
#include "widgets/fields/value_text.h"
#include "widgets/tables/flow/cell_motion.h"

#include <QCoreApplication>
#include <algorithm>

namespace nos::ui {

namespace {

constexpr ValueIndex mostLookedAt = 100'000;

ValueIndex firstFrom(const Domain& domain, double number) {
    ValueIndex low = 0;
    for (ValueIndex high = domain.isAscending() ? domain.size() : 0; low < high;) {
        const ValueIndex middle = low + (high - low) / 2;
        if (domain.number(middle) < number - tolerance)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

std::vector<Value> valuesWithin(const Domain& domain, const Range& range) {
    std::vector<Value> values;
    const ValueIndex first = firstFrom(domain, range.from.number);
    for (ValueIndex index = first; index < std::min(domain.size(), first + mostLookedAt); ++index) {
        if (domain.isSymbol(index))
            continue;
        const double number = domain.number(index);
        const bool isInside = number >= range.from.number - tolerance && number <= range.to.number + tolerance;
        if (range.step.number == 1 ? isInside : holds(range, number))
            values.emplace_back(number);
    }
    return values;
}

} // namespace

std::vector<Value> valuesNamed(const Domain& domain, std::string_view text) {
    try {
        DomainValues named = parseDomain(text);
        if (const auto* range = std::get_if<Range>(&named))
            return range->hasFormulas() ? std::vector<Value>() : valuesWithin(domain, *range);
        if (std::holds_alternative<RealRange>(named))
            return {};
        auto& values = std::get<std::vector<Value>>(named);
        std::erase_if(values, [&](const Value& value) { return !domain.find(value); });
        return std::move(values);
    } catch (const TextError&) {
        return {};
    }
}

void offerValues(Choices& choices, const Domain& domain, const std::function<void(const Value&)>& pick) {
    const auto choiceOf = [&](const Value& value) {
        return Choice{.text = domain.axis() ? keyText(domain, domain.find(value).value_or(0)) : toQt(toText(value)),
                      .pick = [pick, value] { pick(value); }};
    };
    const std::vector<Value> typed = valuesNamed(domain, toStd(choices.filter()));
    if (typed.size() == 1)
        choices.add(choiceOf(typed[0]));
    for (ValueIndex index = 0; index < std::min(domain.size(), mostLookedAt / 10) && !choices.isFull(); ++index)
        if (const Value value = domain.at(index); typed.size() != 1 || !sameValue(value, typed[0]))
            choices.offer(choiceOf(value));
}

QString choiceText(const Domain& domain, ValueIndex index) {
    return domain.axis() && domain.size() == 1 ? QCoreApplication::translate("ValueChoices", "any")
                                               : centreText(domain, index);
}

} // namespace nos::ui
