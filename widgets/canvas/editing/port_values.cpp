#include "widgets/canvas/editing/port_values.h"

#include "core/model/limits.h"
#include "core/network/system_type.h"
#include "widgets/document/document.h"

#include <algorithm>

namespace nos::ui::canvas {

namespace {

std::optional<Domain> declaredValues(const Variable& variable) {
    if (const auto* list = std::get_if<std::vector<Value>>(&variable.values))
        return list->empty() ? std::nullopt : std::optional(Domain(*list));
    const auto& range = std::get<Range>(variable.values);
    if (!range.hasFormulas() && range.step.number > 0 && range.count() >= 1 &&
        range.count() <= static_cast<double>(limits::statesOfType))
        return Domain(range);
    return std::nullopt;
}

} // namespace

const Domain* PortValues::of(const std::string& type, const std::string& port, bool isOutput) {
    const auto [kept, isNew] = domains_.try_emplace({type, port, isOutput});
    if (const auto index = document_.find(Section::Type, type); index && isNew)
        kept->second = find(*index, port, isOutput);
    return kept->second ? &*kept->second : nullptr;
}

std::optional<Domain> PortValues::find(std::size_t type, const std::string& port, bool isOutput) const {
    const Type& declared = document_.model().types[type];
    const std::vector<Variable>& ports = isOutput ? declared.variables : declared.inputs;
    if (const auto variable = std::ranges::find(ports, port, &Variable::name); variable != ports.end())
        return declaredValues(*variable);
    if (!isOutput)
        return std::nullopt;
    try {
        std::vector<Problem> problems;
        const auto compiled = compileType(document_.model(), type, problems, Budget().withSeconds(0.25));
        for (std::size_t i = 0; compiled && i < compiled->outputs().size(); ++i) {
            if (const NamedDomain& output = compiled->outputs()[i]; output.name == port && output.values.size() > 0)
                return output.values;
        }
    } catch (const OutOfBudget&) {
        // The connection is allowed, and validation judges it in the background.
    }
    return std::nullopt;
}

std::optional<Value> PortValues::misfit(const std::string& fromType, const std::string& output,
                                        const std::string& toType, const std::string& input) {
    constexpr ValueIndex mostTried = 20'000;
    const Domain* given = of(fromType, output, true);
    const Domain* taken = of(toType, input, false);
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

std::vector<std::string> outputNames(const Type& type) {
    std::vector<std::string> names;
    names.reserve(type.variables.size() + type.outputs.size());
    for (const Variable& variable : type.variables)
        names.push_back(variable.name);
    for (const NamedFormula& output : type.outputs)
        names.push_back(output.name);
    return names;
}

} // namespace nos::ui::canvas
