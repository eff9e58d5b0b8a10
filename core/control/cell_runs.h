#pragma once

#include "core/control/machine.h"

namespace nos {

/// For each reading, the last cell that an arc matches. The first is in Arcs::seenAt().
inline std::span<const ValueIndex> lastSeenAt(const Arcs& arcs, std::size_t arc) {
    const std::span<const ValueIndex> first = arcs.seenAt(arc);
    return arcs.upTo.empty() ? first : std::span(arcs.upTo).subspan(arc * first.size(), first.size());
}

/// The state whose `on` is followed in `state`.
inline std::uint32_t holderOfArcs(const Machine& machine, std::uint32_t state) {
    return machine.states[state].like.value_or(state);
}

/// A machine that does just the same, with neighbouring cells of real readings merged into runs. `readings` has the
/// domain of each column. One that has no real reading is given back as it is.
Machine withRuns(Machine machine, std::span<const Domain* const> readings);

} // namespace nos
