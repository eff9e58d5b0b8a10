#include "core/model/decimal.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>

namespace nos::decimal {
namespace {

__extension__ using Wide = __int128;

/// Below this, scaling a double by a power of ten is off by less than a half, and sums stay exact.
constexpr int digitBits = 51;
constexpr double digitBound = std::uint64_t{1} << digitBits;
/// 1e22 is the last power of ten that a double holds exactly.
constexpr int mostPlaces = 22;

constexpr auto powersOfTen = [] {
    std::array<double, mostPlaces + 1> powers{1};
    for (std::size_t places = 1; places < powers.size(); ++places)
        powers[places] = powers[places - 1] * 10;
    return powers;
}();

bool isWhole(double number) {
    return !(std::abs(number) < digitBound) || static_cast<double>(static_cast<std::int64_t>(number)) == number;
}

/// The most places at which the digits of a number of this size stay below the bound; negative if there are none.
int placesFor(double size) {
    constexpr int exponentBias = 1022;
    const int bits = static_cast<int>(std::bit_cast<std::uint64_t>(size) >> 52U & 0x7FFU) - exponentBias;
    // 1233 / 4096 is just below log10(2).
    return bits > digitBits ? -1 : std::min((digitBits - bits) * 1233 / 4096, mostPlaces);
}

std::int64_t nearestDigits(double number, int places) {
    return static_cast<std::int64_t>(number * powersOfTen[places] + std::copysign(0.5, number));
}

double numberOf(std::int64_t digits, int places) {
    return static_cast<double>(digits) / powersOfTen[places];
}

/// Two decimals, as whole numbers of the same last place.
struct Aligned {
    std::int64_t a;
    std::int64_t b;
    int places;
};

std::optional<Aligned> aligned(double a, double b, double largest) {
    const int places = placesFor(largest);
    if (places < 0)
        return std::nullopt;
    const Aligned digits{nearestDigits(a, places), nearestDigits(b, places), places};
    return numberOf(digits.a, places) == a && numberOf(digits.b, places) == b ? std::optional(digits) : std::nullopt;
}

std::optional<Aligned> aligned(double a, double b) {
    return aligned(a, b, std::max(std::abs(a), std::abs(b)));
}

/// The nearest decimal, if it is no further away than the rounding of one operation and its operands explains.
double decimalBeside(double number) {
    const int places = placesFor(number);
    if (places < 0)
        return number;
    const double near = numberOf(nearestDigits(number, places), places);
    return std::abs(near - number) <= std::abs(number) * 0x1p-51 ? near : number;
}

/// Whether the three are decimals, and the digits of the first two multiply to those of the third.
bool multipliesTo(double a, double b, double result) {
    const auto first = aligned(a, 0);
    const auto second = aligned(b, 0);
    const auto third = aligned(result, 0);
    if (!first || !second || !third)
        return false;
    const int surplus = first->places + second->places - third->places;
    return surplus >= 0 && surplus <= mostPlaces &&
           Wide{first->a} * second->a == third->a * static_cast<Wide>(powersOfTen[surplus]);
}

} // namespace

double sum(double a, double b) {
    if (isWhole(a) && isWhole(b))
        return a + b;
    const auto digits = aligned(a, b);
    return digits ? numberOf(digits->a + digits->b, digits->places) : a + b;
}

double product(double a, double b) {
    const double rough = a * b;
    if (isWhole(a) && isWhole(b))
        return rough;
    const double near = decimalBeside(rough);
    return near != rough && multipliesTo(a, b, near) ? near : rough;
}

double quotient(double a, double b) {
    const double rough = a / b;
    if (isWhole(a) && isWhole(b))
        return rough;
    const double near = decimalBeside(rough);
    return near != rough && multipliesTo(near, b, a) ? near : rough;
}

double remainder(double a, double b) {
    const bool areSmallAndWhole = isWhole(a) && isWhole(b) && std::abs(a) < digitBound && std::abs(b) < digitBound;
    const auto digits =
        areSmallAndWhole ? Aligned{static_cast<std::int64_t>(a), static_cast<std::int64_t>(b), 0} : aligned(a, b);
    if (digits) {
        const std::int64_t rest = digits->a % digits->b;
        return numberOf(rest != 0 && (rest < 0) != (b < 0) ? rest + digits->b : rest, digits->places);
    }
    const double rest = std::fmod(a, b);
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest + 0.0;
}

Progression::Progression(double first, double step, double count) : first_(first), step_(step) {
    const double largest = std::max({std::abs(first), std::abs(step), std::abs(first + (count - 1) * step)});
    if (const auto digits = isWhole(first) && isWhole(step) ? std::nullopt : aligned(first, step, largest)) {
        first_ = static_cast<double>(digits->a);
        step_ = static_cast<double>(digits->b);
        scale_ = powersOfTen[digits->places];
    }
}

} // namespace nos::decimal
