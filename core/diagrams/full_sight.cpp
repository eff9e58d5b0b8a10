#include "core/diagrams/full_sight.h"

#include <algorithm>

namespace nos {
namespace {

/// The worlds from which some picks keep the plant on track and force the next world into `target`.
bdd forcing(const SymbolicGame& game, const bdd& target) {
    return bdd_exist(game.validPicks() - game.unsafe() - game.step().preimage(!target), game.pickVariables());
}

/// Stops early once `isEnough`.
template <typename IsEnough>
bdd attractor(const SymbolicGame& game, bdd target, const IsEnough& isEnough) {
    for (bdd before = bddfalse; !isEnough(target) && target.id() != before.id();) {
        before = target;
        target |= forcing(game, target);
    }
    return target;
}

bdd winningForEver(const SymbolicGame& game) {
    bdd winning = bddtrue;
    for (bdd before = bddfalse; winning.id() != before.id();) {
        before = winning;
        winning &= forcing(game, winning);
        if (game.game().objective == Objective::Repeat) {
            winning = attractor(game, winning & game.complete(), [](const bdd&) { return false; });
        }
    }
    return winning;
}

/// By layers: the complete worlds in which the controller can stay unless play goes to an earlier layer.
bdd settling(const SymbolicGame& game) {
    bdd winning = bddfalse;
    for (bdd earlier = bddtrue; winning.id() != earlier.id();) {
        earlier = attractor(game, winning, [](const bdd&) { return false; });
        winning = earlier | game.complete();
        for (bdd before = bddfalse; winning.id() != before.id();) {
            before = winning;
            winning &= earlier | forcing(game, winning);
        }
    }
    return winning;
}

} // namespace

Answer solveInFullSight(const SymbolicGame& game, const Question& question) {
    std::vector<std::optional<bdd>> starts;
    starts.reserve(question.groups.size());
    for (const std::uint32_t group : question.groups)
        starts.push_back(game.start(group));
    const auto wonGroups = [&](const bdd& winning) {
        std::vector<std::uint32_t> won;
        spendOnDiagrams(starts.size());
        for (std::size_t at = 0; at < starts.size(); ++at) {
            if (starts[at] && isEmpty(*starts[at] - winning))
                won.push_back(question.groups[at]);
        }
        if (question.need == Need::All && won.size() < starts.size())
            won.clear();
        return won;
    };
    if (game.game().objective == Objective::Settle)
        return {wonGroups(settling(game))};
    if (game.game().objective != Objective::Reach)
        return {wonGroups(winningForEver(game))};
    const std::size_t enough = question.need == Need::Any ? 1 : starts.size();
    return {wonGroups(
        attractor(game, game.complete(), [&](const bdd& winning) { return wonGroups(winning).size() >= enough; }))};
}

} // namespace nos
