#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/network/type_definition.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

constexpr std::size_t mostInspectedStates = 1000;
constexpr std::string_view gapCause = "no row of the table matches, and there is no formula for the next state";

void gatherSlots(const Slots& slots, StateId state, std::span<const ValueIndex> inputs,
                 std::vector<ValueIndex>& values) {
    values.resize(slots.size());
    for (std::size_t variable = 0; variable < slots.variables.size(); ++variable)
        values[variable] = slots.valueIn(state, variable);
    std::copy(inputs.begin(), inputs.end(), values.begin() + static_cast<std::ptrdiff_t>(slots.variables.size()));
}

/// Extends each of `states` by each of `values` of one more variable, in place and keeping them ascending.
void extendStates(std::vector<StateId>& states, std::span<const ValueIndex> values, std::uint32_t stride) {
    const std::size_t before = states.size();
    states.resize(before * values.size());
    for (std::size_t state = before; state-- > 0;) {
        const StateId base = states[state];
        for (std::size_t value = 0; value < values.size(); ++value)
            states[state * values.size() + value] = base + values[value] * stride;
    }
}

void inspectFormulas(const TypeDefinition& type, std::span<const ValueIndex> values, TransitionEntry& entry) {
    entry.next = {{}};
    std::vector<ValueIndex> indices;
    for (const NextValue& next : type.next) {
        std::vector<StateLiteral> longer;
        try {
            for (const StateLiteral& start : entry.next) {
                for (const Scalar scalar : type.slots.evaluate(next.formula(), values)) {
                    if (longer.size() == mostInspectedStates)
                        break;
                    longer.push_back(start);
                    longer.back().push_back(computedValue(scalar));
                }
                if (longer.size() == mostInspectedStates)
                    break;
            }
            next.evaluate(type.slots, values, indices);
        } catch (const EvaluationError& error) {
            if (entry.fault.empty())
                entry.fault = error.what();
        }
        longer.erase(std::unique(longer.begin(), longer.end()), longer.end());
        entry.next = std::move(longer);
    }
}

} // namespace

Problem TypeDefinition::transitionProblem(std::span<const ValueIndex> values, std::optional<std::size_t> variable,
                                          std::string_view cause) const {
    Problem problem{"Type " + inQuotes(name), {Place::Section::Type, index, "table"}};
    if (variable) {
        problem.message += ", next " + slots.variables[*variable].name;
        problem.place.field = "next";
        problem.place.item = nextItems[*variable];
    }
    problem.message += ", when " + slots.describe(values, slots.size()) + ": " + std::string(cause) + ".";
    return problem;
}

void TypeDefinition::successors(std::span<const ValueIndex> values, std::vector<StateId>& states,
                                Budget& budget) const {
    if (!table.rows().empty()) {
        if (const auto row = table.find(values)) {
            states = table.rows()[*row].next;
            return;
        }
    }
    if (next.empty())
        throw InputError({transitionProblem(values, std::nullopt, gapCause)});
    thread_local std::vector<ValueIndex> nextValues;
    states.assign(1, 0);
    for (std::size_t variable = 0; variable < next.size(); ++variable) {
        const NextValue::Packed packed = next[variable].remembered(values);
        if (packed != 0) {
            std::array<ValueIndex, 32> unpacked;
            std::size_t count = 0;
            forEachPacked(packed, [&](ValueIndex value) { unpacked[count++] = value; });
            extendStates(states, {unpacked.data(), count}, slots.strides[variable]);
            continue;
        }
        try {
            const std::uint64_t before = evaluationSteps();
            next[variable].evaluate(slots, values, nextValues);
            budget.spend(evaluationSteps() - before);
        } catch (const EvaluationError& error) {
            throw InputError({transitionProblem(values, variable, error.what())});
        }
        extendStates(states, nextValues, slots.strides[variable]);
    }
}

const std::string& SystemType::name() const {
    return definition_->name;
}

