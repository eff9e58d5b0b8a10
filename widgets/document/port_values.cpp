#include "widgets/document/port_values.h"

#include "core/model/limits.h"
#include "core/network/system_type.h"
#include "widgets/document/document.h"

#include <algorithm>

namespace nos::ui {

namespace {

std::optional<Domain> declaredValues(const Variable& variable, const Model& model, const Type& type,
                                     const System& system) {
    if (const auto* list = std::get_if<std::vector<Value>>(&variable.values))
        return list->empty() ? std::nullopt : std::optional(Domain(*list));
    const std::optional<Range> range = resolveRange(std::get<Range>(variable.values), model, type, &system);
    if (range && range->step.number > 0 && range->count() >= 1 &&
        range->count() <= static_cast<double>(limits::statesOfType))
        return Domain(*range);
    return std::nullopt;
}

} // namespace

const Domain* PortValues::of(const Port& port, bool isOutput) {
    const auto index = document_.find(Section::System, port.system);
    if (!index)
        return nullptr;
    const System& system = document_.model().systems[*index];
    std::vector<std::pair<std::string, Value>> parameters;
    parameters.reserve(system.parameters.size());
    for (const NamedValue& parameter : system.parameters)
        parameters.emplace_back(parameter.name, parameter.value);
    const auto [kept, isNew] = domains_.try_emplace({system.type, std::move(parameters), port.name, isOutput});
    if (isNew)
        kept->second = find(system, port.name, isOutput);
    return kept->second ? &*kept->second : nullptr;
}

std::optional<Domain> PortValues::find(const System& system, const std::string& port, bool isOutput) const {
    const auto type = document_.find(Section::Type, system.type);
    if (!type)
        return std::nullopt;
    const Type& declared = document_.model().types[*type];
    const std::vector<Variable>& ports = isOutput ? declared.variables : declared.inputs;
    if (const auto variable = std::ranges::find(ports, port, &Variable::name); variable != ports.end())
        return declaredValues(*variable, document_.model(), declared, system);
    if (!isOutput)
        return std::nullopt;
    try {
        std::vector<Problem> problems;
        const auto compiled = compileType(document_.model(), *type, problems, Budget().withSeconds(0.25), &system);
        for (std::size_t i = 0; compiled && i < compiled->outputs().size(); ++i) {
            if (const NamedDomain& output = compiled->outputs()[i]; output.name == port && output.values.size() > 0)
                return output.values;
        }
    } catch (const OutOfBudget&) {
        // The connection is allowed, and validation judges it in the background.
    }
    return std::nullopt;
}

std::optional<Value> PortValues::misfit(const Port& output, const Port& input) {
    return strayValue(of(output, true), of(input, false));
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
