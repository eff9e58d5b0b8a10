#include "core/diagrams/diagram_arena.h"

namespace nos {

Id DiagramArena::intern(const bdd& set) {
    spendOnDiagrams();
    const auto place = idOfNode_.try_emplace(set.id(), sets_.size());
    if (place.second)
        sets_.push_back(set);
    return place.first->second;
}

OutcomeId DiagramArena::start(std::uint32_t group) {
    const auto worlds = game_.start(group);
    return worlds ? intern(*worlds) : unsafeOutcome;
}

const bdd& DiagramArena::safeControls(BeliefId belief) {
    const auto place = safeControls_.try_emplace(belief);
    if (place.second) {
        game_.refuseFaults(sets_[belief]);
        place.first->second = game_.validPicks() - bdd_relprod(sets_[belief], game_.unsafe(), game_.worldVariables());
    }
    return place.first->second;
}

bool DiagramArena::isSafe(BeliefId belief, std::uint32_t move) {
    spendOnDiagrams();
    return !isEmpty(safeControls(belief) & game_.control(move));
}

OutcomeId DiagramArena::play(BeliefId belief, std::uint32_t move) {
    if (!isSafe(belief, move))
        return unsafeOutcome;
    const auto place = images_.try_emplace(belief);
    if (place.second)
        place.first->second = game_.successors(sets_[belief] & safeControls(belief));
    const OutcomeId outcome = intern(bdd_restrict(place.first->second, game_.control(move)));
    if (move + 1 == controlCount_)
        images_.erase(place.first);
    return outcome;
}

void DiagramArena::split(OutcomeId outcome, std::vector<BeliefId>& beliefs) {
    beliefs.clear();
    std::vector<std::pair<bdd, std::vector<ValueIndex>>> parts;
    if (!isEmpty(sets_[outcome]))
        parts.emplace_back(sets_[outcome], std::vector<ValueIndex>{});
    for (std::size_t sensor = 0; sensor < game_.game().sensors.size(); ++sensor) {
        const Cases& cases = game_.reading(sensor);
        for (const auto& [worlds, seen] : std::exchange(parts, {})) {
            spendOnDiagrams(cases.size());
            for (ValueIndex value = 0; value < cases.size(); ++value) {
                if (const bdd part = worlds & cases[value]; !isEmpty(part))
                    parts.emplace_back(part, seen).second.push_back(value);
            }
        }
    }
    for (auto& [worlds, seen] : parts) {
        beliefs.push_back(intern(worlds));
        readings_.try_emplace(beliefs.back(), std::move(seen));
    }
}

} // namespace nos
