#include "core/base/text.h"
#include "core/explain/real_loss.h"
#include "core/explain/remedy_trials.h"
#include "core/network/levels.h"
#include "core/real/abstraction.h"
#include "core/synthesis/refine.h"

#include <algorithm>

namespace nos {
namespace {

constexpr unsigned mostHalvingsTried = 3;

/// Other controllers feel these changes too, so the whole network is designed.
bool offerForAll(RemedyTrials& trials, const Remedy& remedy) {
    if (trials.hasEnded())
        return false;
    Model changed = trials.model;
    remedy.apply(changed);
    const std::shared_ptr<const Network> compiled = compile(changed, trials.share()).network;
    return compiled && trials.offer(remedy, trials.solvingLevel({*compiled, trials.id}, trials.level + 1));
}

std::vector<CellCount> cellsHalved(const RemedyTrials& trials, unsigned times) {
    std::vector<CellCount> cells = finerCells(*trials.network, trials.result, {&trials.id, 1});
    for (; times > 1; --times)
        std::ranges::transform(cells, cells.begin(), halved);
    return cells;
}

bool dependsOnPeriod(const RemedyTrials& trials) {
    return std::ranges::any_of(membersAt(*trials.network, trials.goal, trials.level + 1), [&](SystemId system) {
        const Abstraction* abstraction = trials.network->systems[system].type->abstraction();
        return abstraction != nullptr && std::ranges::any_of(abstraction->equations().laws, &Law::isRate);
    });
}

Remedy otherPeriod(const Model& model, double factor, const std::vector<CellCount>& cells) {
    const double period = model.period * factor;
    const bool hasSteppers =
        std::ranges::any_of(model.types, [](const Type& type) { return !type.next.empty() || !type.table.empty(); });
    return {Remedy::Kind::Period,
            "Use a period of " + formatNumber(period) + " instead of " + formatNumber(model.period) +
                (cells.empty() ? "" : ", and " + describeCells(cells)),
            std::string("Goals are judged at the steps and count them, so in time they then ask something else.") +
                (hasSteppers ? " What moves by a next formula or a table still moves once a step." : ""),
            [period, cells](Model& changed) {
                changed.period = period;
                setCells(changed, cells);
            }};
}

} // namespace

void tryFinerCells(RemedyTrials& trials) {
    const Verdict verdict = trials.result.controllers[trials.id].verdict;
    if (!trials.network->isReal || !isFailure(verdict))
        return;
    try {
        constexpr std::uint64_t searchWork = 150'000'000;
        if (const auto loss = findRealLoss(trials.network, trials.result, trials.id, trials.level,
                                           trials.share().withWork(searchWork)))
            return trials.diagnose(*loss + (verdict == Verdict::Partial
                                                ? " Finer cells may still win from more of the other starts."
                                                : ""));
    } catch (const OutOfBudget& shortage) {
        if (shortage.shortage() != Shortage::Work)
            trials.skip();
    }
    trials.diagnose("It is open whether the cells are too coarse: no real run was found that must lose, and no finer "
                    "cells that win.");
    for (unsigned times = 1; times <= mostHalvingsTried; ++times) {
        const std::vector<CellCount> cells = cellsHalved(trials, times);
        const Remedy remedy{Remedy::Kind::FinerCells, "Use " + describeCells(cells), {}, [cells](Model& model) {
                                setCells(model, cells);
                            }};
        const std::size_t undecided = trials.skipCount();
        if (!cells.empty() && offerForAll(trials, remedy))
            return trials.diagnose("The cells are too coarse: finer ones solve it, with nothing else changed.");
        if (trials.skipCount() > undecided)
            return;
    }
}

void tryOtherPeriods(RemedyTrials& trials) {
    if (!dependsOnPeriod(trials))
        return;
    const auto offer = [&](double factor, const std::vector<CellCount>& cells) {
        return offerForAll(trials, otherPeriod(trials.model, factor, cells));
    };
    const bool helpsShorter = offer(0.5, {}) || offer(0.25, {});
    const bool helpsLonger = offer(2, {}) || offer(4, {});
    if (helpsShorter || helpsLonger ||
        std::ranges::count(trials.remedies().found, Remedy::Kind::FinerCells, &Remedy::kind) > 0)
        return;
    // In a shorter step less happens, and it takes finer cells to see it.
    if (!offer(0.5, cellsHalved(trials, 1)))
        offer(0.25, cellsHalved(trials, 2));
}

} // namespace nos
