#include "core/model/axis.h"

#include "core/model/value.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace nos {

std::string_view toText(RangeEdge edge) {
    constexpr std::array<std::string_view, 3> words{"leave", "stop", "wrap"};
    return words.at(static_cast<std::size_t>(edge));
}

double Axis::slack() const {
    constexpr double most = 1e-6;
    return std::min(most, tolerance / 10 / width());
}

double Axis::confine(double value) const {
    if (edge == RangeEdge::Stop)
        return std::clamp(value, low, high);
    if (edge == RangeEdge::Leave || (value >= low && value < high))
        return value;
    const double rest = std::fmod(value - low, high - low);
    return low + (rest < 0 ? rest + (high - low) : rest);
}

std::optional<std::uint32_t> Axis::cellOf(double measured) const {
    const double value = confine(measured);
    if (!std::isfinite(measured) || value < low - tolerance || value > high + tolerance)
        return std::nullopt;
    const double place = std::floor((value - low) / width() + slack());
    if (place >= cells)
        return edge == RangeEdge::Wrap ? 0 : cells - 1;
    return static_cast<std::uint32_t>(std::max(place, 0.0));
}

double Axis::distance(double a, double b) const {
    const double direct = std::abs(a - b);
    return edge == RangeEdge::Wrap ? std::abs(std::remainder(direct, high - low)) : direct;
}

} // namespace nos
