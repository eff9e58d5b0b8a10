#include "core/network/state_formula.h"

#include "core/base/text.h"
#include "core/network/real_predicates.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

namespace nos {
namespace {

/// Tells `take` the formula's value for each combination of the variables that it reads, in order.
template <typename Take>
Projection tabulate(std::string_view text, const Formula& formula, const Slots& slots, Budget& budget,
                    const Take& take) {
    slots.forEachCombination(formula.slots, [&](std::span<const ValueIndex> values) {
        const std::uint64_t before = evaluationSteps();
        try {
            const auto found = slots.evaluate(formula, values);
            if (found.empty() || !sameScalar(found.front(), found.back()))
                throw EvaluationError("it must have exactly one value, and has " + std::to_string(found.size()));
            take(found.front());
        } catch (const EvaluationError& error) {
            throw TextError(error.what() + (" when " + slots.describe(values, slots.variables.size())),
                            {0, text.size()});
        }
        budget.spend(evaluationSteps() - before);
        return true;
    });
    return {slots, formula.slots};
}

} // namespace

Projection::Projection(const Slots& slots, std::vector<std::uint32_t> variables)
    : variables_(std::move(variables)), isIdentity_(variables_.size() == slots.variables.size()) {
    for (const std::uint32_t variable : variables_) {
        digits_.push_back({slots.strides[variable], slots.variables[variable].values.size()});
        size_ *= digits_.back().size;
    }
}

std::pair<OutputTable, Domain> tabulateOutput(std::string_view text, const Slots& slots, const Scope& scope,
                                              Budget& budget) {
    OutputTable table;
    std::vector<Value> met;
    absl::flat_hash_map<std::uint64_t, ValueIndex> placeInMet;
    table.projection = tabulate(text, parseFormula(text, scope, Inputs::Forbidden), slots, budget, [&](Scalar value) {
        const auto place = placeInMet.try_emplace(bitsOf(value), met.size());
        if (place.second)
            met.push_back(computedValue(value));
        table.values.push_back(place.first->second);
    });

    std::vector<Value> sorted = met;
    std::sort(sorted.begin(), sorted.end());
    sorted.erase(std::unique(sorted.begin(), sorted.end(), sameValue), sorted.end());
    Domain domain(std::move(sorted));
    std::vector<ValueIndex> renumbered;
    renumbered.reserve(met.size());
    for (const Value& value : met)
        renumbered.push_back(domain.find(value).value());
    for (ValueIndex& index : table.values)
        index = renumbered[index];
    return {std::move(table), std::move(domain)};
}

Predicate tabulatePredicate(std::string_view text, Purpose purpose, const Slots& slots, const Scope& scope,
                            Budget& budget, const PlantNames* plant) {
    const Formula formula = parseFormula(text, scope, Inputs::Forbidden, plant);
    const bool isReal = readsRealVariable(formula, slots);
    Predicate predicate;
    try {
        if (!isReal)
            predicate.projection =
                tabulate(text, formula, slots, budget, [&](Scalar value) { predicate.holds.push_back(isTrue(value)); });
        else if (purpose == Purpose::Goal)
            predicate = tabulateCells(formula, slots, CellPredicate::Sense::Throughout, budget);
        else
            predicate = tabulateInitialCells(formula, slots, budget);
    } catch (const EvaluationError& error) {
        throw TextError(error.what(), {0, text.size()});
    }
    if (std::find(predicate.holds.begin(), predicate.holds.end(), true) == predicate.holds.end())
        throw TextError(inQuotes(text) +
                            (isReal && purpose == Purpose::Goal ? std::string(noWholeCell) : " holds in no state"),
                        {0, text.size()});
    return predicate;
}

} // namespace nos
