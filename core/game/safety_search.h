#pragma once

#include "core/game/search.h"

namespace nos {

/// For games that are won by staying on track. It assumes that a belief wins, tries one move at a time, and goes on to
/// the next only when that is refuted, so it meets little beyond one strategy. This is Liu and Smolka's local
/// algorithm for fixed points; its cost is linear in what it meets.
class SafetySearch final : public Search {
public:
    explicit SafetySearch(BeliefGraph& graph) : graph_(graph) {}

    void run(std::span<const OutcomeId> starts, Need need) override;
    bool startWins(OutcomeId start) const override;
    bool wins(BeliefId belief) const override;
    ChosenMove choice(BeliefId belief) const override { return {beliefs_[belief].move, beliefs_[belief].outcome}; }

private:
    enum class Status : std::uint8_t { Fresh, Viable, Assumed, Lost };
    struct BeliefRecord {
        Status status;
        std::uint32_t move;
        OutcomeId outcome;
        Id waiting; ///< a list of the outcomes that count on it
    };
    struct OutcomeRecord {
        Status status;
        Id waiting; ///< a list of the beliefs that chose it
    };
    struct Link {
        Id item;
        Id next;
    };
    struct Visit {
        OutcomeId outcome;
        std::uint32_t child;
    };

    void link(Id& list, Id item);
    bool open(OutcomeId outcome);
    bool isViable(BeliefId belief);
    bool choose(BeliefId belief);
    void step();
    void refute(OutcomeId outcome, bool triesOtherMoves);
    void lose(BeliefId belief);

    BeliefGraph& graph_;
    FlatVector<BeliefRecord> beliefs_;
    FlatVector<OutcomeRecord> outcomes_;
    FlatVector<Link> links_{1}; ///< link 0 ends a list
    std::vector<Visit> visits_;
    std::vector<OutcomeId> refuted_;
};

} // namespace nos
