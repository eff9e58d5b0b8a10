#include "core/real/survey.h"

#include "core/base/odometer.h"
#include "core/base/scramble.h"
#include "core/real/abstraction.h"
#include "core/real/regime.h"

namespace nos {

namespace {

constexpr std::uint64_t mostSurveySteps = 2'000'000;
constexpr std::uint64_t sampledSteps = 600;

/// Halves the cells of one regime for as long as its formulas may have no value there.
class UndefinedSearch {
public:
    UndefinedSearch(const Abstraction& abstraction, Budget& budget)
        : equations_(abstraction.equations()), stepper_(abstraction), budget_(budget),
          limit_(budget.spent() + mostSurveySteps) {}

    bool hasWorkLeft() const { return budget_.spent() < limit_; }

    bool search(const Regime& regime, UndefinedCell& found) {
        cells_.clear();
        for (const Regime::Role& role : regime.roles)
            cells_.push_back({0, static_cast<std::int32_t>(role.axis->cells) - 1});
        return searchCells(regime, found);
    }

private:
    bool isDefined(const Tape& tape) {
        runner_.run(tape, box_);
        budget_.spend(runner_.takeWork() + 1);
        return std::ranges::all_of(tape.roots, [this](std::uint32_t root) { return runner_.at(root).isDefined(); });
    }

    bool searchCells(const Regime& regime, UndefinedCell& found) {
        box_.clear();
        for (std::size_t slot = 0; slot < equations_.slots.size(); ++slot) {
            const Axis* axis = equations_.axisOf(slot);
            if (axis != nullptr && slot >= equations_.variableCount()) {
                box_.emplace_back(axis->low, axis->high);
            } else if (axis != nullptr) {
                found.values[slot] = static_cast<ValueIndex>(cells_[box_.size()].first);
                box_.push_back(trueValuesOf(equations_.slots[slot].values, found.values[slot],
                                            static_cast<ValueIndex>(cells_[box_.size()].last)));
            }
        }
        if (!hasWorkLeft() ||
            (isDefined(regime.map) && isDefined(regime.listed) && (!regime.field || isDefined(regime.field->rates))))
            return false;
        const auto longest = std::ranges::max_element(cells_, {}, [](CellRun run) { return run.last - run.first; });
        if (longest == cells_.end() || longest->first == longest->last) {
            const CellStep& step = stepper_.step(found.values, {}, budget_);
            found.variable = step.leaver;
            return step.leaving == CellStep::Leaving::Undefined;
        }
        const CellRun whole = *longest;
        const std::int32_t middle = whole.first + (whole.last - whole.first) / 2;
        const auto searchPart = [&](CellRun part) {
            *longest = part;
            return searchCells(regime, found);
        };
        const bool isFound = searchPart({whole.first, middle}) || searchPart({middle + 1, whole.last});
        *longest = whole;
        return isFound;
    }

    const Equations& equations_;
    CellStepper stepper_;
    Budget& budget_;
    std::uint64_t limit_;
    TapeRunner runner_;
    std::vector<CellRun> cells_;
    Box box_;
};

} // namespace

std::optional<UndefinedCell> findUndefinedCell(const Abstraction& abstraction, Budget& budget) {
    constexpr std::uint64_t stepsPerRegime = 1000;
    const std::vector<NamedDomain>& slots = abstraction.equations().slots;
    const std::span<const std::uint32_t> listed = abstraction.listedSlots();
    UndefinedSearch search(abstraction, budget);
    UndefinedCell found{std::vector<ValueIndex>(slots.size())};
    std::vector<std::uint32_t> digits(listed.size());
    try {
        do {
            for (std::size_t at = 0; at < listed.size(); ++at)
                found.values[listed[at]] = digits[at];
            budget.spend(stepsPerRegime);
            for (const Regime& regime : abstraction.regimesAt(found.values)) {
                if (!regime.isAffine && search.search(regime, found))
                    return found;
            }
        } while (search.hasWorkLeft() &&
                 nextCombination(digits, [&](std::size_t at) { return slots[listed[at]].values.size(); }));
    } catch (const EvaluationError&) {
        // Design reports a fault, if it ever meets it.
    }
    return std::nullopt;
}

std::vector<double> furthestMoves(const Abstraction& abstraction, double enough, Budget& budget) {
    const Equations& equations = abstraction.equations();
    std::vector<double> furthest(equations.variableCount());
    std::vector<Interval> middles;
    for (const NamedDomain& input : std::span(equations.slots).subspan(furthest.size())) {
        const Axis* axis = input.values.axis();
        middles.emplace_back(axis != nullptr ? Interval(axis->low, axis->high).middle() : 0);
    }
    CellStepper stepper(abstraction);
    std::vector<ValueIndex> values(equations.slots.size());
    std::uint64_t draws = 0;
    const std::uint64_t limit = budget.spent() + mostSurveySteps;
    for (bool isEnough = false; !isEnough && draws < sampledSteps * values.size() && budget.spent() < limit;) {
        // Rates are mostly greatest at the ends of the ranges.
        for (std::size_t slot = 0; slot < values.size(); ++slot) {
            const std::uint64_t draw = scramble(++draws);
            const std::uint32_t size = equations.slots[slot].values.size();
            values[slot] = static_cast<ValueIndex>(draw % 3 == 0 ? draw / 3 % size : (draw % 3 - 1) * (size - 1));
        }
        try {
            stepper.step(values, middles, budget);
        } catch (const EvaluationError&) {
            continue;
        }
        isEnough = true;
        for (std::size_t variable = 0; variable < furthest.size() && !stepper.ends().empty(); ++variable) {
            if (!equations.laws[variable].isRate)
                continue;
            const Domain& domain = equations.slots[variable].values;
            const double move = std::abs(stepper.ends()[variable].middle() -
                                         trueValuesOf(domain, values[variable], values[variable]).middle());
            furthest[variable] = std::max(furthest[variable], move / domain.axis()->width());
            isEnough = isEnough && furthest[variable] >= enough;
        }
        isEnough = isEnough && !stepper.ends().empty();
    }
    return furthest;
}

} // namespace nos
