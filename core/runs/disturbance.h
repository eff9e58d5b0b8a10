#pragma once

#include "core/model/axis.h"

#include <cstdint>

namespace nos {

/// How a free real input moves within one step: it holds a level, and may switch to another at a quarter of the step.
struct Disturbance {
    /// Levels divide the input's range evenly, from 0 at its lower end to this at its upper.
    static constexpr std::uint32_t topLevel = 100;
    static constexpr std::uint32_t quarters = 4;

    std::uint32_t first = 0;
    std::uint32_t second = 0;
    std::uint32_t switchAt = 0; ///< in quarters of the step; 0 if it is steady

    /// As one number, which stands where a listed input has the index of its value. A steady one's is its level.
    std::uint32_t code() const {
        return switchAt == 0 || first == second ? first : first | second << 8U | switchAt << 16U;
    }
    static Disturbance of(std::uint32_t code) { return {code & 0xFFU, code >> 8U & 0xFFU, code >> 16U}; }
    bool isValid() const { return first <= topLevel && second <= topLevel && switchAt < quarters; }

    double valueIn(std::uint32_t quarter, const Axis& range) const {
        const std::uint32_t level = switchAt != 0 && quarter >= switchAt ? second : first;
        return level == topLevel ? range.high : range.low + (range.high - range.low) * level / topLevel;
    }
};

} // namespace nos
