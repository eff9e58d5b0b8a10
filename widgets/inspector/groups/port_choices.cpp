#include "widgets/inspector/groups/port_choices.h"

#include "core/rewriting/controls.h"
#include "widgets/common/text.h"
#include "widgets/fields/value_text.h"

#include <QCoreApplication>

#include <algorithm>
#include <unordered_map>

namespace nos::ui {

namespace {

void offerPortsOf(Choices& choices, const Document& document, const System& system, const PortOffer& offer) {
    const Type* type = document.typeOf(system);
    if (!type)
        return;
    const auto offerOne = [&](const std::string& name) {
        const Port port{system.name, name};
        const QString text = toQt(port.text());
        if (choices.isFull() || !choices.fits(text))
            return;
        const QString obstacle = offer.obstacle ? offer.obstacle(port) : QString();
        Choice choice{text, obstacle,
                      offer.side == PortSide::Input ? QStringLiteral("input") : QStringLiteral("output")};
        if (obstacle.isEmpty()) {
            choice.detail = portDetail(document, port, offer.side);
            choice.pick = [pick = offer.pick, port] { pick(port); };
        }
        choices.add(std::move(choice));
    };
    for (const Variable& variable : offer.side == PortSide::Input ? type->inputs : type->variables)
        offerOne(variable.name);
    if (offer.side == PortSide::Output)
        for (const NamedFormula& output : type->outputs)
            offerOne(output.name);
}

} // namespace

QString portDetail(const Document& document, const Port& port, PortSide side) {
    constexpr qsizetype longest = 80;
    const auto index = typeOfSystem(document, port.system);
    if (!index)
        return {};
    const Type& type = document.model().types[*index];
    const std::vector<Variable>& variables = side == PortSide::Input ? type.inputs : type.variables;
    QString detail;
    if (const auto variable = std::ranges::find(variables, port.name, &Variable::name); variable != variables.end())
        detail = toQt(domainText(variable->values));
    else if (const auto output = std::ranges::find(type.outputs, port.name, &NamedFormula::name);
             side == PortSide::Output && output != type.outputs.end())
        detail = toQt("= " + output->formula);
    return detail.size() > longest ? detail.left(longest) + u'…' : detail;
}

void offerPorts(Choices& choices, const Document& document, const PortOffer& offer) {
    const std::vector<System>& systems = document.model().systems;
    Indices offered;
    for (const std::string& name : offer.likely) {
        const auto index = document.find(Section::System, name);
        if (!index || std::ranges::count(offered, *index) > 0)
            continue;
        offered.push_back(*index);
        offerPortsOf(choices, document, systems[*index], offer);
    }
    normalise(offered);
    for (std::size_t index = 0; index < systems.size() && !choices.isFull(); ++index)
        if (!std::ranges::binary_search(offered, index))
            offerPortsOf(choices, document, systems[index], offer);
}

std::function<QString(const Port&)> takenInputs(const Document& document, const Port& allowed) {
    return [&document, allowed](const Port& port) -> QString {
        if (port == allowed)
            return {};
        const Model& model = document.model();
        if (const auto system = document.find(Section::System, port.system)) {
            const std::vector<NamedValue>& inputs = model.systems[*system].fixed;
            if (const auto fixed = std::ranges::find(inputs, port.name, &NamedValue::name); fixed != inputs.end())
                return QCoreApplication::translate("Ports", "fixed at %1").arg(toQt(toText(fixed->value)));
        }
        if (const auto fed = std::ranges::find(model.connections, port, &Connection::to);
            fed != model.connections.end())
            return QCoreApplication::translate("Ports", "fed by %1").arg(toQt(fed->from.text()));
        for (const Controller& controller : model.controllers)
            if (controlOf(controller, port))
                return QCoreApplication::translate("Ports", "driven by %1").arg(toQt(controller.name));
        return {};
    };
}

std::function<QString(const std::string&)> foreignSystems(const Model& model, std::size_t controller) {
    std::unordered_map<std::string_view, const Controller*> owners;
    for (const Controller& other : model.controllers) {
        if (&other == &model.controllers[controller])
            continue;
        for (const Control& control : other.drives)
            for (const Port& input : control)
                owners.try_emplace(input.system, &other);
        if (model.cooperation != Cooperation::None)
            for (const std::string& system : other.plant)
                owners.try_emplace(system, &other);
    }
    return [owners = std::move(owners)](const std::string& system) {
        const auto owner = owners.find(system);
        return owner == owners.end()
                   ? QString()
                   : QCoreApplication::translate("Ports", "its system belongs to %1").arg(toQt(owner->second->name));
    };
}

} // namespace nos::ui
