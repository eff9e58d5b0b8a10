#include "core/runs/true_starts.h"

#include "core/base/odometer.h"
#include "core/base/scramble.h"
#include "core/base/sorted.h"
#include "core/network/network_storage.h"
#include "core/network/type_definition.h"

namespace nos {
namespace {

bool mayBeMeasuredIn(const Domain& domain, ValueIndex index, Scalar value) {
    const Axis* axis = domain.axis();
    if (axis == nullptr || isSymbol(value))
        return sameScalar(domain.scalar(index), value);
    const auto cell = axis->cellOf(value);
    return cell == index ||
           (cell && axis->error > 0 &&
            axis->distance(axis->confine(value), domain.number(index)) <= axis->width() / 2 + axis->error);
}

/// The constants of a formula, and what it works out from constants alone.
std::vector<double> constantsOf(const Formula& formula) {
    std::vector<double> all;
    std::vector<Scalar> top;
    for (const Instruction& instruction : formula.code) {
        if (instruction.kind == Instruction::Kind::Constant && !isSymbol(instruction.constant)) {
            top.push_back(instruction.constant);
        } else if (instruction.kind == Instruction::Kind::Apply && instruction.count <= top.size()) {
            try {
                const Scalar value = formula.call(instruction, std::span(top).last(instruction.count));
                top.resize(top.size() - instruction.count);
                top.push_back(value);
            } catch (const EvaluationError&) {
                top.clear();
            }
        } else {
            top.clear();
        }
        if (!top.empty())
            all.insert(all.end(), {top.back(), -top.back()});
    }
    sortUnique(all);
    return all;
}

/// Just inside the cell's ends, and in the range, whatever the measurement is.
double placeIn(const Axis& axis, ValueIndex cell, double share) {
    constexpr double margin = 1e-4;
    const double low = axis.endOf(cell) + margin * axis.width() - axis.error;
    const double value = low + share * ((1 - 2 * margin) * axis.width() + 2 * axis.error);
    return axis.edge == RangeEdge::Wrap ? axis.confine(value) : std::clamp(value, axis.low, axis.high);
}

bool findListed(const SystemType& type, StateId state, std::span<const StateLiteral> literals, std::size_t first,
                std::span<double> values) {
    for (std::size_t tried = 0; tried < literals.size(); ++tried) {
        const StateLiteral& literal = literals[(first + tried) % literals.size()];
        std::size_t variable = 0;
        for (; variable < values.size(); ++variable) {
            const Domain& domain = type.variables()[variable].values;
            const ValueIndex index = type.variableValue(state, variable);
            const Scalar value = toScalar(literal[variable]);
            if (!mayBeMeasuredIn(domain, index, value))
                break;
            values[variable] = domain.axis() != nullptr ? domain.axis()->confine(value) : domain.scalar(index);
        }
        if (variable == values.size())
            return true;
    }
    return false;
}

} // namespace

const TrueStarts::Condition& TrueStarts::conditionOf(SystemId system) {
    const auto [entry, isNew] = conditions_.try_emplace(system);
    if (isNew) {
        entry->second.formula = parseFormula(std::get<std::string>(network_.storage->initials[system]),
                                             network_.systems[system].type->definition().scope, Inputs::Forbidden);
        entry->second.landmarks = constantsOf(entry->second.formula);
    }
    return entry->second;
}

bool TrueStarts::holds(const Formula& formula, std::span<const double> values) {
    try {
        return std::ranges::all_of(evaluator_.evaluate(formula, values), isTrue);
    } catch (const EvaluationError&) {
        return false;
    }
}

bool TrueStarts::findOnLandmarks(const SystemType& type, StateId state, const Condition& condition,
                                 std::span<double> values) {
    constexpr std::size_t mostTries = 4096;
    std::vector<std::vector<double>> candidates(values.size());
    for (std::size_t variable = 0; variable < values.size(); ++variable) {
        const Domain& domain = type.variables()[variable].values;
        const ValueIndex index = type.variableValue(state, variable);
        std::vector<double>& own = candidates[variable] = {domain.scalar(index)};
        if (const Axis* axis = domain.axis()) {
            own.insert(own.end(), {axis->endOf(index), axis->endOf(index + 1)});
            own.insert(own.end(), condition.landmarks.begin(), condition.landmarks.end());
            std::erase_if(own, [&](double value) { return !mayBeMeasuredIn(domain, index, value); });
        }
    }
    std::vector<std::uint32_t> digits(values.size());
    std::size_t tries = 0;
    do {
        for (std::size_t variable = 0; variable < values.size(); ++variable)
            values[variable] = candidates[variable][digits[variable]];
        if (holds(condition.formula, values))
            return true;
    } while (++tries < mostTries &&
             nextCombination(digits, [&](std::size_t variable) { return candidates[variable].size(); }));
    return false;
}

bool TrueStarts::find(SystemId system, StateId state, const Habit& habit, std::span<double> values) {
    constexpr std::size_t mostTries = 64;
    const SystemType& type = *network_.systems[system].type;
    if (const auto* literals = std::get_if<std::vector<StateLiteral>>(&network_.storage->initials[system]))
        return findListed(type, state, *literals, habit.pick(0, system, choice::placeInCell, literals->size()), values);
    const Condition& condition = conditionOf(system);
    for (std::size_t tries = 0; tries < mostTries; ++tries) {
        const Habit tried = tries == 0 ? habit : Habit{Habit::Kind::Random, scramble(habit.salt + tries)};
        for (std::uint32_t variable = 0; variable < values.size(); ++variable) {
            const Domain& domain = type.variables()[variable].values;
            const ValueIndex index = type.variableValue(state, variable);
            values[variable] =
                domain.axis() != nullptr
                    ? placeIn(*domain.axis(), index, tried.share(0, system, choice::placeInCell + variable))
                    : domain.scalar(index);
        }
        if (holds(condition.formula, values))
            return true;
    }
    return findOnLandmarks(type, state, condition, values);
}

} // namespace nos
