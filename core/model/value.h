#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

namespace nos {

/// Numbers this close are equal, everywhere.
inline constexpr double tolerance = 1e-9;

/// A number or a symbol. `==` is exact, so that an edit is never taken for none; sameValue() is the model's equality.
using Value = std::variant<double, std::string>;
/// One value for each variable of a type.
using StateLiteral = std::vector<Value>;

inline bool isNumber(const Value& value) {
    return value.index() == 0;
}
bool sameValue(const Value& a, const Value& b);
/// To nine decimals, and no negative zero. For showing and for keys; never for a number that is computed with.
double tidy(double number);
/// So that values which the model takes for equal can be looked up as equal.
Value tidied(const Value& value);
/// A computed number without the last bits that the machine's functions leave: 2 for sqrt(2) * sqrt(2).
double withoutNoise(double number);

/// As it is shown to people: 19, 0.5, full power.
std::string toText(const Value& value);
/// As a formula or pattern spells it: 19, off, 'full power'.
std::string toSource(const Value& value);
/// As a pattern spells it: 19, <3, 4>.
std::string toSource(std::span<const Value> state);

} // namespace nos
