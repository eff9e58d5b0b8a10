#include "core/model/model.h"

#include <array>
#include <cmath>

namespace nos {

double Range::count() const {
    return std::floor(decimal::quotient(decimal::difference(to, from), step) + tolerance / step + tolerance) + 1;
}

Port Port::parse(std::string_view text) {
    const std::size_t dot = text.rfind('.');
    if (dot == std::string_view::npos || dot == 0)
        return {{}, std::string(text)};
    return {std::string(text.substr(0, dot)), std::string(text.substr(dot + 1))};
}

std::string Port::text() const {
    return system.empty() ? name : system + "." + name;
}

std::string_view toText(Objective objective) {
    constexpr std::array<std::string_view, 3> words{"reach", "always", "repeat"};
    return words[static_cast<std::size_t>(objective)];
}

std::string_view toText(Cooperation cooperation) {
    return cooperation == Cooperation::Contracts ? "contracts" : "none";
}

std::string_view toText(Metric::Kind kind) {
    constexpr std::array<std::string_view, 5> words{"max", "manhattan", "euclidean", "discrete", "table"};
    return words[static_cast<std::size_t>(kind)];
}

} // namespace nos
