#pragma once

#include "core/game/search.h"

namespace nos {

/// For games that are won by staying on track. It assumes that a belief wins, tries one move at a time, and goes on to
/// the next only when that is refuted, so it meets little beyond one strategy. This is Liu and Smolka's local
/// algorithm for fixed points; its cost is linear in what it meets.
class SafetySearch final : public Search {
public:
    explicit SafetySearch(BeliefGraph& graph) : graph_(graph) {}

    void run(std::span<const Outcome> starts, Need need) override;
    bool startWins(Outcome start) const override;
    bool wins(Belief belief) const override;
    Choice choice(Belief belief) const override { return {beliefs_[belief].move, beliefs_[belief].outcome}; }

private:
    enum class Status : std::uint8_t { Fresh, Viable, Assumed, Lost };
    struct BeliefRecord {
        Status status;
        std::uint32_t move;
        Outcome outcome;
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
        Outcome outcome;
        std::uint32_t child;
    };

    void link(Id& list, Id item);
    bool open(Outcome outcome);
    bool isViable(Belief belief);
    bool choose(Belief belief);
    void step();
    void refute(Outcome outcome, bool triesOtherMoves);
    void lose(Belief belief);

    BeliefGraph& graph_;
    FlatVector<BeliefRecord> beliefs_;
    FlatVector<OutcomeRecord> outcomes_;
    FlatVector<Link> links_{1}; ///< link 0 ends a list
    std::vector<Visit> visits_;
    std::vector<Outcome> refuted_;
};

} // namespace nos
