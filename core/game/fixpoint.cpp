#include "core/game/fixpoint.h"

namespace nos {

template <typename ForEachEdge>
Predecessors::Lists Predecessors::invert(std::size_t keyCount, Budget& budget, const ForEachEdge& forEachEdge) {
    Lists lists;
    lists.ends.growTo(keyCount + 2);
    std::uint32_t* ends = lists.ends.data();
    forEachEdge([&](Id /*item*/, Id key) { ++ends[key + 2]; });
    for (std::size_t key = 2; key < keyCount + 2; ++key)
        ends[key] += ends[key - 1];
    const std::size_t count = ends[keyCount + 1];
    // Filling it touches all its pages within moments, too quickly for the budget's own looks.
    if (count > Id{1} << 20U)
        budget.reserve(count * sizeof(Id));
    lists.items.growTo(count);
    Id* items = lists.items.data();
    forEachEdge([&](Id item, Id key) { items[ends[key + 1]++] = item; });
    return lists;
}

Predecessors::Predecessors(const BeliefGraph& graph) {
    ofOutcomes_ = invert(graph.outcomeBound(), graph.budget(), [&](const auto& visit) {
        for (BeliefId belief = 0; belief < graph.beliefBound(); ++belief) {
            if (!graph.isExpanded(belief) || graph.endsPlay(belief))
                continue;
            graph.budget().spend(graph.movesOf(belief).size());
            for (const OutcomeId outcome : graph.movesOf(belief)) {
                if (outcome != unsafeOutcome)
                    visit(belief, outcome);
            }
        }
    });
    ofBeliefs_ = invert(graph.beliefBound(), graph.budget(), [&](const auto& visit) {
        for (OutcomeId outcome = 0; outcome < graph.outcomeBound(); ++outcome) {
            if (!graph.isSplit(outcome))
                continue;
            graph.budget().spend(graph.childrenOf(outcome).size());
            for (const BeliefId child : graph.childrenOf(outcome))
                visit(outcome, child);
        }
    });
}

class Fixpoint::Solver {
public:
    Solver(Fixpoint& result, const BeliefGraph& graph, const Predecessors& predecessors, Unexplored unexplored)
        : result_(result), graph_(graph), predecessors_(predecessors), unexplored_(unexplored), budget_(graph.budget()),
          liveMoves_(graph.beliefBound()), queue_(graph.beliefBound()) {
        result.lostAt_.growTo(graph.beliefBound());
        result.isDead_.growTo(graph.outcomeBound());
    }

    void solve() {
        if (graph_.objective() == Objective::Reach && unexplored_ == Unexplored::Loses) {
            // Only the opponent's strategy needs the order of the losses.
            loseUnattracted();
            for (OutcomeId outcome = 0; outcome < graph_.outcomeBound(); ++outcome)
                result_.isDead_[outcome] = missing_[outcome] != 0 ? 1 : 0;
            return;
        }
        loseDeadEnds();
        spreadLosses();
        if (graph_.objective() == Objective::Settle)
            return loseUnsettled();
        while (graph_.objective() != Objective::Always && loseUnattracted()) {
            spreadLosses();
            if (graph_.objective() == Objective::Reach)
                break;
        }
    }

private:
    bool isWonOutright(BeliefId belief) const {
        return graph_.endsPlay(belief) || (unexplored_ == Unexplored::Wins && !graph_.isExpanded(belief));
    }

    void lose(BeliefId belief, std::uint32_t time) {
        result_.lostAt_[belief] = latest_ = time;
        queue_[queued_++] = belief;
    }

    void loseDeadEnds() {
        for (BeliefId belief = 0; belief < graph_.beliefBound(); ++belief) {
            budget_.spend();
            if (isWonOutright(belief))
                continue;
            if (graph_.isExpanded(belief)) {
                for (const OutcomeId outcome : graph_.movesOf(belief))
                    liveMoves_[belief] += outcome == unsafeOutcome ? 0 : 1;
            }
            if (liveMoves_[belief] == 0)
                lose(belief, 1);
        }
    }

