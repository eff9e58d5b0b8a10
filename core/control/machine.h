#pragma once

#include "core/network/network.h"
#include "core/network/starts.h"

#include <limits>
#include <optional>

namespace nos {

/// In an arc: matches any reading.
inline constexpr ValueIndex anyValue = std::numeric_limits<ValueIndex>::max();
/// In a start arc: matches any initial state of the plant.
inline constexpr StateId anyState = std::numeric_limits<StateId>::max();

/// A list of arcs, of which the first that matches is taken. Flat, because a machine may have millions.
struct Arcs {
    std::vector<ValueIndex> see; ///< Machine::readingCount entries for each arc: indices into the outputs' domains
    std::vector<std::uint32_t> to;
    /// Empty, or laid out as `see`: an arc then matches the run of cells from `see` up to this. Only a real reading has
    /// runs longer than one; beside anyValue stands anyValue.
    std::vector<ValueIndex> upTo;

    std::size_t size() const { return to.size(); }
    std::span<const ValueIndex> seenAt(std::size_t arc) const {
        const std::size_t width = see.size() / to.size();
        return std::span(see).subspan(arc * width, width);
    }
    void add(std::span<const ValueIndex> seen, std::uint32_t target) {
        see.insert(see.end(), seen.begin(), seen.end());
        to.push_back(target);
    }
    bool operator==(const Arcs&) const = default;
};

struct MachineState {
    std::vector<ValueIndex> controls; ///< what it emits: one index for each of Goal::drives
    bool isFinal = false;
    Arcs on;
    /// Only with real readings: a state that is like no other, whose `on` stands for this one's, which is empty.
    std::optional<std::uint32_t> like;

    bool operator==(const MachineState&) const = default;
};

/// A designed controller, as the result file describes it.
struct Machine {
    std::size_t readingCount = 0;
    Arcs start;
    std::vector<StartId> startStates; ///< for each start arc: the plant's initial state, or anyState
    std::vector<MachineState> states;
    Arcs shared; ///< continues `start` and every `on`
    bool operator==(const Machine&) const = default;
};

} // namespace nos
