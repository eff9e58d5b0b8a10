#pragma once

#include "core/game/belief_graph.h"

namespace nos {

/// How much of the answer is wanted, which is when a search may stop.
enum class Need : std::uint8_t {
    Each, ///< which starts win
    All,  ///< only whether all win
    Any,  ///< only whether one wins
};

struct ChosenMove {
    std::uint32_t move = 0;
    OutcomeId outcome = unsafeOutcome;
};

/// A way to explore a graph until its starts are decided, and then the strategy that it found.
class Search {
public:
    virtual ~Search() = default;

    virtual void run(std::span<const OutcomeId> starts, Need need) = 0;
    /// These are true only where a win is proved. A start that does not win loses, as far as the need asks.
    virtual bool startWins(OutcomeId start) const = 0;
    virtual bool wins(BeliefId belief) const = 0;
    /// For a winning belief where play goes on.
    virtual ChosenMove choice(BeliefId belief) const = 0;
};

} // namespace nos