    /// From the queue: an outcome with a losing child is dead, and a belief with only dead outcomes loses.
    void spreadLosses() {
        for (std::size_t at = 0; at < queued_; ++at) {
            const BeliefId lost = queue_[at];
            for (const OutcomeId outcome : predecessors_.outcomesWith(lost)) {
                if (std::exchange(result_.isDead_[outcome], 1) != 0)
                    continue;
                const auto parents = predecessors_.beliefsBefore(outcome);
                budget_.spend(parents.size() + 1);
                for (const BeliefId parent : parents) {
                    if (--liveMoves_[parent] == 0 && result_.lostAt_[parent] == 0)
                        lose(parent, result_.lostAt_[lost] + 1);
                }
            }
        }
        queued_ = 0;
    }

    bool isFinal(BeliefId belief) const { return graph_.kindOf(belief) == BeliefGraph::Kind::Final; }

    void attractBelief(BeliefId belief) {
        if (std::exchange(isAttracted_[belief], 1) == 0)
            queue_[queued_++] = belief;
    }

    void completeOutcome(OutcomeId outcome) {
        result_.stepsOf_[outcome] = rank_;
        const auto parents = predecessors_.beliefsBefore(outcome);
        budget_.spend(parents.size() + 1);
        for (const BeliefId parent : parents)
            attractBelief(parent);
    }

    /// Finds, nearest first, the beliefs from which one that is won outright can be forced, or with `takesFinal` a
    /// final one.
    void attract(bool takesFinal) {
        isAttracted_ = FlatVector<std::uint8_t>(graph_.beliefBound());
        missing_.growTo(graph_.outcomeBound());
        result_.stepsOf_.growTo(graph_.outcomeBound());
        rank_ = 0;
        for (BeliefId belief = 0; belief < graph_.beliefBound(); ++belief) {
            if (result_.wins(belief) && (isWonOutright(belief) || (takesFinal && isFinal(belief))))
                attractBelief(belief);
        }
        const std::size_t firstLayer = queued_;
        for (OutcomeId outcome = 0; outcome < graph_.outcomeBound(); ++outcome) {
            if (!graph_.isSplit(outcome))
                continue;
            missing_[outcome] = static_cast<std::uint32_t>(graph_.childrenOf(outcome).size());
            if (missing_[outcome] == 0)
                completeOutcome(outcome);
        }
        attractFromQueue(firstLayer);
    }

    void attractFromQueue(std::size_t layerEnd) {
        for (std::size_t at = 0; at < queued_; ++at) {
            if (at == layerEnd) {
                layerEnd = queued_;
                ++rank_;
            }
            for (const OutcomeId outcome : predecessors_.outcomesWith(queue_[at])) {
                if (--missing_[outcome] == 0)
                    completeOutcome(outcome);
            }
        }
        queued_ = 0;
    }

