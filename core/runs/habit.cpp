#include "core/runs/habit.h"

#include "core/base/scramble.h"

#include <cmath>

namespace nos {

std::uint32_t Habit::pick(std::size_t step, SystemId system, std::uint32_t choice, std::size_t count) const {
    if (count == 1 || kind == Kind::Lowest || kind == Kind::Rising)
        return 0;
    const std::uint64_t own = scramble(salt ^ (std::uint64_t{system} << 32U | choice));
    if (kind == Kind::Random)
        return static_cast<std::uint32_t>(scramble(own + step) % count);
    return kind != Kind::Extreme || own % 2 == 1 ? static_cast<std::uint32_t>(count - 1) : 0;
}

double Habit::share(std::size_t step, SystemId system, std::uint32_t choice) const {
    constexpr std::uint32_t places = 1U << 24U;
    const std::uint32_t drawn = pick(step, system, choice, std::size_t{3} * places);
    if (drawn < places)
        return 0;
    return drawn >= 2 * places ? 1 : static_cast<double>(drawn - places) / places;
}

Disturbance Habit::disturbance(std::size_t step, SystemId system, std::uint32_t input) const {
    constexpr std::uint32_t secondLevel = 0x10000000;
    constexpr std::uint32_t switchTime = 0x20000000;
    const auto level = [&](std::uint32_t choice) {
        const double drawn = share(step, system, choice);
        return static_cast<std::uint32_t>(std::lround((isGreedy ? std::round(drawn) : drawn) * Disturbance::topLevel));
    };
    const std::uint32_t first = level(input);
    if (kind == Kind::Rising || kind == Kind::Falling)
        return {first, Disturbance::topLevel - first, Disturbance::quarters / 2};
    if (kind != Kind::Random)
        return {first};
    return {first, level(secondLevel + input), pick(step, system, switchTime + input, Disturbance::quarters)};
}

} // namespace nos
