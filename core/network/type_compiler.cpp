#include "core/network/type_compiler.h"

#include "core/base/sorted.h"
#include "core/model/limits.h"
#include "core/network/real_types.h"
#include "core/network/reporter.h"
#include "core/network/type_definition.h"

#include <algorithm>
#include <utility>

namespace nos {
namespace {

/// Throws TextError.
Domain compileDomain(const Variable& variable, bool isInput, const Scope& scope) {
    if (const auto* real = std::get_if<RealRange>(&variable.values))
        return compileRealDomain(*real, isInput, scope);
    if (const auto* list = std::get_if<std::vector<Value>>(&variable.values)) {
        if (list->empty())
            throw TextError("it needs at least one value", {});
        Domain domain(*list);
        if (const auto repeated = domain.repeatedValue())
            throw TextError("the value " + toSource(*repeated) + " is listed twice", {});
        return domain;
    }
    const Range range = resolveRange(std::get<Range>(variable.values), scope);
    const double from = range.from.number;
    const double to = range.to.number;
    const double step = range.step.number;
    if (!(step > 0))
        throw TextError("the step must be positive", {});
    const double count = range.count();
    if (count < 1)
        throw TextError("the range from " + formatNumber(from) + " to " + formatNumber(to) + " is empty", {});
    if (!(count <= limits::statesOfType))
        throw TextError("the range is past the limit of " + formatCount(limits::statesOfType) + " values", {});
    const double largest = std::max(std::abs(from), std::abs(to));
    if (count > 1 && (step <= 2 * tolerance || largest + step / 2 == largest))
        throw TextError("the step is too small to tell the values apart", {});
    return Domain(range);
}

const Value* findValue(const std::vector<NamedValue>& values, std::string_view name) {
    const auto found = std::ranges::find(values, name, &NamedValue::name);
    return found == values.end() ? nullptr : &found->value;
}

Scope::Names<Scalar> parametersOf(const Type& type, const System* system) {
    Scope::Names<Scalar> parameters;
    for (const NamedValue& parameter : type.parameters) {
        const Value* own = system != nullptr ? findValue(system->parameters, parameter.name) : nullptr;
        parameters.emplace(parameter.name, toScalar(own != nullptr ? *own : parameter.value));
    }
    return parameters;
}

template <typename Resolved, typename Written>
std::optional<Resolved> resolvedIn(const Written& range, const Model& model, const Type& type, const System* system) {
    try {
        std::vector<Problem> elsewhere;
        return resolveRange(range,
                            {.globals = compileGlobals(model, elsewhere), .parameters = parametersOf(type, system)});
    } catch (const TextError&) {
        return std::nullopt;
    }
}

class TypeCompiler {
public:
    TypeCompiler(const Type& source, std::size_t index, const System* system, std::vector<Problem>& problems,
                 Budget& budget)
        : source_(source), system_(system), report_(problems, Place::Section::Type, index, "Type", source.name),
          budget_(budget) {
        definition_->name = source.name;
        definition_->index = index;
        if (system != nullptr)
            definition_->remark = " This is with the values of system " + inQuotes(system->name) + ".";
        report_.setRemark(definition_->remark);
    }

    CompiledType compile(std::shared_ptr<const Globals> globals) {
        const double period = globals->period;
        definition_->scope.globals = std::move(globals);
        compileParameters();
        if (!compileSlots())
            return {};
        fixInputs();
        compileDefinitions();
        compileOutputs();
        compileFormulas(period);
        if (!hasRealSlot(definition_->slots))
            compileTable();
        compileMetric();
        CompiledType compiled{std::make_shared<SystemType>(type_)};
        try {
            compiled.initial = type_.select(source_.initial, budget_);
        } catch (const TextError& error) {
            report_.add("initial", {}, "initial states", error);
        }
        return compiled;
    }

private:
    void compileParameters() {
        std::set<std::string_view> names;
        for (std::size_t item = 0; item < source_.parameters.size(); ++item) {
            const NamedValue& parameter = source_.parameters[item];
            report_.checkIdentifier(parameter.name, "parameters", item);
            if (!names.insert(parameter.name).second)
                report_.add("parameters", item, "", "the name " + inQuotes(parameter.name) + " is used twice");
        }
        definition_->scope.parameters = parametersOf(source_, system_);
    }

