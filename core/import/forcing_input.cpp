#include "core/import/forcing_input.h"

#include "core/import/names.h"
#include "core/network/system_type.h"

#include <algorithm>
#include <cmath>

namespace nos {
namespace {

/// One value of the new input, and the value at which it holds the variable.
struct Hold {
    std::string symbol;
    Value value;
};

std::vector<Hold> holdsOf(const Model& model, const Type& type, const System& system, const Variable& variable,
                          Forcing forcing) {
    std::vector<Value> values;
    if (const auto* written = std::get_if<Range>(&variable.values)) {
        const std::optional<Range> range = resolveRange(*written, model, type, &system);
        if (range && range->step.number > 0 && range->count() >= 1)
            values = {range->from.number, range->members().at(range->count() - 1)};
    } else if (const auto* list = std::get_if<std::vector<Value>>(&variable.values)) {
        values = *list;
        if (std::ranges::all_of(values, isNumber))
            std::ranges::sort(values);
    }
    std::vector<Hold> holds;
    if (!values.empty() && forcing != Forcing::On)
        holds.push_back({"off", values.front()});
    if (!values.empty() && forcing != Forcing::Off)
        holds.push_back({"on", values.back()});
    return holds;
}

/// An input would hide a constant, a parameter or a symbol of the same name, so those are avoided too.
std::string freeInputName(const Model& model, const Type& type) {
    UniqueNames names;
    for (const auto* values : {&model.constants, &type.parameters})
        std::ranges::for_each(*values, [&](const NamedValue& value) { names.reserve(value.name); });
    for (const auto* formulas : {&type.outputs, &type.definitions})
        std::ranges::for_each(*formulas, [&](const NamedFormula& formula) { names.reserve(formula.name); });
    for (const auto* variables : {&type.variables, &type.inputs}) {
        for (const Variable& variable : *variables) {
            names.reserve(variable.name);
            if (const auto* values = std::get_if<std::vector<Value>>(&variable.values))
                std::ranges::for_each(*values, [&](const Value& value) { names.reserve(toText(value)); });
        }
    }
    return names.take("force");
}

/// Rows that come before the table's own, and give what those would give with the variable held.
std::vector<TableRow> heldRows(const Type& type, std::size_t variable, const std::string& input, const Hold& hold) {
    const TableCell isHeld{input, {hold.symbol}};
    if (type.variables.size() == 1)
        return {{{isHeld}, {{hold.value}}}};
    std::vector<TableRow> rows;
    for (const TableRow& own : type.table) {
        TableRow& row = rows.emplace_back(TableRow{own.when, {}});
        row.when.push_back(isHeld);
        for (NextState state : own.next) {
            if (variable < state.size())
                state[variable] = hold.value;
            if (std::ranges::find(row.next, state) == row.next.end())
                row.next.push_back(std::move(state));
        }
    }
    return rows;
}

void addHold(Type& changed, const Type& original, std::size_t variable, const Hold& hold) {
    Variable& input = changed.inputs.back();
    std::get<std::vector<Value>>(input.values).emplace_back(hold.symbol);
    if (!original.table.empty()) {
        const std::vector<TableRow> rows = heldRows(original, variable, input.name, hold);
        changed.table.insert(changed.table.begin(), rows.begin(), rows.end());
    }
    // Symbols are quoted, since a variable may well be called "on".
    const std::string value = isNumber(hold.value) ? toText(hold.value) : "'" + toText(hold.value) + "'";
    for (NamedFormula& next : changed.next) {
        if (next.name == original.variables[variable].name)
            next.formula = input.name + " == '" + hold.symbol + "' ? " + value + " : " + next.formula;
    }
}

} // namespace

std::optional<ForcingEdit> planForcingInput(const Model& model, std::size_t system, Forcing forcing,
                                            std::size_t variable) {
    const System& plant = model.systems.at(system);
    const auto type = std::ranges::find(model.types, plant.type, &Type::name);
    if (type == model.types.end() || variable >= type->variables.size())
        return std::nullopt;
    const std::vector<Hold> holds = holdsOf(model, *type, plant, type->variables[variable], forcing);
    if (holds.empty())
        return std::nullopt;

    ForcingEdit edit{*type, type - model.types.begin(), {plant.name, freeInputName(model, *type)}};
    edit.type.inputs.push_back({edit.input.name, std::vector<Value>{"free"}});
    for (const Hold& hold : holds)
        addHold(edit.type, *type, variable, hold);

    if (std::ranges::count(model.systems, plant.type, &System::type) > 1) {
        UniqueNames typeNames;
        for (const Type& other : model.types)
            typeNames.reserve(other.name);
        edit.type.name = typeNames.take(type->name + " of " + plant.name);
        edit.replaces.reset();
    }
    return edit;
}

std::optional<Port> addForcingInput(Model& model, std::size_t system, Forcing forcing, std::size_t variable) {
    auto edit = planForcingInput(model, system, forcing, variable);
    if (!edit)
        return std::nullopt;
    model.systems[system].type = edit->type.name;
    (edit->replaces ? model.types[*edit->replaces] : model.types.emplace_back()) = std::move(edit->type);
    return edit->input;
}

} // namespace nos
