#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/network/real_moves.h"
#include "core/network/real_predicates.h"
#include "core/network/type_definition.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

constexpr std::size_t mostInspectedStates = 1000;

void gatherSlots(const Slots& slots, StateId state, std::span<const ValueIndex> inputs,
                 std::vector<ValueIndex>& values) {
    values.resize(slots.size());
    for (std::size_t variable = 0; variable < slots.variables.size(); ++variable)
        values[variable] = slots.valueIn(state, variable);
    std::copy(inputs.begin(), inputs.end(), values.begin() + static_cast<std::ptrdiff_t>(slots.variables.size()));
}

/// Adds the next states of a row that leaves some variables to their formulas, as far as there is room.
void inspectFormulas(const TypeDefinition& type, std::span<const ValueIndex> values, std::span<const Scalar> chosen,
                     const TransitionTable::OpenState& written, TransitionEntry& entry) {
    std::vector<StateLiteral> states(1);
    std::vector<ValueIndex> indices;
    for (std::size_t variable = 0; variable < written.size(); ++variable) {
        const NextValue& next = type.next[variable];
        std::vector<Value> found;
        try {
            if (written[variable] != TransitionTable::byFormula) {
                found.push_back(type.slots.variables[variable].values.at(written[variable]));
            } else {
                if (!next.isMissing())
                    std::ranges::transform(type.slots.evaluate(next.formula(), values, chosen),
                                           std::back_inserter(found), computedValue);
                next.evaluate(type.slots, values, indices, chosen);
            }
        } catch (const EvaluationError& error) {
            if (entry.fault.empty())
                entry.fault = error.what();
        }
        found.erase(std::unique(found.begin(), found.end()), found.end());
        for (const StateLiteral& start : std::exchange(states, {})) {
            for (std::size_t at = 0; at < found.size() && states.size() < mostInspectedStates; ++at)
                states.emplace_back(start).push_back(found[at]);
        }
    }
    const auto earlier = static_cast<std::ptrdiff_t>(entry.next.size());
    for (StateLiteral& state : states) {
        const auto end = entry.next.begin() + earlier;
        if (entry.next.size() < mostInspectedStates && std::find(entry.next.begin(), end, state) == end)
            entry.next.push_back(std::move(state));
    }
}

TransitionEntry inspectEquations(const SystemType& type, std::span<const ValueIndex> values) {
    TransitionEntry entry;
    try {
        Budget unlimited;
        RealMoves moves(type.definition());
        const CellStep& step = moves.step(values, {}, unlimited);
        entry.mayLeave = step.mayLeave();
        // With no bound it may be anywhere, and that may be millions of cells.
        std::vector<StateId> states;
        if (step.leaving < CellStep::Leaving::Unbounded)
            moves.successors(values, {}, states, unlimited);
        std::erase(states, outsideState);
        states.resize(std::min(states.size(), mostInspectedStates));
        std::ranges::transform(states, std::back_inserter(entry.next),
                               [&](StateId state) { return type.literal(state); });
    } catch (const InputError& fault) {
        entry.fault = fault.what();
    }
    return entry;
}

} // namespace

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

const Abstraction* SystemType::abstraction() const {
    return definition_->abstraction.get();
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
        const Predicate predicate =
            tabulatePredicate(*text, Purpose::Initial, definition_->slots, definition_->scope, budget);
        const StateId count = stateCount();
        states.reserve(static_cast<std::size_t>(std::count(predicate.holds.begin(), predicate.holds.end(), true)) *
                       (count / predicate.projection.size()));
        for (StateId state = 0; state < count; ++state) {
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
        addMeasuredStates(definition_->slots, literal, *state, states);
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
    if (definition_->abstraction)
        return inspectEquations(*this, values);
    std::vector<TransitionTable::OpenState> open(
        1, TransitionTable::OpenState(variables().size(), TransitionTable::byFormula));
    if (entry.row) {
        const TransitionTable::Row& row = definition_->table.rows()[*entry.row];
        for (std::size_t i = 0; i < std::min(row.next.size(), mostInspectedStates); ++i)
            entry.next.push_back(literal(row.next[i]));
        open = row.open;
        if (row.next.empty() && open.empty())
            entry.fault = "the row's next states are missing or out of range";
    }
    if (open.empty())
        return entry;
    if (definition_->next.empty()) {
        entry.fault = definition_->hasBrokenFormulas ? "a formula for the next state has a problem" : gapCause;
        return entry;
    }
    try {
        definition_->forEachChoice(values, [&](std::span<const Scalar> chosen) {
            for (const TransitionTable::OpenState& written : open)
                inspectFormulas(*definition_, values, chosen, written, entry);
        });
    } catch (const EvaluationError& error) {
        entry.fault = error.what();
    }
    return entry;
}

double SystemType::distance(StateId a, StateId b) const {
    return definition_->metric.distance(definition_->slots, a, b);
}

} // namespace nos
