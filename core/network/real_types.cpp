#include "core/network/real_types.h"

#include "core/base/text.h"
#include "core/model/limits.h"
#include "core/real/abstraction.h"
#include "core/real/cells.h"
#include "core/real/regime.h"

namespace nos {

namespace {

double numberOf(const Quantity& quantity, const std::string& part, const Scope& scope) {
    try {
        return quantity.formula ? evaluateConstant(*quantity.formula, scope) : quantity.number;
    } catch (const TextError& error) {
        throw TextError("in the range's " + part + ", " + error.what(), {});
    }
}

void checkRates(const Type& source, std::span<const std::optional<Formula>> formulas, const TypeDefinition& type,
                Reporter& report) {
    for (std::size_t item = 0; item < source.rate.size(); ++item) {
        const std::string& name = source.rate[item].name;
        const auto slot = type.scope.slots.find(name);
        if (slot == type.scope.slots.end() || slot->second >= formulas.size() || !formulas[slot->second])
            continue;
        const Formula& formula = *formulas[slot->second];
        if (type.slots[slot->second].values.axis() == nullptr)
            report.add("rate", item, "rate " + name,
                       R"(only a real variable has a rate. Give its range "cells", or use "next")");
        else if (formula.usesChoices || makesChoice(formula))
            report.add("rate", item, "rate " + name, "a rate cannot make a choice. For a disturbance, add an input");
    }
}

} // namespace

Range resolveRange(const Range& range, const Scope& scope) {
    return {numberOf(range.from, "start", scope), numberOf(range.to, "end", scope),
            numberOf(range.step, "step", scope)};
}

Axis resolveRange(const RealRange& range, const Scope& scope) {
    const double cells = numberOf(range.cells.value_or(1), "cells", scope);
    Axis axis{numberOf(range.from, "start", scope), numberOf(range.to, "end", scope), 1, range.edge,
              numberOf(range.error, "error", scope)};
    if (range.cells ? !(axis.low < axis.high) : !(axis.low <= axis.high))
        throw TextError("the range from " + formatNumber(axis.low) + " to " + formatNumber(axis.high) + " is empty",
                        {});
    constexpr double largest = 1e100;
    if (std::max(-axis.low, axis.high) > largest)
        throw TextError("the range is past the limit of 1e100", {});
    if (!(cells >= 1) || !sameScalar(cells, std::round(cells)))
        throw TextError("the number of cells must be whole, and at least 1", {});
    if (cells > limits::statesOfType)
        throw TextError("the range is past the limit of " + formatCount(limits::statesOfType) + " cells", {});
    axis.cells = static_cast<std::uint32_t>(std::round(cells));
    if (range.cells && axis.width() < std::max(100 * tolerance, std::max(-axis.low, axis.high) * tolerance))
        throw TextError("the cells are too narrow to tell apart. Use fewer, or a smaller unit", {});
    if (!(axis.error >= 0) || axis.error > axis.high - axis.low)
        throw TextError("the error cannot be negative, or more than the whole range", {});
    return axis;
}

Domain compileRealDomain(const RealRange& range, bool isInput, const Scope& scope) {
    if (!isInput && !range.cells)
        throw TextError(R"(a real variable needs "cells", the number that its range is cut into)", {});
    if (isInput && (range.cells || range.edge != RangeEdge::Leave || range.error != 0))
        throw TextError(R"(a real input has no "cells", "edge" or "error". Give it just "from", "to" and "real": true)",
                        {});
    return Domain(resolveRange(range, scope));
}

bool hasRealSlot(const Slots& slots) {
    const auto isReal = [](const NamedDomain& slot) { return slot.values.axis() != nullptr; };
    return std::ranges::any_of(slots.variables, isReal) || std::ranges::any_of(slots.inputs, isReal);
}

void compileEquations(const Type& source, std::vector<std::optional<Formula>> formulas, double period,
                      TypeDefinition& type, Reporter& report) {
    checkRates(source, formulas, type, report);
    if (!hasRealSlot(type.slots))
        return;
    if (!source.table.empty())
        report.add("table", {}, "table", R"(a type with real values has no table. Use "rate" or "next")");
    if (formulas.size() > Abstraction::mostVariables)
        report.add("variables", {}, "",
                   "it is past the limit of " + formatCount(Abstraction::mostVariables) +
                       " variables for a type with real values");
    const bool hasRealVariable = std::ranges::any_of(
        type.slots.variables, [](const NamedDomain& slot) { return slot.values.axis() != nullptr; });
    if (hasRealVariable && source.metric.kind >= Metric::Kind::Discrete)
        report.add("metric", {}, "metric", R"(with a real variable it must be "max", "manhattan" or "euclidean")");
    if (report.count() > 0)
        return;

    Equations equations{type.slots.variables, {}, type.choices, {}, period};
    equations.slots.insert(equations.slots.end(), type.slots.inputs.begin(), type.slots.inputs.end());
    for (std::size_t variable = 0; variable < formulas.size(); ++variable) {
        const bool isRate =
            std::ranges::count(source.rate, type.slots.variables[variable].name, &NamedFormula::name) > 0;
        equations.laws.push_back({std::move(*formulas[variable]), isRate});
    }
    for (const NamedFormula& output : source.outputs)
        equations.outputs.push_back(
            linked(type.scope.definitions[type.scope.outputNames.at(output.name)].formula, type.scope));
    try {
        type.abstraction = std::make_shared<Abstraction>(std::move(equations));
    } catch (const EvaluationError& error) {
        report.add("outputs", {}, "outputs", error.what());
    }
}

Problem lawProblem(const TypeDefinition& type, std::size_t variable, const std::string& cause) {
    const std::string field = type.abstraction->equations().laws[variable].isRate ? "rate" : "next";
    return {"Type " + inQuotes(type.name) + ", " + field + " " + type.slots.variables[variable].name + cause + "." +
                type.remark,
            {Place::Section::Type, type.index, field, type.lawItems[variable]}};
}

Problem lawProblem(const TypeDefinition& type, std::span<const ValueIndex> values, const EvaluationError& error) {
    std::vector<std::string> known;
    for (const std::uint32_t slot : type.abstraction->listedSlots())
        known.push_back(type.slots[slot].name + " = " + toSource(type.slots[slot].values.at(values[slot])));
    const std::string cause = (known.empty() ? "" : ", when " + joined(known, ", ")) + ": " + error.what();
    if (const auto* ofLaw = dynamic_cast<const LawError*>(&error))
        return lawProblem(type, ofLaw->variable, cause);
    return {"Type " + inQuotes(type.name) + cause + "." + type.remark, {Place::Section::Type, type.index, "next"}};
}

void checkEquations(const TypeDefinition& type, std::vector<Problem>& problems, Budget& budget) {
    constexpr std::size_t mostCheckedRegimes = 2000;
    std::size_t count = 0;
    type.slots.forEachCombination(type.abstraction->listedSlots(), [&](std::span<const ValueIndex> values) {
        try {
            count += type.abstraction->regimesAt(values).size();
        } catch (const EvaluationError& error) {
            problems.push_back(lawProblem(type, values, error));
            return false;
        }
        budget.spend(1000);
        return count < mostCheckedRegimes;
    });
}

} // namespace nos
