#include "core/import/value_list.h"

#include "core/base/text.h"

#include <algorithm>
#include <unordered_set>

namespace nos {

std::uint32_t ValueList::add(const Value& value) {
    const auto [found, isNew] = numbers_.try_emplace(tidied(value), static_cast<std::uint32_t>(values_.size()));
    if (isNew)
        values_.push_back(value);
    return found->second;
}

std::uint32_t ValueList::addNone() {
    std::string none = "none";
    while (contains(none))
        none += "_";
    return add(none);
}

bool ValueList::mixesNumbersAndSymbols() const {
    return std::ranges::any_of(values_, isNumber) && !std::ranges::all_of(values_, isNumber);
}

std::vector<std::string> ValueList::symbolsAlikeButForCase() const {
    std::unordered_set<std::string> lowered;
    std::vector<std::string> alike;
    for (const Value& value : values_) {
        if (!isNumber(value) && !lowered.insert(lowerCase(toText(value))).second)
            alike.push_back(toText(value));
    }
    return alike;
}

Variable ValueList::toVariable(std::string name) const {
    std::vector<Value> values = values_;
    if (!std::ranges::all_of(values, isNumber))
        return {std::move(name), std::move(values)};
    std::ranges::sort(values);
    constexpr std::size_t longestList = 4;
    const auto isGap = [](const Value& a, const Value& b) { return std::get<double>(b) - std::get<double>(a) != 1; };
    if (values.size() > longestList && std::ranges::adjacent_find(values, isGap) == values.end())
        return {std::move(name), Range{std::get<double>(values.front()), std::get<double>(values.back())}};
    return {std::move(name), std::move(values)};
}

} // namespace nos
