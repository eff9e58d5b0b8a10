#include "core/real/interval.h"

#include "core/model/value.h"

#include <array>
#include <numbers>

namespace nos {

namespace {

constexpr double infinite = std::numeric_limits<double>::infinity();
/// More than any error of underflow.
constexpr double underflow = 1e-300;

/// Bounds on a function of the C library, which is trusted to come within 4 units in the last place. Those that are
/// called here give 0 only where that is exact, or say so.
double libraryDown(double value) {
    return value == 0 ? 0 : value - std::abs(value) * 5 * std::numeric_limits<double>::epsilon() - underflow;
}
double libraryUp(double value) {
    return -libraryDown(-value);
}
Interval libraryBounds(double a, double b) {
    return {libraryDown(std::min(a, b)), libraryUp(std::max(a, b))};
}

/// The product or quotient of two numbers that are not 0, which keeps its sign.
Interval nonZeroResult(double rounded) {
    const double size = std::abs(rounded);
    const Interval bounds(size == infinite ? std::numeric_limits<double>::max()
                                           : std::max(0.0, roundedDown(size) - underflow),
                          roundedUp(size) + underflow);
    return std::signbit(rounded) ? -bounds : bounds;
}

template <typename OfEnds>
Interval hullOverEnds(Interval a, Interval b, const OfEnds& ofEnds) {
    return hull(hull(ofEnds(a.low, b.low), ofEnds(a.low, b.high)), hull(ofEnds(a.high, b.low), ofEnds(a.high, b.high)));
}

/// Whether `a` may hold `phase` plus a whole number of periods.
bool mayHoldPhase(Interval a, double phase, double period) {
    const double doubt = 1e-15 * (2 + a.magnitude());
    return std::ceil((a.low - phase) / period - doubt) <= (a.high - phase) / period + doubt;
}

template <typename Function>
Interval wave(Interval a, double peak, const Function& function) {
    constexpr double turn = 2 * std::numbers::pi;
    if (!(a.width() < turn))
        return a.isDefined() ? Interval(-1, 1) : a;
    const double first = function(a.low);
    const Interval ends = libraryBounds(first, a.isPoint() ? first : function(a.high));
    return {mayHoldPhase(a, peak + turn / 2, turn) ? -1 : std::max(ends.low, -1.0),
            mayHoldPhase(a, peak, turn) ? 1 : std::min(ends.high, 1.0)};
}

/// For a base that is not negative.
Interval powerOfEnds(double base, double exponent) {
    const double power = std::pow(base, exponent);
    if (base == 0 || base == 1 || exponent == 0)
        return power;
    return power == infinite ? nonZeroResult(power)
                             : Interval(std::max(0.0, libraryDown(power)), libraryUp(power) + underflow);
}

Interval wholePower(Interval base, double exponent) {
    if (exponent < 0)
        return 1 / wholePower(base, -exponent);
    const auto at = [&](double end) { return end < 0 ? -powerOfEnds(-end, exponent) : powerOfEnds(end, exponent); };
    const Interval rising = std::fmod(exponent, 2) == 0 ? abs(base) : base;
    return {at(rising.low).low, at(rising.high).high};
}

} // namespace

Interval carefulProduct(Interval a, Interval b) {
    if (!a.isDefined() || !b.isDefined())
        return Interval::undefined();
    if (a.isZero() || b.isZero())
        return 0;
    if (a.low == 0 && a.high > 0 && b.low != 0 && b.high != 0)
        return hull(0, hull(nonZeroResult(a.high * b.low), nonZeroResult(a.high * b.high)));
    return hullOverEnds(a, b, [](double x, double y) { return x == 0 || y == 0 ? Interval(0) : nonZeroResult(x * y); });
}

Interval operator/(Interval a, Interval b) {
    if (!a.isDefined() || !b.isDefined() || b.contains(0))
        return Interval::undefined();
    if (b.high < 0)
        return -a / -b;
    const BothEnds ends = BothEnds{a.low, a.high} / BothEnds{a.low < 0 ? b.low : b.high, a.high < 0 ? b.high : b.low};
    if (const BothEnds sizes = sizesOf(ends) + ends * 0; sizes[0] > underflow && sizes[1] > underflow)
        return roundedOutward(ends);
    const auto bounds = [](double x, double y) { return x == 0 ? Interval(0) : nonZeroResult(x / y); };
    return {bounds(a.low, a.low < 0 ? b.low : b.high).low, bounds(a.high, a.high < 0 ? b.high : b.low).high};
}

Interval square(Interval a) {
    return abs(a) * abs(a);
}

Interval min(Interval a, Interval b) {
    return a.isDefined() && b.isDefined() ? Interval(std::min(a.low, b.low), std::min(a.high, b.high))
                                          : Interval::undefined();
}

Interval max(Interval a, Interval b) {
    return -min(-a, -b);
}

Interval abs(Interval a) {
    if (!a.isDefined() || a.low >= 0)
        return a;
    return a.high <= 0 ? -a : Interval(0, a.magnitude());
}

Interval floor(Interval a) {
    const Interval raised = a + tolerance;
    return {std::floor(raised.low), std::floor(raised.high)};
}

Interval ceil(Interval a) {
    return -floor(-a);
}

Interval round(Interval a) {
    const auto at = [](double end) { return end < 0 ? -floor(0.5 - Interval(end)) : floor(0.5 + Interval(end)); };
    return a.isBounded() ? Interval(at(a.low).low, at(a.high).high) : a;
}

Interval modulo(Interval a, Interval b) {
    const Interval quotient = a / b;
    if (!quotient.isDefined())
        return quotient;
    // What falls just short of a multiple counts as that multiple.
    const double times = std::floor(quotient.low);
    const Interval rest = a - times * b;
    const Interval all = hull(0, b);
    return rest.magnitude() < abs(b).low - 2 * tolerance ? clamped(rest, all) : all;
}

Interval pow(Interval base, Interval exponent) {
    if (!base.isDefined() || !exponent.isDefined())
        return Interval::undefined();
    if (exponent.isPoint() && exponent.low == std::floor(exponent.low))
        return wholePower(base, exponent.low);
    if (base.low < 0 || (base.low == 0 && exponent.low < 0))
        return Interval::undefined();
    return hullOverEnds(base, exponent, powerOfEnds);
}

Interval sqrt(Interval a) {
    if (!a.isDefined() || a.low < -tolerance)
        return Interval::undefined();
    return {roundedDown(std::sqrt(std::max(a.low, 0.0))), roundedUp(std::sqrt(std::max(a.high, 0.0)))};
}

Interval exp(Interval a) {
    if (!a.isDefined())
        return a;
    const double least = std::min(std::exp(a.low), std::numeric_limits<double>::max());
    return {std::max(0.0, libraryDown(least)), libraryUp(std::exp(a.high)) + underflow};
}

Interval log(Interval a) {
    return a.low > 0 && a.isDefined() ? libraryBounds(std::log(a.low), std::log(a.high)) : Interval::undefined();
}

Interval sin(Interval a) {
    return wave(a, std::numbers::pi / 2, [](double x) { return std::sin(x); });
}

Interval cos(Interval a) {
    return wave(a, 0, [](double x) { return std::cos(x); });
}

Interval tan(Interval a) {
    if (!a.isBounded() || mayHoldPhase(a, std::numbers::pi / 2, std::numbers::pi))
        return Interval::undefined();
    return libraryBounds(std::tan(a.low), std::tan(a.high));
}

Interval atan(Interval a) {
    return a.isDefined() ? libraryBounds(std::atan(a.low), std::atan(a.high)) : a;
}

Interval tanh(Interval a) {
    return a.isDefined() ? clamped(libraryBounds(std::tanh(a.low), std::tanh(a.high)), {-1, 1}) : a;
}

Interval atan2(Interval y, Interval x) {
    if (!y.isDefined() || !x.isDefined())
        return Interval::undefined();
    if (x.low <= 0 && y.low <= 0 && y.high >= 0)
        return plusOrMinus(roundedUp(std::numbers::pi));
    return hullOverEnds(y, x, [](double up, double along) {
        const double angle = std::atan2(up, along);
        return libraryBounds(angle, angle) + plusOrMinus(up == 0 ? 0 : underflow);
    });
}

} // namespace nos
