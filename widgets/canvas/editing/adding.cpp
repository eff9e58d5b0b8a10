#include "widgets/canvas/editing/adding.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "core/rewriting/goal_text.h"
#include "core/rewriting/qualifier.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/picking.h"
#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/editing/node_namer.h"
#include "widgets/canvas/editing/wiring.h"
#include "widgets/canvas/layout/placement.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/common/text.h"
#include "widgets/document/port_values.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"

#include <algorithm>

namespace nos::ui::canvas {

namespace {

std::string withFirstLetter(const std::string& name, bool isCapital) {
    const QString text = toQt(name);
    const qsizetype first = !text.isEmpty() && text.front().isHighSurrogate() ? 2 : 1;
    return toStd((isCapital ? text.left(first).toUpper() : text.left(first).toLower()) + text.mid(first));
}

Type counterType(std::string name) {
    return {.name = std::move(name),
            .variables = {{"x", Range{0, 9}}},
            .initial = std::vector<StateLiteral>{{0.0}},
            .inputs = {{"u", std::vector<Value>{-1.0, 0.0, 1.0}}},
            .next = {{"x", "clamp(x + u, 0, 9)"}}};
}

/// An input that the type's own variables could feed is more likely meant for a neighbour.
std::string likeliestControl(const Document& document, const System& system, const Type& type,
                             const std::vector<std::string>& inputs) {
    PortValues values(document);
    const auto isForNeighbours = [&](const std::string& input) {
        return std::ranges::any_of(type.variables, [&](const Variable& variable) {
            return values.misfit({system.name, variable.name}, {system.name, input}).isEmpty();
        });
    };
    const auto control = std::ranges::find_if_not(inputs, isForNeighbours);
    return control == inputs.end() ? inputs.front() : *control;
}

/// To stay where it starts for a few steps.
std::string holdingPattern(const Initial& initial) {
    if (const auto* predicate = std::get_if<std::string>(&initial))
        return "[" + *predicate + "]{6}";
    const auto& states = std::get<std::vector<StateLiteral>>(initial);
    if (states.empty())
        return ".{6}";
    return states.size() == 1 ? toSource(states.front()) + "{6}" : ". " + toSource(states.front()) + "{5}";
}

/// The same for several systems, by their names.
std::string jointHoldingPattern(const Document& document, const std::vector<PlantPart>& plant) {
    std::vector<std::string> predicates;
    bool holdsFromStart = true;
    for (const PlantPart& part : plant) {
        const Initial& initial = part.system->initial ? *part.system->initial : part.type->initial;
        const auto* states = std::get_if<std::vector<StateLiteral>>(&initial);
        if (states && states->empty())
            continue;
        holdsFromStart = holdsFromStart && (!states || states->size() == 1);
        try {
            predicates.push_back(
                Qualifier({part}, document.model().constants)
                    .predicateOf(states ? toSource(states->front()) : "[" + std::get<std::string>(initial) + "]"));
        } catch (const TextError&) {
            // Validation reports the initial state, and the goal does without it.
        }
    }
    const std::string atom = predicates.empty() ? "." : "[" + conjunctionOf(predicates) + "]";
    return holdsFromStart ? atom + "{6}" : ". " + atom + "{5}";
}

/// No cell stays on a point, so a plant with real variables is first asked to keep one of each system in its range.
void askToStayInRange(const Document& document, const std::vector<PlantPart>& plant, Controller& controller) {
    PortValues values(document);
    std::vector<std::string> bounds;
    for (const PlantPart& part : plant) {
        const auto variable = std::ranges::find_if(part.type->variables, isRealSlot);
        if (variable == part.type->variables.end())
            continue;
        const Port port{part.system->name, variable->name};
        const Interval reach = values.reachOf(port, true).value_or(Interval(0, 1));
        const RealRange ends = rangeCovering(reach.low, reach.high);
        const std::string name = plant.size() == 1 ? port.name : portSource(port);
        bounds.push_back((name + " >= ").append(formatNumber(ends.from.number)));
        bounds.push_back((name + " <= ").append(formatNumber(ends.to.number)));
    }
    if (bounds.empty())
        return;
    controller.spec = "[" + conjunctionOf(bounds) + "]+";
    controller.objective = Objective::Always;
}

/// To get where the new input forces it, sooner or later.
std::string forcedPattern(const Document& document, const System& system, const Type& type, Forcing forcing) {
    PortValues values(document);
    const std::string& variable = type.variables.front().name;
    const Domain* domain = values.of({system.name, variable}, true);
    if (!domain)
        return ".{6}";
    const std::string goal = toSource(domain->at(forcing == Forcing::Off ? 0 : domain->size() - 1));
    return ".+ " + (type.variables.size() == 1 ? goal : "[" + variable + " == " + goal + "]");
}

std::optional<std::string> giveForcingInput(Document& document, std::size_t system, Forcing forcing) {
    std::optional<ForcingEdit> edit = planForcingInput(document.model(), system, forcing);
    if (!edit)
        return std::nullopt;
    if (edit->replaces) {
        document.replace<Type>({*edit->replaces}, {edit->type}, {});
    } else {
        document.append<Type>({edit->type}, {});
        document.modify<System>(system, {}, [&](System& each) { each.type = edit->type.name; });
    }
    return edit->input.name;
}

std::optional<Controller> controllerFor(LiveDiagram& live, NodeId id, std::optional<Forcing> forcing,
                                        NodeNamer& namer) {
    Document& document = live.workspace().document;
    const std::size_t index = live.diagram().node(id).entry;
    if (!live.diagram().node(id).canTakeController() || !document.typeOf(document.model().systems[index]))
        return std::nullopt;
    const std::vector<std::string> inputs = drivableInputs(live, id);
    const auto forced = inputs.empty() && forcing ? giveForcingInput(document, index, *forcing) : std::nullopt;
    if (inputs.empty() && !forced)
        return std::nullopt;

    const System& system = document.model().systems[index];
    const Type& type = *document.typeOf(system);
    Controller controller{
        .name = namer.take("controller1"),
        .drives = {{Port{system.name, forced ? *forced : likeliestControl(document, system, type, inputs)}}},
        .spec = forced ? forcedPattern(document, system, type, *forcing)
                       : holdingPattern(system.initial.value_or(type.initial))};
    if (!forced)
        askToStayInRange(document, {{&system, &type}}, controller);
    for (const Variable& variable : type.variables)
        controller.reads.push_back({system.name, variable.name});
    controller.position =
        toPosition(placeBeside(live.diagram(), live.diagram().systems()[index], controllerSize(controller)));
    return controller;
}

} // namespace

NodeId addSystem(LiveDiagram& live, QPointF centre, const std::optional<std::string>& type) {
    Document& document = live.workspace().document;
    const std::size_t index = document.model().systems.size();
    {
        const Transaction step(document, LiveDiagram::tr("Add system"));
        keepLayout(live);
        System system{.type = type ? *type : document.freeName(Section::Type, "System")};
        if (!type)
            document.append<Type>({counterType(system.type)}, {});
        system.name =
            document.freeName(Section::System, system.type.empty() ? "system" : withFirstLetter(system.type, false));
        system.position = toPosition(freePlaceNear(live.diagram(), centre, systemSize(system.name, {})));
        document.append<System>({std::move(system)}, {});
    }
    live.workspace().selection.select(Section::System, index);
    return live.nodeOf({Section::System, index});
}

std::vector<std::string> drivableInputs(const LiveDiagram& live, NodeId system) {
    const Diagram& diagram = live.diagram();
    const PortValues values(live.workspace().document);
    std::vector<std::string> inputs;
    for (const PortId input : diagram.node(system).interface->inputs) {
        if (isFreeInput(diagram, {system, input}) && !values.isReal(portOf(diagram, {system, input}), false))
            inputs.push_back(diagram.portName(input));
    }
    return inputs;
}

void addControllers(LiveDiagram& live, std::span<const NodeId> systems, std::optional<Forcing> forcing) {
    Document& document = live.workspace().document;
    EntrySet added;
    NodeNamer namer(document);
    {
        const Transaction step(document, LiveDiagram::tr("Add controller"));
        for (const NodeId id : systems) {
            if (auto controller = controllerFor(live, id, forcing, namer))
                added.controllers.push_back(document.append<Controller>({std::move(*controller)}, {}).front());
        }
        if (added.controllers.empty())
            return;
        keepLayout(live);
    }
    live.workspace().selection.set(std::move(added));
}

void addRequirement(LiveDiagram& live, std::span<const NodeId> systems) {
    Document& document = live.workspace().document;
    Controller controller{.name = NodeNamer(document).take("controller1")};
    std::vector<PlantPart> plant;
    for (const NodeId id : systems) {
        const System& system = document.model().systems[live.diagram().node(id).entry];
        controller.plant.push_back(system.name);
        if (const Type* type = document.typeOf(system)) {
            plant.push_back({&system, type});
            for (const Variable& variable : type->variables)
                controller.reads.push_back({system.name, variable.name});
        }
    }
    controller.spec = systems.size() == 1 && plant.size() == 1
                          ? holdingPattern(plant[0].system->initial.value_or(plant[0].type->initial))
                          : jointHoldingPattern(document, plant);
    askToStayInRange(document, plant, controller);
    controller.position = toPosition(placeBeside(live.diagram(), systems, controllerSize(controller)));
    const std::size_t index = document.model().controllers.size();
    {
        const Transaction step(document, LiveDiagram::tr("Add goal"));
        keepLayout(live);
        document.append<Controller>({std::move(controller)}, {});
    }
    live.workspace().selection.select(Section::Controller, index);
}

bool renameNode(LiveDiagram& live, NodeId id, const std::string& name) {
    Document& document = live.workspace().document;
    const EntryRef entry = live.entryOf(id);
    const std::string oldName = live.diagram().node(id).name;
    const Transaction step(document, LiveDiagram::tr("Rename"));
    if (!renameEntry(document, entry.section, entry.index, name))
        return false;
    if (entry.section != Section::System)
        return true;
    const std::string type = document.model().systems[entry.index].type;
    const auto typeIndex = document.find(Section::Type, type);
    if (!typeIndex || document.userCount(type) != 1 ||
        withoutNumber(type) != withoutNumber(withFirstLetter(oldName, true)))
        return true;
    // room1 is a Room, if that name is free.
    if (const std::string capital = withFirstLetter(name, true);
        !renameEntry(document, Section::Type, *typeIndex, withoutNumber(capital)))
        renameEntry(document, Section::Type, *typeIndex, capital);
    return true;
}

} // namespace nos::ui::canvas