    void fixInputs() {
        written_ = definition_->slots;
        for (NamedDomain& input : definition_->slots.inputs) {
            const Value* value = system_ != nullptr ? findValue(system_->fixed, input.name) : nullptr;
            if (const auto index = value != nullptr ? input.values.find(*value) : std::nullopt)
                input.values = input.values.axis() != nullptr
                                   ? Domain(Axis{std::get<double>(*value), std::get<double>(*value)})
                                   : Domain(std::vector{input.values.at(*index)});
        }
    }

    void compileDefinitions() {
        Scope& scope = definition_->scope;
        for (std::size_t item = 0; item < source_.definitions.size(); ++item) {
            const NamedFormula& source = source_.definitions[item];
            // A broken one keeps its name, so that what uses it is not blamed too.
            Definition made{{.code = {Instruction{}}}};
            try {
                const PlantNames advice{.advise = [&](std::string_view name) -> std::string {
                    const bool isLater = std::ranges::count(source_.definitions, name, &NamedFormula::name) > 0;
                    return isLater ? " A definition can only use those before it." : "";
                }};
                made.formula = parseUnlinked(source.formula, scope, Inputs::Allowed, &advice);
            } catch (const TextError& error) {
                report_.add("definitions", item, "definition " + inQuotes(source.name), error);
                hasBrokenDefinitions_ = true;
            }
            if (makesChoice(made.formula)) {
                made.choiceSlot = static_cast<std::uint32_t>(scope.slots.size() + definition_->choices.size());
                definition_->choices.push_back(linked(made.formula, scope));
            }
            scope.definitions.push_back(std::move(made));
            report_.checkIdentifier(source.name, "definitions", item);
            if (scope.slots.contains(source.name) || !scope.definitionNames.emplace(source.name, item).second)
                report_.add("definitions", item, "", "the name " + inQuotes(source.name) + " is used twice");
        }
    }

    bool compileSlots() {
        const std::size_t earlierProblems = report_.count();
        Slots& slots = definition_->slots;
        if (source_.variables.empty())
            report_.add("variables", {}, "", "it needs at least one variable");
        addSlots(source_.variables, "variable", slots.variables);
        addSlots(source_.inputs, "input", slots.inputs);
        definition_->scope.variableCount = static_cast<std::uint32_t>(slots.variables.size());
        if (report_.count() > earlierProblems)
            return false;
        std::uint64_t count = 1;
        slots.strides.resize(slots.variables.size());
        for (std::size_t variable = slots.variables.size(); variable-- > 0;) {
            slots.strides[variable] = static_cast<std::uint32_t>(count);
            count = cappedProduct(count, slots.variables[variable].values.size());
        }
        slots.stateCount = static_cast<std::uint32_t>(count);
        if (count > limits::statesOfType)
            report_.add("variables", {}, "",
                        "it is past the limit of " + formatCount(limits::statesOfType) + " states");
        return count <= limits::statesOfType;
    }

    void addSlots(const std::vector<Variable>& variables, const std::string& kind, std::vector<NamedDomain>& compiled) {
        Scope& scope = definition_->scope;
        for (std::size_t item = 0; item < variables.size(); ++item) {
            const Variable& variable = variables[item];
            report_.checkIdentifier(variable.name, kind + "s", item);
            if (!scope.slots.emplace(variable.name, scope.slots.size()).second)
                report_.add(kind + "s", item, "", "the name " + inQuotes(variable.name) + " is used twice");
            try {
                compiled.push_back({variable.name, compileDomain(variable, kind == "input", scope)});
                const Domain& domain = compiled.back().values;
                for (ValueIndex index = 0; !domain.isNumeric() && index < domain.size(); ++index) {
                    if (domain.isSymbol(index))
                        scope.symbols.insert(toText(domain.at(index)));
                }
            } catch (const TextError& error) {
                report_.add(kind + "s", item, kind + " " + inQuotes(variable.name), error.what());
            }
        }
    }

