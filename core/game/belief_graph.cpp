#include "core/game/belief_graph.h"

namespace nos {

BeliefGraph::Kind BeliefGraph::classify(BeliefId belief) {
    if (objective_ == Objective::Reach && arena_.isFinal(belief))
        return Kind::Won;
    if (arena_.takeover(belief) != noId)
        return Kind::Taken;
    return objective_ >= Objective::Repeat && arena_.isFinal(belief) ? Kind::Final : Kind::Plain;
}

void BeliefGraph::addChildren(OutcomeId outcome) {
    arena_.split(outcome, scratch_);
    for (const BeliefId belief : scratch_) {
        budget_.spend();
        if (kinds_.grown(belief) != Kind::Unmet)
            continue;
        const Kind kind = kinds_[belief] = classify(belief);
        budget_.reach(++metCount_);
        takenCount_ += kind == Kind::Taken ? 1 : 0;
    }
    outcomes_.grown(outcome) = {checkedId(children_.size()), checkedId(scratch_.size() + 1)};
    children_.addAll(scratch_);
}

std::span<const OutcomeId> BeliefGraph::expand(BeliefId belief) {
    if (isExpanded(belief))
        return movesOf(belief);
    const std::size_t first = moves_.size();
    arena_.playAll(belief, moves_);
    beliefs_.grown(belief) = {checkedId(first), checkedId(moves_.size() - first + 1)};
    for (const OutcomeId outcome : movesOf(belief)) {
        if (outcome != unsafeOutcome && !isSplit(outcome))
            addChildren(outcome);
    }
    return movesOf(belief);
}

} // namespace nos
