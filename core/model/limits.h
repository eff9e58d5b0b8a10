#pragma once

#include <cstdint>

/// Past these a model is refused, with a message that contains the word "limit".
namespace nos::limits {

inline constexpr std::uint64_t fileBytes = 1'000'000'000;
inline constexpr std::uint64_t systems = 2'000'000;
inline constexpr std::uint64_t statesOfType = 100'000'000;
inline constexpr std::uint64_t patternLetters = 1'000'000;
/// Of a plant of several systems whose controller is told where it starts.
inline constexpr std::uint64_t toldStarts = 100'000'000;
/// Not a refusal: in a type with more states times inputs, a fault may only be found when design meets it.
inline constexpr std::uint64_t validatedCombinations = 10'000'000;
/// Nor is this: with more initial states, a result does not list those of a joint plant that its controller is not
/// told.
inline constexpr std::uint64_t listedJointStarts = 1'000'000;

} // namespace nos::limits