    void compileOutputs() {
        definition_->outputs = definition_->slots.variables;
        Scope& scope = definition_->scope;
        Scope::Names<std::uint32_t> declared;
        std::set<std::string_view> names;
        for (const Variable& variable : source_.variables)
            names.insert(variable.name);
        for (std::size_t item = 0; item < source_.outputs.size(); ++item) {
            const NamedFormula& output = source_.outputs[item];
            report_.checkIdentifier(output.name, "outputs", item);
            if (!names.insert(output.name).second)
                report_.add("outputs", item, "", "the name " + inQuotes(output.name) + " is used twice");
            // A broken output keeps its place, with no values, so that what refers to it is not blamed too.
            std::pair<OutputTable, Domain> compiled{{{}, {0}}, {}};
            Definition named{{.code = {Instruction{}}}};
            try {
                compiled = tabulateOutput(output.formula, definition_->slots, scope, budget_);
                named.formula = parseUnlinked(output.formula, scope, Inputs::Forbidden);
            } catch (const TextError& error) {
                report_.add("outputs", item, "output " + inQuotes(output.name), error);
            }
            definition_->outputTables.push_back(std::move(compiled.first));
            definition_->outputs.push_back({output.name, std::move(compiled.second)});
            declared.emplace(output.name, scope.definitions.size());
            scope.definitions.push_back(std::move(named));
        }
        scope.outputNames = std::move(declared);
    }

    std::string slotSuggestion(std::string_view name) const {
        std::vector<std::string_view> known;
        for (const auto& slot : definition_->scope.slots)
            known.push_back(slot.first);
        return suggestion(name, known);
    }

    /// Reads `next` or `rate`. `items` is set to where each variable's formula stands there.
    void parseLaws(const std::vector<NamedFormula>& laws, const std::string& field,
                   std::vector<std::optional<Formula>>& formulas, std::vector<std::optional<std::size_t>>& items) {
        const Scope& scope = definition_->scope;
        for (std::size_t item = 0; item < laws.size(); ++item) {
            const NamedFormula& law = laws[item];
            const auto slot = scope.slots.find(law.name);
            if (slot == scope.slots.end() || slot->second >= scope.variableCount) {
                report_.add(field, item, field,
                            "there is no variable " + inQuotes(law.name) + "." + slotSuggestion(law.name));
            } else if (std::exchange(items[slot->second], item)) {
                report_.add(field, item, field + " " + law.name, "the variable has two formulas");
            } else {
                try {
                    formulas[slot->second] = parseFormula(law.formula, scope, Inputs::Allowed);
                } catch (const TextError& error) {
                    report_.add(field, item, field + " " + law.name, error);
                }
            }
        }
    }

    void compileFormulas(double period) {
        const bool isReal = hasRealSlot(definition_->slots);
        if (source_.next.empty() && source_.rate.empty() && !isReal)
            return;
        const std::uint32_t count = definition_->scope.variableCount;
        std::vector<std::optional<Formula>> formulas(count);
        std::vector<std::optional<std::size_t>> items(count);
        parseLaws(source_.next, "next", formulas, items);
        parseLaws(source_.rate, "rate", formulas, items);
        for (std::uint32_t variable = 0; variable < count; ++variable) {
            const std::string field =
                definition_->slots[variable].values.axis() != nullptr && (source_.next.empty() || !source_.rate.empty())
                    ? "rate"
                    : "next";
            definition_->lawItems.push_back(items[variable].value_or(source_.next.size()));
            if (!items[variable] && !source_.table.empty())
                formulas[variable].emplace();
            else if (!items[variable])
                report_.add(field, {}, field,
                            "the variable " + inQuotes(source_.variables[variable].name) + " has no formula");
        }
        if (isReal || !source_.rate.empty()) {
            compileEquations(source_, std::move(formulas), period, *definition_, report_);
            definition_->hasBrokenFormulas = !definition_->abstraction;
            return;
        }
        for (std::uint32_t variable = 0; variable < count; ++variable) {
            if (formulas[variable])
                definition_->next.emplace_back(definition_->slots, variable, std::move(*formulas[variable]));
        }
        definition_->shapeBits = 31 / count;
        definition_->hasBrokenFormulas = hasBrokenDefinitions_ || definition_->next.size() < count;
        if (definition_->hasBrokenFormulas)
            definition_->next.clear();
    }

