#include "widgets/document/real_inputs.h"

#include "core/rewriting/controls.h"
#include "widgets/document/document.h"
#include "widgets/document/port_values.h"
#include "widgets/document/real_parts.h"

namespace nos::ui {

namespace {

bool isDrivenInAnySystem(const Document& document, const std::string& type, const std::string& input) {
    const Model& model = document.model();
    const auto isIt = [&](const Port& port) {
        const auto system = port.name == input ? document.find(Section::System, port.system) : std::nullopt;
        return system && model.systems[*system].type == type;
    };
    return std::ranges::any_of(model.controllers, [&](const Controller& controller) {
        return std::ranges::any_of(controller.drivenInputs(), isIt);
    });
}

} // namespace

std::optional<Variable> adoptedInput(const Document& document, PortValues& values, const Port& output,
                                     const Port& input) {
    const bool isReal = values.isReal(input, false);
    if ((!isReal && !values.isReal(output, true)) || values.misfit(output, input).isEmpty())
        return std::nullopt;
    const std::optional<Interval> given = values.reachOf(output, true);
    const std::optional<Interval> taken = values.reachOf(input, false);
    if (!given || !taken)
        return std::nullopt;
    const Type& type = *document.typeOf(document.model().systems[document.find(Section::System, input.system).value()]);
    if (!type.table.empty() || isDrivenInAnySystem(document, type.name, input.name))
        return std::nullopt;
    const Interval wanted = isReal || document.userCount(type.name) > 1 ? hull(*given, *taken) : *given;
    RealRange range = rangeCovering(wanted.low, wanted.high);
    if (const auto* old =
            std::get_if<RealRange>(&std::ranges::find(type.inputs, input.name, &Variable::name)->values)) {
        // An end that is a formula may differ from system to system, so a number must not take its place.
        const bool isLower = given->low < taken->low - tolerance;
        const bool isHigher = given->high > taken->high + tolerance;
        if ((isLower && old->from.formula) || (isHigher && old->to.formula))
            return std::nullopt;
        range = {isLower ? range.from : old->from, isHigher ? range.to : old->to};
    }
    return Variable{input.name, range};
}

void giveInput(Document& document, const std::string& system, const Variable& input) {
    const System& owner = document.model().systems[document.find(Section::System, system).value()];
    document.modify<Type>(document.find(Section::Type, owner.type).value(), {}, [&](Type& type) {
        const auto present = std::ranges::find(type.inputs, input.name, &Variable::name);
        (present == type.inputs.end() ? type.inputs.emplace_back() : *present) = input;
    });
}

} // namespace nos::ui
