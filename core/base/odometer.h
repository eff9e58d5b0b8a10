#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace nos {

/// Steps `digits` to their next combination, the last running fastest, each below `sizeOf(its place)`.
/// Returns false, with all digits back at 0, after the last combination.
template <typename SizeOf>
bool nextCombination(std::span<std::uint32_t> digits, const SizeOf& sizeOf) {
    for (std::size_t place = digits.size(); place-- > 0;) {
        if (++digits[place] < sizeOf(place))
            return true;
        digits[place] = 0;
    }
    return false;
}

/// A product that stops at a figure which no count of work could reach, and which is safe to add to.
inline std::uint64_t cappedProduct(std::uint64_t a, std::uint64_t b) {
    constexpr std::uint64_t cap = std::uint64_t{1} << 56U;
    std::uint64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) || product > cap ? cap : product;
}

} // namespace nos
