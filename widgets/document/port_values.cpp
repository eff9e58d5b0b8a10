#include "widgets/document/port_values.h"

#include "core/model/limits.h"
#include "core/network/system_type.h"
#include "widgets/document/document.h"
#include "widgets/document/equations.h"
#include "widgets/document/real_parts.h"

#include <QCoreApplication>
#include <algorithm>

namespace nos::ui {

namespace {

struct PortValueWords {
    Q_DECLARE_TR_FUNCTIONS(PortValues)
};

bool followsReal(const Abstraction& abstraction, std::size_t output) {
    const Equations& equations = abstraction.equations();
    for (std::size_t variable = 0; variable < equations.variableCount(); ++variable)
        if (equations.axisOf(variable) && (abstraction.variablesOf(output) >> variable & 1U) != 0)
            return true;
    return false;
}

std::optional<Domain> declaredValues(const Variable& variable, const Model& model, const Type& type,
                                     const System& system) {
    if (const auto* list = std::get_if<std::vector<Value>>(&variable.values))
        return list->empty() ? std::nullopt : std::optional(Domain(*list));
    if (const auto* real = std::get_if<RealRange>(&variable.values)) {
        const std::optional<Axis> axis = resolveRange(*real, model, type, &system);
        return axis ? std::optional(Domain(*axis)) : std::nullopt;
    }
    const std::optional<Range> range = resolveRange(std::get<Range>(variable.values), model, type, &system);
    if (range && range->step.number > 0 && range->count() >= 1 &&
        range->count() <= static_cast<double>(limits::statesOfType))
        return Domain(*range);
    return std::nullopt;
}

} // namespace

const Domain* PortValues::of(const Port& port, bool isOutput) {
    const Known& known = lookUp(port, isOutput);
    return known.values ? &*known.values : nullptr;
}

std::optional<Interval> PortValues::reachOf(const Port& port, bool isOutput) {
    const auto& [values, reach] = lookUp(port, isOutput);
    if (reach || !values || !values->isNumeric())
        return reach;
    if (const Axis* axis = values->axis())
        return Interval(axis->low, axis->high);
    Interval ends = values->number(0);
    for (ValueIndex index = values->isAscending() ? values->size() - 1 : 0; index < values->size(); ++index)
        ends = hull(ends, values->number(index));
    return ends;
}

bool PortValues::isReal(const Port& port, bool isOutput) const {
    const auto system = document_.find(Section::System, port.system);
    const Type* type = system ? document_.typeOf(document_.model().systems[*system]) : nullptr;
    return type && std::ranges::any_of(isOutput ? type->variables : type->inputs, [&](const Variable& slot) {
               return slot.name == port.name && isRealSlot(slot);
           });
}

bool PortValues::movesSmoothly(const Port& output) {
    const Known& known = lookUp(output, true);
    return isReal(output, true) || (known.reach && known.values->size() > 2);
}

const PortValues::Known& PortValues::lookUp(const Port& port, bool isOutput) {
    static const Known nothing;
    const auto index = document_.find(Section::System, port.system);
    if (!index)
        return nothing;
    const System& system = document_.model().systems[*index];
    std::vector<std::pair<std::string, Value>> parameters;
    parameters.reserve(system.parameters.size());
    for (const NamedValue& parameter : system.parameters)
        parameters.emplace_back(parameter.name, parameter.value);
    const auto [kept, isNew] = known_.try_emplace({system.type, std::move(parameters), port.name, isOutput});
    if (isNew)
        kept->second = find(system, port.name, isOutput);
    return kept->second;
}

PortValues::Known PortValues::find(const System& system, const std::string& port, bool isOutput) const {
    const auto type = document_.find(Section::Type, system.type);
    if (!type)
        return {};
    const Type& declared = document_.model().types[*type];
    const std::vector<Variable>& ports = isOutput ? declared.variables : declared.inputs;
    if (const auto variable = std::ranges::find(ports, port, &Variable::name); variable != ports.end())
        return {declaredValues(*variable, document_.model(), declared, system)};
    if (!isOutput)
        return {};
    try {
        std::vector<Problem> problems;
        const auto compiled = compileType(document_.model(), *type, problems, Budget().withSeconds(0.25), &system);
        for (std::size_t i = 0; compiled && i < compiled->outputs().size(); ++i) {
            const NamedDomain& output = compiled->outputs()[i];
            if (output.name != port || output.values.size() == 0)
                continue;
            const Abstraction* abstraction = output.values.isNumeric() ? compiled->abstraction() : nullptr;
            const Interval reach = abstraction && problems.empty() && followsReal(*abstraction, i)
                                       ? abstraction->rangeOfOutput(i)
                                       : Interval::undefined();
            return {output.values, reach.isBounded() ? std::optional(reach) : std::nullopt};
        }
    } catch (const OutOfBudget&) {
        // The connection is allowed, and validation judges it in the background.
    }
    return {};
}

QString PortValues::misfit(const Port& output, const Port& input) {
    const auto shown = [](const std::string& text) { return QString::fromStdString(text).left(160); };
    if (isReal(output, true) && !isReal(input, false))
        return PortValueWords::tr("%1 is real, and %2 takes only listed values.")
            .arg(shown(output.text()), shown(input.text()));
    const auto taken = isReal(input, false) ? reachOf(input, false) : std::nullopt;
    std::optional<Value> stray;
    if (const auto given = taken ? reachOf(output, true) : std::nullopt; !given)
        stray = strayValue(of(output, true), of(input, false));
    else if (given->low < taken->low - tolerance)
        stray = given->low;
    else if (given->high > taken->high + tolerance)
        stray = given->high;
    if (!stray)
        return {};
    return PortValueWords::tr("%1 can be %2, which %3 does not take.")
        .arg(shown(output.text()), shown(toText(*stray)), shown(input.text()));
}

bool PortValues::differ(const Port& input, const Port& other) {
    const Domain* first = of(input, false);
    const Domain* second = of(other, false);
    return first && second && (first->size() != second->size() || strayValue(first, second));
}

std::optional<Value> PortValues::strayValue(const Domain* given, const Domain* taken) {
    constexpr ValueIndex mostTried = 20'000;
    if (!given || !taken)
        return std::nullopt;
    const auto [kept, isNew] = misfits_.try_emplace({given, taken});
    for (ValueIndex tried = 0; isNew && !kept->second && tried < std::min(given->size(), mostTried); ++tried) {
        // From both ends, where misfits of a long range are.
        Value value = given->at(tried % 2 == 0 ? tried / 2 : given->size() - 1 - tried / 2);
        if (!taken->find(value))
            kept->second = std::move(value);
    }
    return kept->second;
}

} // namespace nos::ui
