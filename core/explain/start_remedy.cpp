#include "core/base/odometer.h"
#include "core/base/text.h"
#include "core/control/labels.h"
#include "core/explain/remedy_trials.h"
#include "core/network/starts.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace nos {
namespace {

constexpr std::uint64_t mostStartsTried = 20'000;
constexpr std::size_t mostStartsOffered = 200;
constexpr std::size_t mostStartsTriedAlone = 6;
constexpr std::size_t mostStartsCompared = 16;

/// A state for each system of the plant.
using PlantStart = std::vector<StateId>;
/// The initial states of each system of the plant, ascending. The plant may start in any combination of them.
using StartBox = std::vector<std::vector<StateId>>;

/// Whether `holds` for every combination.
template <typename Holds>
bool holdsThroughout(const StartBox& box, const Holds& holds) {
    std::vector<std::uint32_t> digits(box.size());
    PlantStart start(box.size());
    do {
        for (std::size_t part = 0; part < box.size(); ++part)
            start[part] = box[part][digits[part]];
        if (!holds(start))
            return false;
    } while (nextCombination(digits, [&](std::size_t part) { return box[part].size(); }));
    return true;
}

std::uint64_t startCountOf(const StartBox& box) {
    std::uint64_t count = 1;
    for (const std::vector<StateId>& states : box)
        count = cappedProduct(count, states.size());
    return count;
}

StartBox boxAround(const PlantStart& start) {
    StartBox box;
    for (const StateId state : start)
        box.push_back({state});
    return box;
}

class StartSearch {
public:
    explicit StartSearch(RemedyTrials& trials) : trials_(trials), goal_(trials.goal), plant_(goal_.spec->plant()) {
        for (const SystemId system : goal_.plant) {
            const std::span<const StateId> initial = trials.network->systems[system].initial;
            present_.emplace_back(initial.begin(), initial.end());
        }
    }

    /// Some of its own initial states, or else others: for all its systems, or for one at a time if that is too many.
    void run() {
        if (startCountOf(present_) > 1 && tryAmong(present_))
            return;
        const bool isSmall = plant_.stateCount() <= mostStartsTried;
        StartBox box = present_;
        for (std::size_t part = 0; part < plant_.size() && !trials_.hasEnded(); ++part) {
            if (plant_[part].stateCount() > mostStartsTried)
                continue;
            box[part].resize(plant_[part].stateCount());
            std::iota(box[part].begin(), box[part].end(), 0);
            if (isSmall)
                continue;
            if (tryAmong(box))
                return;
            box[part] = present_[part];
        }
        if (box != present_)
            tryAmong(box);
    }

private:
    bool tryAmong(const StartBox& box) {
        if (startCountOf(box) > mostStartsTried)
            return false;
        std::vector<PlantStart> starts = promisingStarts(box);
        std::erase_if(starts, [this](const PlantStart& start) { return !isWorthOffering(start); });
        std::ranges::stable_sort(starts, {}, [this](const PlantStart& start) { return remoteness(start); });
        if (starts.empty())
            return false;
        // A controller that is not told where it starts may win from each, and not from all.
        const StartBox widest = widestBox(starts);
        if (startCountOf(widest) > 1 && tryStartingIn(widest))
            return true;
        starts.resize(std::min(starts.size(), mostStartsTriedAlone));
        return std::ranges::any_of(starts, [this](const PlantStart& start) { return tryStartingIn(boxAround(start)); });
    }

