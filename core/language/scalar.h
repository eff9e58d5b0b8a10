#pragma once

#include "core/model/value.h"

#include <bit>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace nos {

/// A value as formulas compute with it: a finite number, or a symbol's number packed into a NaN.
using Scalar = double;

inline bool isSymbol(Scalar scalar) {
    return std::isnan(scalar);
}
inline std::uint64_t bitsOf(Scalar scalar) {
    return std::bit_cast<std::uint64_t>(scalar);
}
inline bool sameScalar(Scalar a, Scalar b) {
    return std::abs(a - b) <= tolerance || bitsOf(a) == bitsOf(b);
}
inline bool isTrue(Scalar scalar) {
    return !(std::abs(scalar) <= tolerance);
}
/// A total order: the numbers ascending, then the symbols.
inline bool scalarLess(Scalar a, Scalar b) {
    return isSymbol(b) ? !isSymbol(a) || bitsOf(a) < bitsOf(b) : a < b;
}

/// The same text gives the same scalar throughout the process.
Scalar symbolScalar(std::string_view symbol);
Scalar toScalar(const Value& value);
Value toValue(Scalar scalar);
/// What a formula gave, for where no more is computed with it.
Value computedValue(Scalar scalar);

} // namespace nos
