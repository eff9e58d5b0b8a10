#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

/// This folder turns equations into finite systems that hold every real step. It rests on the arithmetic here, which
/// rounds outward: a result holds the true value for all numbers of its operands.
namespace nos {

/// The numbers from `low` to `high`, which may be infinite. An operation that has no value for some numbers of its
/// operands gives undefined(), and so does every operation on that. An exact zero is never widened.
struct Interval {
    double low = 0;
    double high = 0;

    constexpr Interval() = default;
    constexpr Interval(double point) : low(point), high(point) {} // NOLINT(google-explicit-constructor)
    constexpr Interval(double from, double to) : low(from), high(to) {}

    static constexpr Interval everything() {
        return {-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    }
    static constexpr Interval undefined() { return {std::numeric_limits<double>::quiet_NaN()}; }

    bool isDefined() const { return low <= high; }
    bool isBounded() const { return high - low < std::numeric_limits<double>::infinity(); }
    bool isPoint() const { return low == high; }
    bool isZero() const { return low == 0 && high == 0; }
    bool contains(Interval other) const { return low <= other.low && other.high <= high; }

    /// These two are not rounded outward.
    double width() const { return high - low; }
    double middle() const { return low / 2 + high / 2; }
    /// The greatest absolute value.
    double magnitude() const { return std::max(-low, high); }

    bool operator==(const Interval&) const = default;
};

/// A bound on the true result of an operation that was rounded to the nearest, and did not underflow.
inline double roundedDown(double rounded) {
    return rounded - std::abs(rounded) * std::numeric_limits<double>::epsilon();
}
inline double roundedUp(double rounded) {
    return -roundedDown(-rounded);
}

/// Both ends in one register.
using BothEnds = double __attribute__((vector_size(2 * sizeof(double))));

inline BothEnds sizesOf(BothEnds ends) {
    using Bits = std::int64_t __attribute__((vector_size(sizeof(BothEnds))));
    return std::bit_cast<BothEnds>(std::bit_cast<Bits>(ends) & std::numeric_limits<std::int64_t>::max());
}

[[gnu::always_inline]] inline Interval roundedOutward(BothEnds ends) {
    constexpr double unit = std::numeric_limits<double>::epsilon();
    ends += sizesOf(ends) * BothEnds{-unit, unit};
    return {ends[0], ends[1]};
}

inline Interval operator-(Interval a) {
    return {-a.high, -a.low};
}
[[gnu::always_inline]] inline Interval operator+(Interval a, Interval b) {
    return roundedOutward(BothEnds{a.low, a.high} + BothEnds{b.low, b.high});
}
inline Interval operator-(Interval a, Interval b) {
    return a + -b;
}
inline Interval& operator+=(Interval& a, Interval b) {
    return a = a + b;
}

/// The product where an end is zero, tiny, infinite or undefined.
Interval carefulProduct(Interval a, Interval b);

[[gnu::always_inline]] inline Interval operator*(Interval a, Interval b) {
    const BothEnds byLow = BothEnds{a.low, a.high} * b.low;
    const BothEnds byHigh = BothEnds{a.low, a.high} * b.high;
    const BothEnds least = byLow < byHigh ? byLow : byHigh;
    const BothEnds most = byLow > byHigh ? byLow : byHigh;
    const BothEnds ends{std::min(least[0], least[1]), std::max(most[0], most[1])};
    // Zero times the sum is not a number if any of the products is not, or is infinite.
    const BothEnds sizes = sizesOf(ends) + (byLow + byHigh) * 0;
    constexpr double leastPlain = 1e-290;
    return sizes[0] > leastPlain && sizes[1] > leastPlain ? roundedOutward(ends) : carefulProduct(a, b);
}

/// Undefined if the divisor holds 0.
Interval operator/(Interval a, Interval b);

inline Interval hull(Interval a, Interval b) {
    return a.isDefined() && b.isDefined() ? Interval(std::min(a.low, b.low), std::max(a.high, b.high))
                                          : Interval::undefined();
}

/// `known`, narrowed by another bound on the same value. That one is passed over if it is undefined.
inline Interval narrowed(Interval known, Interval other) {
    return other.isDefined() ? Interval(std::max(known.low, other.low), std::min(known.high, other.high)) : known;
}

/// Each number is moved into `range`.
inline Interval clamped(Interval a, Interval range) {
    return {std::clamp(a.low, range.low, range.high), std::clamp(a.high, range.low, range.high)};
}

inline Interval plusOrMinus(double radius) {
    return {-radius, radius};
}

inline Interval roundedReciprocal(std::size_t count) {
    const double share = 1 / static_cast<double>(count);
    return {roundedDown(share), roundedUp(share)};
}

/// The functions of formulas, with the language's tolerance where it has one.
Interval square(Interval a);
Interval min(Interval a, Interval b);
Interval max(Interval a, Interval b);
Interval abs(Interval a);
Interval floor(Interval a);
Interval ceil(Interval a);
Interval round(Interval a);
Interval modulo(Interval a, Interval b);
Interval pow(Interval base, Interval exponent);
Interval sqrt(Interval a);
Interval exp(Interval a);
Interval log(Interval a);
Interval sin(Interval a);
Interval cos(Interval a);
Interval tan(Interval a);
Interval atan(Interval a);
Interval tanh(Interval a);
Interval atan2(Interval y, Interval x);

} // namespace nos
