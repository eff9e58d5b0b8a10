#include "core/diagrams/transition_relation.h"

#include <algorithm>

namespace nos {
namespace {

constexpr int largestCluster = 1000;

enum class Role : std::uint8_t { Other, Present, Next };

/// Greedily, the part that lets go of the most variables and brings in the fewest.
std::vector<bdd> scheduleParts(const std::vector<bdd>& parts, const std::vector<Role>& roles) {
    std::vector<std::vector<int>> supports;
    std::vector<int> uses(roles.size());
    for (const bdd& part : parts) {
        supports.push_back(supportOf(part));
        for (const int variable : supports.back())
            ++uses[variable];
    }
    std::vector<bdd> scheduled;
    std::vector<bool> isTaken(parts.size());
    while (scheduled.size() < parts.size()) {
        spendOnDiagrams(parts.size() / 16);
        std::size_t best = 0;
        double bestGain = -1e30;
        for (std::size_t part = 0; part < parts.size(); ++part) {
            if (isTaken[part])
                continue;
            double gain = 0;
            for (const int variable : supports[part])
                gain += roles[variable] == Role::Present ? 1.0 / uses[variable] : -1.0;
            if (gain > bestGain) {
                bestGain = gain;
                best = part;
            }
        }
        isTaken[best] = true;
        for (const int variable : supports[best])
            --uses[variable];
        scheduled.push_back(parts[best]);
    }
    return scheduled;
}

} // namespace

TransitionRelation::TransitionRelation(const std::vector<bdd>& parts, std::vector<int> present, std::vector<int> next)
    : toPresent_(bdd_newpair()), toNext_(bdd_newpair()) {
    bdd_setpairs(toPresent_, next.data(), present.data(), static_cast<int>(next.size()));
    bdd_setpairs(toNext_, present.data(), next.data(), static_cast<int>(next.size()));
    std::vector<Role> roles(static_cast<std::size_t>(bdd_varnum()));
    for (std::size_t bit = 0; bit < present.size(); ++bit) {
        roles[present[bit]] = Role::Present;
        roles[next[bit]] = Role::Next;
    }
    for (const bdd& part : scheduleParts(parts, roles)) {
        const bool mayJoin = !stages_.empty() && bdd_nodecount(part) <= largestCluster &&
                             bdd_nodecount(stages_.back().relation) <= largestCluster;
        if (const bdd joined = mayJoin ? stages_.back().relation & part : part;
            mayJoin && bdd_nodecount(joined) <= largestCluster)
            stages_.back().relation = joined;
        else
            stages_.push_back({part});
    }
    // A variable that no stage has goes with the first.
    std::vector<std::size_t> lastStage(roles.size());
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
        for (const int variable : supportOf(stages_[stage].relation))
            lastStage[variable] = stage;
    }
    std::vector<std::vector<int>> lastUsed(stages_.size());
    std::vector<std::vector<int>> defined(stages_.size());
    for (std::size_t bit = 0; bit < present.size(); ++bit) {
        lastUsed[lastStage[present[bit]]].push_back(present[bit]);
        defined[lastStage[next[bit]]].push_back(next[bit]);
    }
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
        stages_[stage].lastUsed = variableSet(lastUsed[stage]);
        stages_[stage].defined = variableSet(defined[stage]);
    }
}

bdd TransitionRelation::image(const bdd& set) const {
    bdd product = set;
    for (const Stage& stage : stages_) {
        product = bdd_relprod(product, stage.relation, stage.lastUsed);
        spendOnDiagrams();
    }
    return asPresent(product);
}

bdd TransitionRelation::preimage(const bdd& set) const {
    bdd product = bdd_replace(set, toNext_);
    for (const Stage& stage : stages_) {
        product = bdd_relprod(product, stage.relation, stage.defined);
        spendOnDiagrams();
    }
    return product;
}

} // namespace nos
