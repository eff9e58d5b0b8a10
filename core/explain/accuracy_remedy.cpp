#include "core/base/text.h"
#include "core/explain/remedy_trials.h"
#include "core/network/type_definition.h"

#include <algorithm>

namespace nos {
namespace {

constexpr std::size_t mostBandsShown = 3;
constexpr std::uint32_t mostAtomsLookedAt = 200;
constexpr std::uint32_t mostStatesLookedAt = 100'000;

using Extent = std::pair<double, double>;

void include(std::optional<Extent>& band, double number) {
    band = band ? Extent(std::min(band->first, number), std::max(band->second, number)) : Extent(number, number);
}

/// The least and the greatest number that a variable has near an atom. None for symbols, or if it is dear to find.
std::optional<Extent> bandAround(const Specification& spec, std::uint32_t atom, std::size_t variable, double accuracy,
                                 Budget& budget) {
    const PlantType& plant = spec.plant();
    const Domain& values = plant.variable(variable).values;
    const std::optional<Extent> middle = spec.atomRange(atom, variable);
    const Metric::Kind metric = plant[plant.partOf(variable)].definition().metric.kind;
    std::optional<Extent> band;
    // The centres of cells would not be the ends of a band of true values.
    if (!middle || !values.isNumeric() || values.axis() != nullptr)
        return band;
    if (metric != Metric::Kind::Discrete && metric != Metric::Kind::Table) {
        budget.spend(values.size());
        for (ValueIndex index = 0; index < values.size(); ++index) {
            const double number = values.number(index);
            if (std::max(middle->first - number, number - middle->second) <= accuracy + tolerance)
                include(band, number);
        }
    } else if (plant.stateCount() <= mostStatesLookedAt) {
        for (std::uint64_t number = 0; number < plant.stateCount(); ++number) {
            budget.spend(20);
            if (const std::vector<StateId> state = plant.stateAt(number); spec.gap(atom, state) <= accuracy + tolerance)
                include(band, values.number(plant.variableValue(state, variable)));
        }
    }
    return band;
}

std::string intervalText(const Extent& band) {
    return toText(Value(band.first)) + (band.first == band.second ? "" : " to " + toText(Value(band.second)));
}

/// "The band 4 to 7 becomes 3 to 8." Empty if no band of numbers grows.
std::string bandChanges(const Network& network, const Goal& goal, double accuracy, Budget budget) {
    const Specification& spec = *goal.spec;
    const PlantType& plant = spec.plant();
    std::vector<std::string> changes;
    for (std::uint32_t atom = 0; atom < std::min(spec.atomCount(), mostAtomsLookedAt); ++atom) {
        for (std::size_t variable = 0; variable < plant.variableCount() && changes.size() <= mostBandsShown;
             ++variable) {
            const auto before = bandAround(spec, atom, variable, goal.accuracy, budget);
            const auto after = bandAround(spec, atom, variable, accuracy, budget);
            if (!before || !after || before == after)
                continue;
            const std::string system = network.systems[goal.plant[plant.partOf(variable)]].name + ".";
            const std::string name = (plant.size() > 1 ? system : "") + plant.variable(variable).name;
            const std::string change = intervalText(*before) + " becomes " + intervalText(*after) +
                                       (plant.variableCount() > 1 ? " for " + name : "");
            if (std::ranges::count(changes, change) == 0)
                changes.push_back(change);
        }
    }
    if (changes.size() > mostBandsShown)
        changes.back() = "and so on";
    return changes.empty() ? "" : "The band " + joined(changes, "; ") + ".";
}

} // namespace

void tryLooserAccuracy(RemedyTrials& trials) {
    Trial trial = trials.unchanged();
    const Result outcome = trials.design(trial, {.level = trials.level, .bestAccuracy = true});
    const LevelResult* level = deepestDecided(outcome.controllers[trial.own].levels);
    // No accuracy helps a system that leaves its range.
    if (level != nullptr && !level->bestAccuracy && trials.network->isReal)
        return;
    if (level == nullptr || !level->bestAccuracy)
        return trials.skip();
    const double accuracy = trial.goal().accuracy = *level->bestAccuracy;
    const auto solvedAt = accuracy > trials.goal.accuracy ? trials.solvingLevel(trial, trials.level) : std::nullopt;
    if (!solvedAt)
        return;
    trials.offer({Remedy::Kind::Accuracy,
                  "Ask for accuracy " + formatNumber(accuracy) + " instead of " + formatNumber(trials.goal.accuracy),
                  bandChanges(*trials.network, trials.goal, accuracy, trials.share()),
                  [id = trials.id, accuracy](Model& model) { model.controllers.at(id).accuracy = accuracy; }},
                 solvedAt);
}

} // namespace nos
