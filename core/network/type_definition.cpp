#include "core/network/type_definition.h"

#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/language/evaluator.h"
#include "core/network/real_moves.h"

#include <array>

namespace nos {
namespace {

/// Sets `states` to those that the formulas give beside what is `written`, which is empty if nothing is.
void applyFormulas(const TypeDefinition& type, std::span<const ValueIndex> values, std::span<const Scalar> chosen,
                   std::span<const ValueIndex> written, std::vector<StateId>& states, Budget& budget) {
    thread_local std::vector<ValueIndex> nextValues;
    states.assign(1, 0);
    for (std::size_t variable = 0; variable < type.next.size(); ++variable) {
        const std::uint32_t stride = type.slots.strides[variable];
        if (!written.empty() && written[variable] != TransitionTable::byFormula) {
            extendStates(states, written.subspan(variable, 1), stride);
            continue;
        }
        if (const NextValue::Packed packed = type.next[variable].remembered(values); packed != 0) {
            std::array<ValueIndex, 32> unpacked;
            std::size_t count = 0;
            forEachPacked(packed, [&](ValueIndex value) { unpacked[count++] = value; });
            extendStates(states, {unpacked.data(), count}, stride);
            continue;
        }
        try {
            const std::uint64_t before = evaluationSteps();
            type.next[variable].evaluate(type.slots, values, nextValues, chosen);
            budget.spend(evaluationSteps() - before);
        } catch (const EvaluationError& error) {
            throw InputError({type.transitionProblem(values, variable, error.what())});
        }
        extendStates(states, nextValues, stride);
    }
}

} // namespace

void extendStates(std::vector<StateId>& states, std::span<const ValueIndex> values, std::uint32_t stride) {
    const std::size_t before = values.empty() ? 0 : states.size();
    states.resize(before * values.size());
    for (std::size_t state = before; state-- > 0;) {
        const StateId base = states[state];
        for (std::size_t value = 0; value < values.size(); ++value)
            states[state * values.size() + value] = base + values[value] * stride;
    }
}

Problem TypeDefinition::transitionProblem(std::span<const ValueIndex> values, std::optional<std::size_t> variable,
                                          std::string_view cause) const {
    Problem problem{"Type " + inQuotes(name), {Place::Section::Type, index, "table"}};
    if (variable && !next[*variable].isMissing()) {
        problem.message += ", next " + slots.variables[*variable].name;
        problem.place.field = "next";
        problem.place.item = lawItems[*variable];
    }
    problem.message += ", when " + slots.describe(values, slots.size()) + ": " + std::string(cause) + "." + remark;
    return problem;
}

void TypeDefinition::forEachChoice(std::span<const ValueIndex> values,
                                   const std::function<void(std::span<const Scalar>)>& visit) const {
    std::vector<Scalar> chosen;
    std::vector<std::vector<Scalar>> untried;
    for (std::size_t ways = 1;; ++ways) {
        while (chosen.size() < choices.size()) {
            const auto options = slots.evaluate(choices[chosen.size()], values, chosen);
            if (options.empty())
                throw EvaluationError("a definition has no value to choose");
            chosen.push_back(options.front());
            untried.emplace_back(options.rbegin(), options.rend() - 1);
        }
        if (ways > mostCombinations)
            throw EvaluationError("the definitions' choices are past the limit of " + formatCount(mostCombinations));
        visit(chosen);
        for (; !untried.empty() && untried.back().empty(); untried.pop_back())
            chosen.pop_back();
        if (untried.empty())
            return;
        chosen.back() = untried.back().back();
        untried.back().pop_back();
    }
}

void TypeDefinition::successors(std::span<const ValueIndex> values, std::vector<StateId>& states,
                                Budget& budget) const {
    if (abstraction)
        return RealMoves(*this).successors(values, {}, states, budget);
    const auto found = table.rows().empty() ? std::nullopt : table.find(values);
    const TransitionTable::Row* row = found ? &table.rows()[*found] : nullptr;
    if (row != nullptr && row->open.empty()) {
        states = row->next;
        return;
    }
    if (next.empty())
        throw InputError({transitionProblem(values, std::nullopt, gapCause)});
    if (row == nullptr && choices.empty())
        return applyFormulas(*this, values, {}, {}, states, budget);

    static const std::vector<TransitionTable::OpenState> unwritten(1);
    states = row != nullptr ? row->next : std::vector<StateId>();
    std::vector<StateId> more;
    try {
        forEachChoice(values, [&](std::span<const Scalar> chosen) {
            for (const TransitionTable::OpenState& written : row != nullptr ? row->open : unwritten) {
                applyFormulas(*this, values, chosen, written, more, budget);
                budget.spend(more.size());
                states.insert(states.end(), more.begin(), more.end());
            }
            if (states.size() > 2 * std::size_t{slots.stateCount})
                sortUnique(states);
        });
    } catch (const EvaluationError& error) {
        throw InputError({transitionProblem(values, std::nullopt, error.what())});
    }
    sortUnique(states);
}

} // namespace nos
