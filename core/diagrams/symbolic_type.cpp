#include "core/diagrams/symbolic_type.h"

namespace nos {
namespace {

bdd anyOf(const Cases& cases) {
    bdd any = bddfalse;
    for (const bdd& where : cases)
        any |= where;
    return any;
}

bdd rowCondition(const TransitionTable::Row& row, std::span<const Cases> slots) {
    bdd matches = bddtrue;
    for (const TransitionTable::Condition& condition : row.when) {
        bdd cell = bddfalse;
        for (const ValueIndex value : condition.values)
            cell |= slots[condition.slot][value];
        matches &= cell;
    }
    return matches;
}

/// Applies the formulas to what the rows leave them, for each way that the definitions can choose.
class OpenStates {
public:
    OpenStates(const TypeDefinition& type, std::span<const Cases> slots, std::span<const Field> next)
        : type_(type), slots_(slots), next_(next) {}

    void add(const TransitionTable::OpenState& state, const bdd& where) {
        if (!isEmpty(where))
            whereOfState_[state] |= where;
    }

    void applyTo(SymbolicStep& step) const {
        bdd open = bddfalse;
        for (const auto& entry : whereOfState_)
            open |= entry.second;
        if (type_.next.empty() || isEmpty(open)) {
            step.fault |= open;
            return;
        }
        for (std::vector<Way> pending{{{}, open}}; !pending.empty();) {
            const Way way = std::move(pending.back());
            pending.pop_back();
            if (way.chosen.size() == type_.choices.size()) {
                apply(way, step);
                continue;
            }
            const SymbolicValue options =
                evaluateSymbolically(type_.choices[way.chosen.size()], type_.slots, slots_, way.chosen);
            bdd hasValue = bddfalse;
            for (const auto& [value, where] : options.values) {
                hasValue |= where;
                if (const bdd both = way.where & where; !isEmpty(both))
                    pending.emplace_back(Way{way.chosen, both}).chosen.push_back(value);
            }
            step.fault |= way.where & (options.fault | !hasValue);
        }
    }

private:
    struct Way {
        std::vector<Scalar> chosen;
        bdd where;
    };

    SymbolicStep stepOfVariable(std::size_t variable, std::span<const Scalar> chosen) const {
        if (type_.next[variable].isMissing())
            return {bddfalse, bddtrue};
        const SymbolicValue values = evaluateSymbolically(type_.next[variable].formula(), type_.slots, slots_, chosen);
        SymbolicStep step{bddfalse, values.fault};
        bdd hasValue = bddfalse;
        for (const auto& [value, where] : values.values) {
            hasValue |= where;
            if (const auto found = type_.slots.variables[variable].values.findScalar(value))
                step.relation |= where & next_[variable].is(*found);
            else
                step.fault |= where;
        }
        step.fault |= !hasValue;
        return step;
    }

    void apply(const Way& way, SymbolicStep& step) const {
        std::vector<SymbolicStep> ofVariable;
        for (std::size_t variable = 0; variable < next_.size(); ++variable)
            ofVariable.push_back(stepOfVariable(variable, way.chosen));
        for (const auto& [state, where] : whereOfState_) {
            bdd moves = way.where & where;
            bdd fault = bddfalse;
            for (std::size_t variable = 0; variable < state.size(); ++variable) {
                const bool isOpen = state[variable] == TransitionTable::byFormula;
                moves &= isOpen ? ofVariable[variable].relation : next_[variable].is(state[variable]);
                fault |= isOpen ? ofVariable[variable].fault : bddfalse;
            }
            step.relation |= moves - fault;
            step.fault |= fault & way.where & where;
        }
    }

    const TypeDefinition& type_;
    std::span<const Cases> slots_;
    std::span<const Field> next_;
    std::map<TransitionTable::OpenState, bdd> whereOfState_;
};

} // namespace

bdd stateIs(const Slots& slots, std::span<const Field> fields, StateId state) {
    spendOnDiagrams();
    bdd code = bddtrue;
    for (std::size_t variable = fields.size(); variable-- > 0;)
        code &= fields[variable].is(slots.valueIn(state, variable));
    return code;
}

Cases casesOf(const Field& field) {
    spendOnDiagrams(field.count);
    Cases cases;
    for (std::uint32_t value = 0; value < field.count; ++value)
        cases.push_back(field.is(value));
    return cases;
}

Cases casesOf(const Slots& slots, std::span<const Field> fields, const OutputTable& table, std::uint32_t count) {
    Cases cases(count);
    std::size_t index = 0;
    slots.forEachCombination(table.projection.variables(), [&](std::span<const ValueIndex> values) {
        spendOnDiagrams();
        bdd code = bddtrue;
        for (const std::uint32_t variable : table.projection.variables())
            code &= fields[variable].is(values[variable]);
        cases[table.values[index++]] |= code;
        return true;
    });
    return cases;
}

SymbolicStep stepSymbolically(const TypeDefinition& type, std::span<const Cases> slots, std::span<const Field> next) {
    bdd unmatched = bddtrue;
    for (const Cases& cases : slots)
        unmatched &= anyOf(cases);
    SymbolicStep step;
    OpenStates open(type, slots, next);
    for (const TransitionTable::Row& row : type.table.rows()) {
        const bdd matches = unmatched & rowCondition(row, slots);
        for (const StateId state : row.next)
            step.relation |= matches & stateIs(type.slots, next, state);
        for (const TransitionTable::OpenState& state : row.open)
            open.add(state, matches);
        unmatched -= matches;
    }
    open.add(TransitionTable::OpenState(next.size(), TransitionTable::byFormula), unmatched);
    open.applyTo(step);
    return step;
}

} // namespace nos
