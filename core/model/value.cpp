#include "core/model/value.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace nos {

bool sameValue(const Value& a, const Value& b) {
    if (isNumber(a) && isNumber(b))
        return std::abs(std::get<double>(a) - std::get<double>(b)) <= tolerance;
    return a == b;
}

double tidy(double number) {
    // From here on a double has no ninth decimal to round.
    constexpr double coarse = 9e6;
    return (std::abs(number) < coarse ? std::nearbyint(number * 1e9) / 1e9 : number) + 0.0;
}

Value tidied(const Value& value) {
    return isNumber(value) ? Value(tidy(std::get<double>(value))) : value;
}

double withoutNoise(double number) {
    const double rounded = tidy(number);
    return std::abs(rounded - number) <= 1e-14 * std::max(1.0, std::abs(number)) ? rounded : number;
}

std::string toText(const Value& value) {
    return isNumber(value) ? formatNumber(std::get<double>(value)) : std::get<std::string>(value);
}

std::string toSource(const Value& value) {
    std::string text = toText(value);
    const bool isBare = isNumber(value) || (isIdentifier(text) && text != "true" && text != "false");
    return isBare ? text : "'" + text + "'";
}

std::string toSource(std::span<const Value> state) {
    std::vector<std::string> parts;
    for (const Value& value : state)
        parts.push_back(toSource(value));
    return parts.size() == 1 ? parts[0] : "<" + joined(parts, ", ") + ">";
}

} // namespace nos
