#pragma once

#include "core/runs/run.h"

namespace nos {

/// Numbers, each in as few bytes as the largest needs.
class Run::Row {
public:
    explicit Row(std::span<const std::uint32_t> numbers);

    std::uint32_t operator[](std::size_t index) const;
    void unpack(std::vector<std::uint32_t>& numbers) const;
    std::size_t bytes() const { return sizeof(Row) + bytes_.size(); }

private:
    std::size_t width_ = 1;
    std::vector<std::uint8_t> bytes_;
};

/// What a controller is at in one step, as one number.
namespace mode {

inline constexpr std::uint32_t absent = 0;   ///< not delivered, left out, or failed
inline constexpr std::uint32_t finished = 1; ///< it reached its goal at an earlier step

inline std::uint32_t of(std::uint32_t state, bool isFinal) {
    return 2 + 2 * state + (isFinal ? 1 : 0);
}
inline bool hasState(std::uint32_t mode) {
    return mode >= 2;
}
inline std::uint32_t stateOf(std::uint32_t mode) {
    return mode / 2 - 1;
}
inline bool isDone(std::uint32_t mode) {
    return mode % 2 == 1;
}
inline bool isDriving(std::uint32_t mode, Objective objective) {
    return hasState(mode) && (objective != Objective::Reach || !isDone(mode));
}

} // namespace mode

/// For each system, and one past the last: how many inputs that no connection feeds the systems before it have.
std::vector<std::uint32_t> firstInputSlots(const Network& network);
/// The same for the variables of systems that have equations.
std::vector<std::uint32_t> firstTrueValues(const Network& network);
/// The place of such an input among those of its system.
std::uint32_t inputSlot(const NetworkSystem& system, std::size_t input);

} // namespace nos
