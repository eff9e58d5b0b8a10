#include "core/game/liveness_search.h"

namespace nos {

void LivenessSearch::run(std::span<const OutcomeId> starts, Need need) {
    for (const OutcomeId start : starts) {
        if (start != unsafeOutcome)
            graph_.split(start);
        else if (need == Need::All)
            return;
    }
    for (;;) {
        const auto depth = explore(starts, nextQuota());
        const Predecessors predecessors(graph_);
        wins_ = Fixpoint(graph_, predecessors, Unexplored::Loses);
        if (!depth && aim_ != Aim::Opponent)
            return;
        if (depth && aim_ != Aim::Opponent && isDecided(starts, need, *depth))
            return;
        losses_ = Fixpoint(graph_, predecessors, Unexplored::Wins);
        if (!depth || isDecided(starts, need, *depth))
            return;
    }
}

std::size_t LivenessSearch::nextQuota() const {
    // Each round costs a few passes over the graph, so the graph must grow a good deal between them.
    constexpr std::size_t firstQuota = 512;
    constexpr std::size_t growth = 8;
    if (aim_ == Aim::WholeGraph)
        return std::numeric_limits<std::size_t>::max();
    return graph_.arena().isCostly() ? 1 + graph_.edgeCount() / (4 * growth) : firstQuota + growth * graph_.edgeCount();
}

std::optional<std::uint32_t> LivenessSearch::explore(std::span<const OutcomeId> starts, std::size_t quota) {
    FlatVector<BeliefId> queue;
    // Nothing settles until a final belief is known to last, so those go ahead of the queue.
    FlatVector<BeliefId> finals;
    const bool hurriesFinals = graph_.objective() == Objective::Settle;
    FlatVector<std::uint8_t> isQueued;
    FlatVector<std::uint8_t> isVisited;
    const auto visit = [&](OutcomeId outcome) {
        if (losses_.outcomeLoses(outcome) || std::exchange(isVisited.grown(outcome), 1) != 0)
            return;
        for (const BeliefId child : graph_.childrenOf(outcome)) {
            const bool isDone =
                aim_ != Aim::WholeGraph && (graph_.endsPlay(child) || (aim_ != Aim::FewestSteps && wins_.wins(child)));
            if (!isDone && std::exchange(isQueued.grown(child), 1) == 0)
                (hurriesFinals && graph_.kindOf(child) == BeliefGraph::Kind::Final ? finals : queue).add(child);
        }
    };
    for (const OutcomeId start : starts)
        visit(start);
    const std::size_t edgesBefore = graph_.edgeCount();
    std::uint32_t depth = 0;
    for (std::size_t at = 0, atFinal = 0, layerEnd = queue.size(); at < queue.size() || atFinal < finals.size();) {
        if (at == layerEnd) {
            layerEnd = queue.size();
            ++depth;
        }
        const BeliefId belief = atFinal < finals.size() ? finals[atFinal++] : queue[at++];
        if (graph_.edgeCount() - edgesBefore >= quota && !graph_.isExpanded(belief))
            return depth;
        const auto moves = graph_.expand(belief);
        graph_.budget().spend(moves.size() + 1);
        for (const OutcomeId outcome : moves)
            visit(outcome);
    }
    return std::nullopt;
}

bool LivenessSearch::isDecided(std::span<const OutcomeId> starts, Need need, std::uint32_t depth) const {
    bool areAllDecided = true;
    for (const OutcomeId start : starts) {
        // A run through anything unexplored takes more than `depth` steps.
        const bool isWon = wins_.outcomeWins(start) && (aim_ != Aim::FewestSteps || wins_.steps(start) <= depth + 1);
        const bool isLost = losses_.outcomeLoses(start);
        if ((isWon && need == Need::Any) || (isLost && need == Need::All))
            return true;
        areAllDecided = areAllDecided && (isWon || isLost);
    }
    return areAllDecided;
}

ChosenMove LivenessSearch::choice(BeliefId belief) const {
    ChosenMove best;
    const auto moves = graph_.movesOf(belief);
    for (std::uint32_t move = 0; move < moves.size(); ++move) {
        if (wins_.outcomeWins(moves[move]) &&
            (best.outcome == unsafeOutcome || wins_.steps(moves[move]) < wins_.steps(best.outcome)))
            best = {move, moves[move]};
    }
    return best;
}

} // namespace nos
