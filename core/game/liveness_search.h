#pragma once

#include "core/game/fixpoint.h"

namespace nos {

/// For any game. It explores breadth first, and now and then solves what it has both ways: if the unexplored lost, and
/// if it won. It stops when the two agree on the starts, and never explores past what either has decided.
class LivenessSearch final : public Search {
public:
    enum class Aim : std::uint8_t {
        Verdict,
        FewestSteps,
        /// Also have the opponent's strategy in losses().
        Opponent,
        /// Explore everything, past final beliefs too.
        WholeGraph,
    };

    LivenessSearch(BeliefGraph& graph, Aim aim) : graph_(graph), aim_(aim) {}

    void run(std::span<const OutcomeId> starts, Need need) override;
    bool startWins(OutcomeId start) const override { return wins_.outcomeWins(start); }
    bool wins(BeliefId belief) const override { return wins_.wins(belief); }
    ChosenMove choice(BeliefId belief) const override;

    const Fixpoint& losses() const { return losses_; }

private:
    /// Returns the depth at which the quota of new edges ran out; none if nothing that matters is left.
    std::optional<std::uint32_t> explore(std::span<const OutcomeId> starts, std::size_t quota);
    std::size_t nextQuota() const;
    bool isDecided(std::span<const OutcomeId> starts, Need need, std::uint32_t depth) const;

    BeliefGraph& graph_;
    Aim aim_;
    Fixpoint wins_;
    Fixpoint losses_;
};

} // namespace nos
