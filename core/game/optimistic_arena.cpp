#include "core/game/optimistic_arena.h"

#include "core/base/odometer.h"

namespace nos {

OutcomeId OptimisticArena::start(std::uint32_t group) {
    const BoxId box = space_.start(group);
    return box == unsafeBox ? unsafeOutcome : box;
}

std::uint32_t OptimisticArena::moveCount(BeliefId belief) {
    if (belief == optionsOf_)
        return optionCount_;
    space_.options(belief, options_);
    std::uint64_t count = 1;
    for (const std::vector<FactorId>& factors : options_)
        count = cappedProduct(count, factors.size());
    // A search for safety stops at the first move that holds, so it may get by with a few of very many.
    if (count >= noId - 2 || !space_.game().isSafetyGame())
        effort_.foresee(cappedProduct(count, options_.size()));
    optionCount_ = checkedId(count);
    optionsOf_ = belief;
    return optionCount_;
}

OutcomeId OptimisticArena::play(BeliefId belief, std::uint32_t move) {
    moveCount(belief);
    chosen_.clear();
    for (const std::vector<FactorId>& factors : options_) {
        chosen_.push_back(factors[move % factors.size()]);
        move /= static_cast<std::uint32_t>(factors.size());
    }
    effort_.budget().spend(chosen_.size());
    return space_.boxOf(chosen_);
}

void OptimisticArena::split(OutcomeId outcome, std::vector<BeliefId>& beliefs) {
    effort_.foresee(cappedProduct(space_.boxSize(outcome), space_.game().actors.size()));
    beliefs.clear();
    space_.expand(outcome, beliefs);
}

} // namespace nos