    /// Throws TextError.
    TransitionTable::Condition compileCell(const TableCell& cell) const {
        const auto slot = definition_->scope.slots.find(cell.column);
        if (slot == definition_->scope.slots.end())
            throw TextError(
                "there is no variable or input " + inQuotes(cell.column) + "." + slotSuggestion(cell.column), {});
        TransitionTable::Condition condition{slot->second};
        for (const Value& value : cell.values) {
            if (!written_[slot->second].values.find(value))
                throw TextError(toSource(value) + " is out of range for " + cell.column, {});
            if (const auto index = definition_->slots[slot->second].values.find(value))
                condition.values.push_back(*index);
        }
        sortUnique(condition.values);
        return condition;
    }

    /// Throws TextError.
    TransitionTable::OpenState compileOpenState(const NextState& state) const {
        const std::vector<NamedDomain>& variables = definition_->slots.variables;
        if (state.size() != variables.size())
            throw TextError("a state has " + counted(state.size(), "value") + ", and the type " +
                                counted(variables.size(), "variable"),
                            {});
        TransitionTable::OpenState open;
        for (const std::optional<Value>& value : state) {
            const NamedDomain& variable = variables[open.size()];
            const auto index = value ? variable.values.find(*value) : TransitionTable::byFormula;
            if (!index)
                throw TextError(toSource(*value) + " is out of range for " + variable.name, {});
            if (!value && std::ranges::count(source_.next, variable.name, &NamedFormula::name) == 0)
                throw TextError("null leaves " + variable.name + " to its formula, but it has none", {});
            open.push_back(*index);
        }
        return open;
    }

    /// Throws TextError.
    void compileNextStates(const std::vector<NextState>& states, TransitionTable::Row& row) const {
        std::vector<StateLiteral> whole;
        for (const NextState& state : states) {
            if (std::ranges::all_of(state, [](const auto& value) { return value.has_value(); }))
                std::ranges::transform(state, std::back_inserter(whole.emplace_back()),
                                       [](const auto& value) { return *value; });
            else
                row.open.push_back(compileOpenState(state));
        }
        if (!whole.empty() || row.open.empty())
            row.next = type_.select(whole);
    }

    static std::string describeRow(const TableRow& row, std::size_t item) {
        std::vector<std::string> cells;
        for (const TableCell& cell : row.when) {
            std::vector<std::string> values;
            values.reserve(cell.values.size());
            for (const Value& value : cell.values)
                values.push_back(toSource(value));
            cells.push_back(cell.column + " = " + joined(values, " or "));
        }
        return "table row " + std::to_string(item + 1) + (cells.empty() ? "" : " (" + joined(cells, ", ") + ")");
    }