    /// Of some final beliefs, the most in which the controller can stay for ever, unless play goes to an attracted one.
    std::vector<BeliefId> findLasting(std::vector<BeliefId> finals) {
        ++round_;
        for (const BeliefId belief : finals)
            lastsIn_[belief] = round_;
        const auto holds = [this](BeliefId belief) { return isAttracted_[belief] != 0 || lastsIn_[belief] == round_; };
        for (const BeliefId belief : finals) {
            holdingMoves_[belief] = 0;
            for (const OutcomeId outcome : graph_.movesOf(belief)) {
                budget_.spend();
                if (outcome == unsafeOutcome)
                    continue;
                if (std::exchange(judgedIn_[outcome], round_) != round_) {
                    budget_.spend(graph_.childrenOf(outcome).size());
                    holdsIn_[outcome] = std::ranges::all_of(graph_.childrenOf(outcome), holds) ? round_ : 0;
                }
                holdingMoves_[belief] += holdsIn_[outcome] == round_ ? 1 : 0;
            }
        }
        std::vector<BeliefId> dropped;
        std::ranges::copy_if(finals, std::back_inserter(dropped),
                             [this](BeliefId belief) { return holdingMoves_[belief] == 0; });
        for (std::size_t at = 0; at < dropped.size(); ++at) {
            for (const OutcomeId outcome : predecessors_.outcomesWith(dropped[at])) {
                if (std::exchange(holdsIn_[outcome], 0) != round_)
                    continue;
                budget_.spend(predecessors_.beliefsBefore(outcome).size());
                for (const BeliefId parent : predecessors_.beliefsBefore(outcome)) {
                    if (lastsIn_[parent] == round_ && --holdingMoves_[parent] == 0)
                        dropped.push_back(parent);
                }
            }
        }
        std::erase_if(finals, [this](BeliefId belief) { return holdingMoves_[belief] == 0; });
        return finals;
    }

    /// The winning beliefs grow by layers: final ones that can last, and then all that can force play to those. The
    /// opponent can push the plant out only by going down a layer.
    void loseUnsettled() {
        lastsIn_.growTo(graph_.beliefBound());
        holdingMoves_.growTo(graph_.beliefBound());
        judgedIn_.growTo(graph_.outcomeBound());
        holdsIn_.growTo(graph_.outcomeBound());
        attract(false);
        std::vector<BeliefId> finals;
        for (BeliefId belief = 0; belief < graph_.beliefBound(); ++belief) {
            if (result_.wins(belief) && isFinal(belief))
                finals.push_back(belief);
        }
        for (bool hasGrown = true; hasGrown;) {
            std::erase_if(finals, [this](BeliefId belief) { return isAttracted_[belief] != 0; });
            for (const BeliefId belief : findLasting(finals))
                attractBelief(belief);
            hasGrown = queued_ > 0;
            ++rank_;
            attractFromQueue(queued_);
        }
        // The final beliefs that are left are lost after the others, so the opponent heads for those again and again.
        const std::uint32_t time = latest_ + 1;
        for (BeliefId belief = 0; belief < graph_.beliefBound(); ++belief) {
            if (result_.wins(belief) && isAttracted_[belief] == 0 && !isFinal(belief))
                lose(belief, time);
        }
        spreadLosses();
    }

    bool loseUnattracted() {
        attract(true);
        const std::uint32_t time = latest_ + 1;
        for (BeliefId belief = 0; belief < graph_.beliefBound(); ++belief) {
            if (result_.wins(belief) && isAttracted_[belief] == 0)
                lose(belief, time);
        }
        budget_.spend(graph_.beliefBound());
        return queued_ > 0;
    }

    Fixpoint& result_;
    const BeliefGraph& graph_;
    const Predecessors& predecessors_;
    Unexplored unexplored_;
    Budget& budget_;
    FlatVector<std::uint32_t> liveMoves_;
    FlatVector<std::uint32_t> missing_; ///< for each outcome: its children that are not attracted
    FlatVector<BeliefId> queue_;
    std::size_t queued_ = 0;
    std::uint32_t latest_ = 0;
    FlatVector<std::uint8_t> isAttracted_;
    std::uint32_t rank_ = 0;

    /// For findLasting(). A mark counts only in the round that made it, so none is ever cleared.
    std::uint32_t round_ = 0;
    FlatVector<std::uint32_t> lastsIn_;
    FlatVector<std::uint32_t> holdingMoves_;
    FlatVector<std::uint32_t> judgedIn_;
    FlatVector<std::uint32_t> holdsIn_;
};

Fixpoint::Fixpoint(const BeliefGraph& graph, const Predecessors& predecessors, Unexplored unexplored) {
    Solver(*this, graph, predecessors, unexplored).solve();
}

} // namespace nos
