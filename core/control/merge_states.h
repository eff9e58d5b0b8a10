#pragma once

#include "core/base/budget.h"

#include <span>
#include <vector>

namespace nos {

/// An arc whose readings are one number.
struct LetterArc {
    std::uint32_t letter = 0;
    std::uint32_t to = 0;
    auto operator<=>(const LetterArc&) const = default;
};

/// A partial Moore machine with numbered letters and outputs.
struct LetterMachine {
    std::vector<std::uint32_t> outputs;   ///< for each state; numbered from 0 with no gaps
    std::vector<std::size_t> firstArc{0}; ///< for each state, and one past the last
    std::vector<LetterArc> arcs;          ///< of each state: ascending by letter, none twice

    std::uint32_t stateCount() const { return static_cast<std::uint32_t>(outputs.size()); }
    std::span<const LetterArc> arcsOf(std::uint32_t state) const {
        return {arcs.data() + firstArc[state], arcs.data() + firstArc[state + 1]};
    }
};

/// A class for each state, numbered in the order of their first states. States of a class have the same output, and
/// their arcs for any one letter lead into one class.
///
/// The fewest classes are NP-hard to find. This joins each state to the first earlier class that
/// takes it, and spends on failed tries no more than a fixed multiple of the machine's size.
std::vector<std::uint32_t> mergeStates(const LetterMachine& machine, Budget& budget);

} // namespace nos
