#pragma once

#include "core/network/network.h"
#include "core/runs/disturbance.h"

namespace nos {

/// A way to make every open choice of a run, as a function of the step and the system alone.
struct Habit {
    enum class Kind : std::uint8_t {
        Random,
        Lowest,
        Highest,
        Extreme, ///< each choice always the lowest or always the highest, as the salt has it
        Rising,  ///< as Lowest, but real inputs switch to their highest halfway through each step
        Falling, ///< the opposite
    };
    Kind kind = Kind::Random;
    std::uint64_t salt = 0;
    bool isGreedy = false; ///< a target's own choices are instead those that do it the most harm at once

    /// One of `count` options.
    std::uint32_t pick(std::size_t step, SystemId system, std::uint32_t choice, std::size_t count) const;
    /// From 0 to 1, and most often one of those two.
    double share(std::size_t step, SystemId system, std::uint32_t choice) const;
    Disturbance disturbance(std::size_t step, SystemId system, std::uint32_t input) const;
};

/// Numbers for a system's choices. Its inputs have their own, from 0.
namespace choice {
inline constexpr std::uint32_t state = 0xFFFFFFFF;
/// Add the number of a definition, or of a variable.
inline constexpr std::uint32_t definition = 0x80000000;
inline constexpr std::uint32_t nextValue = 0x90000000;
inline constexpr std::uint32_t error = 0xA0000000;
inline constexpr std::uint32_t placeInCell = 0xB0000000;
} // namespace choice

} // namespace nos