    void compileTable() {
        std::vector<TransitionTable::Row> rows(source_.table.size());
        for (std::size_t item = 0; item < rows.size(); ++item) {
            budget_.spend(100);
            TransitionTable::Row& row = rows[item];
            try {
                for (const TableCell& cell : source_.table[item].when)
                    row.when.push_back(compileCell(cell));
                std::sort(row.when.begin(), row.when.end(),
                          [](const auto& a, const auto& b) { return a.slot < b.slot; });
                const auto twice = std::adjacent_find(row.when.begin(), row.when.end(),
                                                      [](const auto& a, const auto& b) { return a.slot == b.slot; });
                if (twice != row.when.end())
                    throw TextError("the column " + inQuotes(definition_->slots[twice->slot].name) + " is used twice",
                                    {});
            } catch (const TextError& error) {
                report_.add("table", item, describeRow(source_.table[item], item), error.what());
                row.when = {{}}; // matches nothing
            }
            try {
                compileNextStates(source_.table[item].next, row);
            } catch (const TextError& error) {
                report_.add("table", item, describeRow(source_.table[item], item) + ", next states", error.what());
            }
        }
        definition_->table = TransitionTable(std::move(rows));
    }

    void compileMetric() {
        const Metric& source = source_.metric;
        StateMetric& metric = definition_->metric;
        metric.kind = source.kind;
        if (source.kind != Metric::Kind::Table)
            return;
        for (std::size_t item = 0; item < source.distances.size(); ++item) {
            const Distance& entry = source.distances[item];
            const auto refuse = [&](const std::string& cause) {
                report_.add("metric", item, "distance from " + toSource(entry.a) + " to " + toSource(entry.b), cause);
            };
            const auto a = type_.findState(entry.a);
            const auto b = type_.findState(entry.b);
            if (!a || !b)
                refuse(toSource(a ? entry.b : entry.a) + " is not a state");
            else if (!(entry.distance >= 0))
                refuse("a distance cannot be negative");
            else if (*a == *b && entry.distance > tolerance)
                refuse("a state is at distance 0 from itself");
            else if (*a != *b && !addDistance(*a, *b, entry.distance))
                refuse("an earlier entry gives another distance");
        }
        metric.otherwise = source.otherwise.value_or(0);
        const std::uint64_t states = type_.stateCount();
        if (!(metric.otherwise >= 0))
            report_.add("metric", {}, "metric", R"(the distance "otherwise" cannot be negative)");
        if (!source.otherwise && metric.listed.size() < states * (states - 1))
            report_.add("metric", {}, "metric",
                        R"(some pairs of states have no distance: list them, or set "otherwise")");
    }

    bool addDistance(StateId a, StateId b, double distance) {
        auto& listed = definition_->metric.listed;
        listed.try_emplace({b, a}, distance);
        return sameScalar(listed.try_emplace({a, b}, distance).first->second, distance);
    }

    const Type& source_;
    const System* system_;
    Reporter report_;
    Budget& budget_;
    std::shared_ptr<TypeDefinition> definition_ = std::make_shared<TypeDefinition>();
    SystemType type_{definition_};
    Slots written_; ///< with all values of the fixed inputs
    bool hasBrokenDefinitions_ = false;
};

} // namespace

std::optional<Range> resolveRange(const Range& range, const Model& model, const Type& type, const System* system) {
    return range.hasFormulas() ? resolvedIn<Range>(range, model, type, system) : range;
}

std::optional<Axis> resolveRange(const RealRange& range, const Model& model, const Type& type, const System* system) {
    return resolvedIn<Axis>(range, model, type, system);
}

CompiledType compileType(const Type& type, std::size_t index, const System* system,
                         std::shared_ptr<const Globals> globals, std::vector<Problem>& problems, Budget& budget) {
    return TypeCompiler(type, index, system, problems, budget).compile(std::move(globals));
}

std::shared_ptr<const SystemType> compileType(const Model& model, std::size_t typeIndex, std::vector<Problem>& problems,
                                              Budget budget, const System* system) {
    std::vector<Problem> elsewhere;
    const System unfixed =
        system != nullptr ? System{.name = system->name, .parameters = system->parameters} : System{};
    return compileType(model.types[typeIndex], typeIndex, unfixed.parameters.empty() ? nullptr : &unfixed,
                       compileGlobals(model, elsewhere), problems, budget)
        .type;
}

} // namespace nos