const std::vector<NamedDomain>& SystemType::variables() const {
    return definition_->slots.variables;
}

const std::vector<NamedDomain>& SystemType::inputs() const {
    return definition_->slots.inputs;
}

const std::vector<NamedDomain>& SystemType::outputs() const {
    return definition_->outputs;
}

std::uint32_t SystemType::stateCount() const {
    return definition_->slots.stateCount;
}

ValueIndex SystemType::variableValue(StateId state, std::size_t variable) const {
    return definition_->slots.valueIn(state, variable);
}

ValueIndex SystemType::outputValue(StateId state, std::size_t output) const {
    const std::size_t variableCount = variables().size();
    if (output < variableCount)
        return variableCount == 1 ? state : variableValue(state, output);
    const OutputTable& table = definition_->outputTables[output - variableCount];
    return table.values[table.projection.indexOf(state)];
}

StateId SystemType::stateOf(std::span<const ValueIndex> values) const {
    StateId state = 0;
    for (std::size_t variable = 0; variable < variables().size(); ++variable)
        state += values[variable] * definition_->slots.strides[variable];
    return state;
}

StateLiteral SystemType::literal(StateId state) const {
    StateLiteral values;
    values.reserve(variables().size());
    for (std::size_t variable = 0; variable < variables().size(); ++variable)
        values.push_back(variables()[variable].values.at(variableValue(state, variable)));
    return values;
}

std::optional<StateId> SystemType::findState(std::span<const Value> literal) const {
    if (literal.size() != variables().size())
        return std::nullopt;
    StateId state = 0;
    for (std::size_t variable = 0; variable < literal.size(); ++variable) {
        const auto index = variables()[variable].values.find(literal[variable]);
        if (!index)
            return std::nullopt;
        state += *index * definition_->slots.strides[variable];
    }
    return state;
}

std::vector<StateId> SystemType::select(const Initial& initial, Budget budget) const {
    std::vector<StateId> states;
    if (const auto* text = std::get_if<std::string>(&initial)) {
        const Predicate predicate = tabulatePredicate(*text, definition_->slots, definition_->scope, budget);
        for (StateId state = 0; state < stateCount(); ++state) {
            budget.spend();
            if (predicate.contains(state))
                states.push_back(state);
        }
        return states;
    }
    for (const StateLiteral& literal : std::get<std::vector<StateLiteral>>(initial)) {
        const auto state = findState(literal);
        if (!state)
            throw TextError(toSource(literal) + " is not a state of type " + inQuotes(name()), {});
        states.push_back(*state);
    }
    if (states.empty())
        throw TextError("the list is empty, and at least one state is needed", {});
    sortUnique(states);
    return states;
}

void SystemType::successors(StateId state, std::span<const ValueIndex> inputs, std::vector<StateId>& next) const {
    thread_local std::vector<ValueIndex> values;
    gatherSlots(definition_->slots, state, inputs, values);
    Budget unlimited;
    definition_->successors(values, next, unlimited);
}

TransitionEntry SystemType::inspect(StateId state, std::span<const ValueIndex> inputs) const {
    std::vector<ValueIndex> values;
    gatherSlots(definition_->slots, state, inputs, values);
    TransitionEntry entry{definition_->table.find(values)};
    if (entry.row) {
        const std::vector<StateId>& next = definition_->table.rows()[*entry.row].next;
        for (std::size_t i = 0; i < std::min(next.size(), mostInspectedStates); ++i)
            entry.next.push_back(literal(next[i]));
        if (next.empty())
            entry.fault = "the row's next states are missing or out of range";
    } else if (definition_->next.empty()) {
        entry.fault = definition_->hasBrokenFormulas ? "a formula for the next state has a problem" : gapCause;
    } else {
        inspectFormulas(*definition_, values, entry);
    }
    return entry;
}

double SystemType::distance(StateId a, StateId b) const {
    return definition_->metric.distance(definition_->slots, a, b);
}

} // namespace nos
