#include "core/base/odometer.h"
#include "core/base/scramble.h"
#include "core/base/text.h"
#include "core/explain/remedy_trials.h"

#include <algorithm>
#include <numeric>

namespace nos {
namespace {

/// The first and the last index of each variable.
using CellBox = std::vector<std::pair<ValueIndex, ValueIndex>>;

/// Grows boxes of cells within a set.
class BoxGrower {
public:
    BoxGrower(const SystemType& type, std::span<const StateId> states, Budget budget)
        : type_(type), isAllowed_(type.stateCount()), budget_(std::move(budget)) {
        for (const StateId state : states)
            isAllowed_[state] = true;
    }

    /// Listed variables keep the value that they have in `seed`.
    CellBox around(StateId seed) {
        CellBox box;
        for (std::size_t variable = 0; variable < type_.variables().size(); ++variable)
            box.emplace_back(type_.variableValue(seed, variable), type_.variableValue(seed, variable));
        for (bool grew = true; std::exchange(grew, false);) {
            for (std::size_t variable = 0; variable < box.size(); ++variable) {
                const Axis* axis = type_.variables()[variable].values.axis();
                auto& [first, last] = box[variable];
                const bool growsDown = axis != nullptr && first > 0 && allowsSlice(box, variable, first - 1);
                const bool growsUp = axis != nullptr && last + 1 < axis->cells && allowsSlice(box, variable, last + 1);
                first -= growsDown ? 1 : 0;
                last += growsUp ? 1 : 0;
                grew = grew || growsDown || growsUp;
            }
        }
        return box;
    }

private:
    bool allowsSlice(CellBox box, std::size_t variable, ValueIndex index) {
        box[variable] = {index, index};
        std::vector<std::uint32_t> digits(box.size());
        std::vector<ValueIndex> values(box.size());
        do {
            budget_.spend(4);
            for (std::size_t at = 0; at < box.size(); ++at)
                values[at] = box[at].first + digits[at];
            if (!isAllowed_[type_.stateOf(values)])
                return false;
        } while (nextCombination(digits, [&](std::size_t at) { return box[at].second - box[at].first + 1; }));
        return true;
    }

    const SystemType& type_;
    std::vector<bool> isAllowed_;
    Budget budget_;
};

std::uint64_t cellCountOf(const CellBox& box) {
    std::uint64_t count = 1;
    for (const auto& [first, last] : box)
        count *= last - first + 1;
    return count;
}

/// The true values that are surely measured within the box, as a predicate.
std::string predicateOf(const SystemType& type, const CellBox& box) {
    std::vector<std::string> parts;
    for (std::size_t variable = 0; variable < box.size(); ++variable) {
        const auto& [name, values] = type.variables()[variable];
        const auto [first, last] = box[variable];
        const auto add = [&, &name = name](std::string_view sign, const Value& value) {
            parts.push_back(std::string(name).append(sign).append(toSource(value)));
        };
        const Axis* axis = values.axis();
        if (axis == nullptr) {
            add(" == ", values.at(first));
            continue;
        }
        // Rounded inwards, to a tenth of a cell or better.
        const double scale = std::pow(10.0, std::ceil(-std::log10(axis->width())) + 1);
        if (first > 0)
            add(" >= ", tidy(std::ceil((axis->endOf(first) + axis->error) * scale - tolerance) / scale));
        if (last + 1 < axis->cells)
            add(" < ", tidy(std::floor((axis->endOf(last + 1) - axis->error) * scale + tolerance) / scale));
    }
    return joined(parts, " && ");
}

/// The cells that win when the plant may start anywhere.
std::vector<StateId> winningCells(RemedyTrials& trials, std::span<const StateId> starts) {
    Trial trial = trials.unchanged();
    trial.goal().knowsInitialState = true;
    trial.network.systems[trials.goal.plant[0]].initial = starts;
    const Result outcome = trials.design(trial, {.maxLevel = trials.level + 1});
    const LevelResult* level = deepestDecided(outcome.controllers[trial.own].levels);
    return level != nullptr && level->winningInitial ? *level->winningInitial : std::vector<StateId>();
}

} // namespace

/// A list of cell centres would be a list of points, so the start is offered as a box of true values.
void tryOtherTrueStarts(RemedyTrials& trials) {
    constexpr std::uint64_t seedsTried = 16;
    const Goal& goal = trials.goal;
    if (goal.plant.size() > 1 || trials.network->cooperation == Cooperation::Contracts)
        return;
    const SystemId system = goal.plant[0];
    const SystemType& type = *trials.network->systems[system].type;
    const std::span<const StateId> claimed = partialClaim(trials.result, trials.id);
    std::vector<StateId> cells(claimed.begin(), claimed.end());
    if (cells.empty() && trials.network->systems[system].initial.size() < type.stateCount()) {
        std::vector<StateId> all(type.stateCount());
        std::iota(all.begin(), all.end(), 0);
        cells = winningCells(trials, all);
    }
    // To start where a `reach` goal ends is no help.
    std::erase_if(cells, [&](StateId cell) {
        return goal.objective == Objective::Reach &&
               goal.spec->isComplete(goal.spec->advance(Specification::start(), {&cell, 1}, goal.accuracy));
    });
    if (cells.empty())
        return;
    BoxGrower grower(type, cells, trials.share());
    CellBox widest = grower.around(cells[cells.size() / 2]);
    for (std::uint64_t seed = 0; seed < seedsTried; ++seed)
        widest = std::max(widest, grower.around(cells[scramble(seed) % cells.size()]),
                          [](const CellBox& a, const CellBox& b) { return cellCountOf(a) < cellCountOf(b); });
    const std::string predicate = predicateOf(type, widest);
    if (!predicate.empty())
        trials.tryAndOffer({Remedy::Kind::InitialStates,
                            "Start " + trials.network->systems[system].name + " where " + predicate,
                            "That takes the place of its present initial states.",
                            [system, predicate](Model& model) { model.systems.at(system).initial = predicate; }});
}

} // namespace nos
