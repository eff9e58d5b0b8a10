#include "core/explain/remedies.h"

#include "core/base/text.h"
#include "core/explain/remedy_trials.h"
#include "core/rewriting/join.h"

#include <algorithm>

namespace nos {
namespace {

constexpr std::size_t mostReadingsTried = 200;
constexpr std::size_t mostReadingsOffered = 4;
constexpr std::size_t mostJoinsTried = 6;
constexpr std::size_t mostJoinsOffered = 2;

void tryContracts(RemedyTrials& trials) {
    const Network& network = *trials.network;
    if (network.cooperation != Cooperation::None || network.goals.size() < 2)
        return;
    const auto apply = [](Model& model) { model.cooperation = Cooperation::Contracts; };
    // Contracts have rules of their own, which plants that overlap break.
    Model changed = trials.model;
    apply(changed);
    if (const auto compiled = compile(changed, trials.share()).network) {
        trials.offer(
            {Remedy::Kind::Contracts, "Use contracts, so that the controllers can rely on one another", {}, apply},
            trials.solvingLevel({*compiled, trials.id}, std::nullopt));
    }
}

void tryDeeperLevel(RemedyTrials& trials) {
    const Stopped stopped = trials.result.controllers[trials.id].stopped;
    if (stopped == Stopped::Whole || stopped == Stopped::Hopeless)
        return;
    const auto level = trials.solvingLevel(trials.unchanged(), std::nullopt);
    trials.offer({Remedy::Kind::DeeperLevel, "Design up to level " + std::to_string(level.value_or(0))}, level);
}

/// Nearest first. The whole network is in reach of a reading, but only what feeds the plant can be worth one.
void tryMoreReadings(RemedyTrials& trials) {
    const Network& network = *trials.network;
    Trial trial = trials.unchanged();
    std::size_t tried = 0;
    std::size_t offered = 0;
    for (const SystemId system : membersAt(network, trials.goal, trials.level + 1)) {
        for (std::uint32_t output = 0; output < network.systems[system].type->outputs().size(); ++output) {
            const OutputRef reading{system, output};
            if (std::ranges::count(trials.goal.reads, reading) > 0)
                continue;
            if (++tried > mostReadingsTried)
                return trials.skip();
            if (trials.hasEnded() || offered == mostReadingsOffered)
                return;
            trial.goal().reads = trials.goal.reads;
            trial.goal().reads.push_back(reading);
            const Port port = Port::parse(network.outputName(reading));
            const auto apply = [id = trials.id, port](Model& model) { model.controllers.at(id).reads.push_back(port); };
            offered += trials.offer({Remedy::Kind::AddReading, "Read " + port.text(), {}, apply},
                                    trials.solvingLevel(trial, trials.level + 1));
        }
    }
}

void tryFewerReadings(RemedyTrials& trials) {
    Trial trial = trials.unchanged();
    for (const OutputRef reading : trials.goal.reads) {
        trial.goal().reads = trials.goal.reads;
        std::erase(trial.goal().reads, reading);
        const Port port = Port::parse(trials.network->outputName(reading));
        const auto apply = [id = trials.id, port](Model& model) { std::erase(model.controllers.at(id).reads, port); };
        trials.offer({Remedy::Kind::DropReading, "Do without " + port.text(), {}, apply},
                     trials.solvingLevel(trial, trials.level));
    }
}

/// The controllers that drive a system nearby, or whose goal is about one, nearest first.
std::vector<GoalId> neighbouringControllers(const RemedyTrials& trials) {
    std::vector<GoalId> others;
    for (const SystemId member : membersAt(*trials.network, trials.goal, trials.level + 1)) {
        const NetworkSystem& system = trials.network->systems[member];
        for (const std::optional<GoalId> other : {system.driver, system.goal}) {
            if (other && other != trials.id && others.size() < mostJoinsTried &&
                std::ranges::count(others, *other) == 0)
                others.push_back(*other);
        }
    }
    return others;
}

void tryJoins(RemedyTrials& trials) {
    std::size_t offered = 0;
    for (const GoalId other : neighbouringControllers(trials)) {
        if (trials.hasEnded() || offered == mostJoinsOffered)
            return;
        std::optional<Join> join;
        try {
            join = planJoin(trials.model, {trials.id, other}, trials.share());
        } catch (const InputError&) {
            continue;
        }
        offered += trials.tryAndOffer(
            {Remedy::Kind::Join,
             "Join it with " + trials.network->goals[other].name + ", as one controller for both goals",
             joined(join->caveats, " "), [plan = *join](Model& model) { applyJoin(plan, model); }});
    }
}

} // namespace

Remedies findRemedies(const Model& model, const std::shared_ptr<const Network>& network, const Result& result,
                      GoalId goal, const Budget& budget, const std::function<void(const Remedy&)>& onFound) {
    RemedyTrials trials(model, network, result, goal, budget, onFound);
    using Search = void (*)(RemedyTrials&);
    const auto searches = result.controllers[goal].verdict == Verdict::Solved
                              ? std::vector<Search>{tryFewerReadings}
                              : std::vector<Search>{tryFinerCells,         tryOtherPeriods, tryLooserAccuracy,
                                                    tryContracts,          tryDeeperLevel,  tryMoreReadings,
                                                    tryOtherInitialStates, tryOtherInputs,  tryJoins};
    for (const Search search : searches) {
        try {
            if (!trials.hasEnded())
                search(trials);
        } catch (const OutOfBudget&) {
            trials.skip();
        } catch (const InputError&) {
            // A trial has met a fault of a very large type, in a state that the model itself never reaches.
            trials.skip();
        }
    }
    return trials.remedies();
}

} // namespace nos
