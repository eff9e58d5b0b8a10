#include "core/explain/remedy_trials.h"

#include "core/network/warnings.h"

#include <algorithm>
#include <unordered_set>

namespace nos {
namespace {

Level deepestDecidedLevel(const ControllerResult& entry) {
    const LevelResult* deepest = deepestDecided(entry.levels);
    return deepest != nullptr ? deepest->level : 0;
}

} // namespace

RemedyTrials::RemedyTrials(const Model& searched, std::shared_ptr<const Network> compiled, const Result& designed,
                           GoalId helped, Budget budget, std::function<void(const Remedy&)> onFound)
    : model(searched), network(std::move(compiled)), result(designed), id(helped), goal(network->goals[helped]),
      level(deepestDecidedLevel(designed.controllers[helped])), budget_(std::move(budget)),
      onFound_(std::move(onFound)) {}

Trial RemedyTrials::trialOf(const Network& whole, GoalId own) {
    Trial trial{whole, own};
    if (whole.cooperation == Cooperation::Contracts)
        return trial;
    trial.network.goals = {whole.goals[own]};
    trial.own = 0;
    for (NetworkSystem& system : trial.network.systems) {
        system.goal.reset();
        system.driver = system.driver == own ? std::optional<GoalId>(0) : std::nullopt;
    }
    for (const SystemId system : trial.goal().plant)
        trial.network.systems[system].goal = 0;
    return trial;
}

Budget RemedyTrials::share() const {
    constexpr double shareOfTimeLeft = 1.0 / 3;
    const std::optional<double> left = budget_.secondsLeft();
    return left ? budget_.withSeconds(*left * shareOfTimeLeft) : budget_;
}

bool RemedyTrials::hasEnded() {
    if (budget_.ended())
        skip();
    return budget_.ended().has_value();
}

Result RemedyTrials::design(const Trial& trial, DesignOptions options) {
    options.totalSeconds = share().secondsLeft();
    Result outcome = nos::design(trial.network, options, {.stop = budget_.stopToken(), .cache = &cache_});
    if (outcome.verdict == Verdict::Undecided)
        skip();
    return outcome;
}

/// By name, since a join renumbers them.
bool RemedyTrials::harmsOthers(const Trial& trial, const Result& outcome) const {
    std::unordered_set<std::string_view> failing;
    for (GoalId other = 0; other < outcome.controllers.size(); ++other) {
        if (outcome.controllers[other].verdict != Verdict::Solved)
            failing.insert(trial.network.goals[other].name);
    }
    for (GoalId other = 0; !failing.empty() && other < result.controllers.size(); ++other) {
        if (result.controllers[other].verdict == Verdict::Solved && failing.contains(network->goals[other].name))
            return true;
    }
    return false;
}

std::optional<Level> RemedyTrials::solvingLevel(const Trial& trial, std::optional<Level> maxLevel) {
    if (hasEnded())
        return std::nullopt;
    const Result outcome = design(trial, {.maxLevel = maxLevel});
    const ControllerResult& entry = outcome.controllers[trial.own];
    if (entry.verdict != Verdict::Solved || harmsOthers(trial, outcome))
        return std::nullopt;
    Budget budget = share();
    const bool wasSolved = result.controllers[id].verdict == Verdict::Solved;
    if (!wasSolved && asksNothing(trial.network, trial.network.goals[trial.own], budget))
        return std::nullopt;
    return firstSolved(entry.levels)->level;
}

std::optional<Level> RemedyTrials::solvingLevel(const std::function<void(Model&)>& change) {
    if (hasEnded())
        return std::nullopt;
    Model changed = model;
    change(changed);
    const std::shared_ptr<const Network> compiled = compile(changed, share()).network;
    if (!compiled)
        return std::nullopt;
    const auto own = std::ranges::find(compiled->goals, goal.name, &Goal::name) - compiled->goals.begin();
    return solvingLevel(trialOf(*compiled, static_cast<GoalId>(own)), level + 1);
}

bool RemedyTrials::offer(Remedy remedy, std::optional<Level> solvedAt) {
    if (!solvedAt)
        return false;
    remedy.level = *solvedAt;
    remedies_.found.push_back(std::move(remedy));
    if (onFound_)
        onFound_(remedies_.found.back());
    return true;
}

} // namespace nos