    /// Those that win when the controller is told them. Contracts do not say which do, so there all are promising.
    std::vector<PlantStart> promisingStarts(const StartBox& box) {
        std::vector<PlantStart> starts;
        if (trials_.network->cooperation == Cooperation::Contracts) {
            holdsThroughout(box, [&](const PlantStart& start) { return !starts.emplace_back(start).empty(); });
            return starts;
        }
        Trial trial = trials_.unchanged();
        trial.goal().knowsInitialState = true;
        for (std::size_t part = 0; part < box.size(); ++part)
            trial.network.systems[goal_.plant[part]].initial = box[part];
        const Result outcome = trials_.design(trial, {.maxLevel = trials_.level + 1});
        const LevelResult* level = deepestDecided(outcome.controllers[trial.own].levels);
        if (level == nullptr || !level->winningInitial)
            return starts;
        const Starts numbered(trial.network, trial.goal());
        for (const StartId start : *level->winningInitial)
            starts.push_back(numbered.stateOf(start));
        return starts;
    }

    /// To start where a `reach` goal ends is no help.
    bool isWorthOffering(const PlantStart& start) const {
        const Track track = goal_.spec->advance(Specification::start(), start, goal_.accuracy);
        return !track.empty() && (goal_.objective != Objective::Reach || !goal_.spec->isComplete(track));
    }

    bool isPresent(std::size_t part, StateId state) const { return std::ranges::binary_search(present_[part], state); }

    /// How many systems would start elsewhere, and how far.
    std::pair<std::size_t, double> remoteness(const PlantStart& start) const {
        std::pair<std::size_t, double> total;
        for (std::size_t part = 0; part < start.size(); ++part) {
            if (isPresent(part, start[part]))
                continue;
            const auto compared = std::span(present_[part]).first(std::min(present_[part].size(), mostStartsCompared));
            const auto distanceTo = [&](StateId state) { return plant_[part].distance(start[part], state); };
            ++total.first;
            total.second += distanceTo(std::ranges::min(compared, {}, distanceTo));
        }
        return total;
    }

    /// Grows from the first. A system that can start as it does gets no other states.
    StartBox widestBox(const std::vector<PlantStart>& starts) const {
        const std::set<PlantStart> allowed(starts.begin(), starts.end());
        StartBox box = boxAround(starts.front());
        for (const PlantStart& start : starts) {
            for (std::size_t part = 0; part < box.size(); ++part) {
                if (std::ranges::binary_search(box[part], start[part]) || box[part].size() == mostStartsOffered ||
                    isPresent(part, starts.front()[part]) != isPresent(part, start[part]))
                    continue;
                StartBox slice = box;
                slice[part] = {start[part]};
                if (holdsThroughout(slice, [&](const PlantStart& each) { return allowed.contains(each); }))
                    box[part].insert(std::ranges::upper_bound(box[part], start[part]), start[part]);
            }
        }
        return box;
    }

    bool tryStartingIn(const StartBox& box) {
        std::vector<std::pair<SystemId, std::vector<StateLiteral>>> changes;
        std::vector<std::string> phrases;
        for (std::size_t part = 0; part < box.size(); ++part) {
            if (box[part] == present_[part])
                continue;
            changes.push_back({goal_.plant[part], {}});
            for (const StateId state : box[part])
                changes.back().second.push_back(plant_[part].literal(state));
            phrases.push_back(trials_.network->systems[goal_.plant[part]].name + " in " +
                              describeStates(plant_[part], box[part]) + " instead of " +
                              describeStates(plant_[part], present_[part]));
        }
        const auto apply = [changes](Model& model) {
            for (const auto& [system, states] : changes)
                model.systems.at(system).initial = states;
        };
        return !changes.empty() &&
               trials_.tryAndOffer({Remedy::Kind::InitialStates, "Start " + joined(phrases, ", and "), {}, apply});
    }

    RemedyTrials& trials_;
    const Goal& goal_;
    const PlantType& plant_;
    StartBox present_;
};

} // namespace

void tryOtherInitialStates(RemedyTrials& trials) {
    const auto isReal = [&](SystemId system) { return trials.network->systems[system].type->abstraction() != nullptr; };
    if (std::ranges::any_of(trials.goal.plant, isReal))
        tryOtherTrueStarts(trials);
    else
        StartSearch(trials).run();
}

} // namespace nos
