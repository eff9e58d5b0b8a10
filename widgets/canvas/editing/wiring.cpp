#include "widgets/canvas/editing/wiring.h"

#include "core/network/system_type.h"
#include "core/rewriting/controls.h"
#include "core/rewriting/goal_text.h"
#include "widgets/canvas/editing/fragment_formulas.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/common/text.h"
#include "widgets/document/real_inputs.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"

#include <algorithm>

namespace nos::ui::canvas {

namespace {

/// Says so if the goal is not about just the systems that are driven, which a new or lost control may seem to mean.
void tellOfPlant(const LiveDiagram& live, const Controller& controller) {
    if (!controller.plant.empty()) {
        live.workspace().views.tell(
            Wiring::tr("The goal of %1 is still about %2.").arg(toQt(controller.name).left(80), plantText(controller)));
    }
}

} // namespace

Wiring::Wiring(LiveDiagram& live, LinkId replaced)
    : live_(live), diagram_(live.diagram()), replaced_(replaced), values_(live.workspace().document) {
    if (replaced != noId && diagram_.link(replaced).control != noId) {
        const Link& link = diagram_.link(replaced);
        sharedInput_ = companionOf(live.workspace().document.model().controllers[diagram_.node(link.from).entry],
                                   portOf(diagram_, {link.to, link.toPort}));
    }
}

void Wiring::shareWith(LinkId control) {
    sharedInput_.reset();
    if (control != noId)
        sharedInput_ = portOf(diagram_, {diagram_.link(control).to, diagram_.link(control).toPort});
}

QString Wiring::obstacle(Terminal from, Terminal to) {
    const Node& source = diagram_.node(from.node);
    const Node& target = diagram_.node(to.node);
    if (source.isController && target.isController)
        return tr("A controller drives and reads systems, not controllers.");
    if (target.isController)
        return readingObstacle(from, to.node);
    if (from.node == to.node)
        return tr("A system cannot feed itself.");
    if (QString taken = inputObstacle(to); !taken.isEmpty())
        return taken;
    if (source.isController)
        return controlObstacle(from.node, to);
    return values_.misfit(portOf(diagram_, from), portOf(diagram_, to));
}

QString Wiring::inputObstacle(Terminal input) const {
    if (const std::string* value = diagram_.node(input.node).fixedValue(input.port)) {
        return tr("%1 is fixed at %2, and an input has only one source. Disconnect it first.")
            .arg(terminalText(diagram_, input), toQt(*value).left(80));
    }
    const LinkId source = diagram_.sourceOf(input.node, input.port);
    if (source == noId || source == replaced_)
        return {};
    const Link& link = diagram_.link(source);
    return (link.kind == LinkKind::Control ? tr("%1 is already driven by %2.") : tr("%1 is already fed by %2."))
        .arg(terminalText(diagram_, input), terminalText(diagram_, {link.from, link.fromPort}));
}

QString Wiring::controlObstacle(NodeId controller, Terminal input) {
    if (values_.isReal(portOf(diagram_, input), false)) {
        return tr("%1 is real, and a controller picks from listed values. Give it some, such as 0..1 step 0.1.")
            .arg(terminalText(diagram_, input));
    }

    if (sharedInput_ && values_.differ(*sharedInput_, portOf(diagram_, input))) {
        return tr("%1 has other values than %2, so they cannot share a control.")
            .arg(terminalText(diagram_, input), toQt(sharedInput_->text()).left(160));
    }
    return ownershipObstacle(live_, controller, input.node, true);
}

QString Wiring::goalObstacle(NodeId system) const {
    if (diagram_.node(system).isController)
        return tr("A goal is about systems, not controllers.");
    const NodeId controller = diagram_.link(replaced_).from;
    const Controller& entry = live_.workspace().document.model().controllers[diagram_.node(controller).entry];
    if (std::ranges::count(entry.plant, diagram_.node(system).name) > 0)
        return tr("The goal is already about %1.").arg(terminalText(diagram_, {system}));
    return ownershipObstacle(live_, controller, system, false);
}

void Wiring::moveGoalTo(NodeId system) {
    const Link& line = diagram_.link(replaced_);
    live_.workspace().document.modify<Controller>(
        diagram_.node(line.from).entry, tr("Move goal"),
        [&](Controller& each) { moveGoal(each, diagram_.node(line.to).name, diagram_.node(system).name); });
}

QString Wiring::readingObstacle(Terminal output, NodeId controller) const {
    for (const LinkId id : diagram_.node(controller).links) {
        if (const Link& link = diagram_.link(id); id != replaced_ && Terminal{link.from, link.fromPort} == output)
            return tr("%1 already reads %2.").arg(terminalText(diagram_, {controller}), terminalText(diagram_, output));
    }
    return {};
}

void Wiring::connect(Terminal from, Terminal to) {
    if (replaced_ != noId) {
        const Link& old = diagram_.link(replaced_);
        if (from == Terminal{old.from, old.fromPort} && to == Terminal{old.to, old.toPort})
            return;
    }
    Document& document = live_.workspace().document;
    const LinkKind kind = kindBetween(diagram_, from.node, to.node);
    const Connection line{portOf(diagram_, from), portOf(diagram_, to)};
    const std::size_t controller = diagram_.node(kind == LinkKind::Control ? from.node : to.node).entry;
    const Transaction step(document, replaced_ != noId           ? tr("Reconnect")
                                     : kind == LinkKind::Reading ? tr("Add reading")
                                     : kind == LinkKind::Control ? tr("Add control")
                                                                 : tr("Connect"));
    if (kind == LinkKind::Control)
        return connectControl(controller, line.to);
    if (replaced_ != noId)
        removeLink(live_, replaced_);
    if (kind == LinkKind::Connection)
        document.append<Connection>({line}, {});
    else
        document.modify<Controller>(controller, {}, [&](Controller& each) { each.reads.push_back(line.from); });
}

void Wiring::connectControl(std::size_t controller, const Port& input) {
    Document& document = live_.workspace().document;
    document.modify<Controller>(controller, {}, [&](Controller& each) {
        if (replaced_ == noId)
            driveInput(each, input, sharedInput_);
        else
            moveDrive(each, portOf(diagram_, {diagram_.link(replaced_).to, diagram_.link(replaced_).toPort}), input);
    });
    tellOfPlant(live_, document.model().controllers[controller]);
}

std::optional<Variable> Wiring::inputFor(Terminal output, NodeId system) {
    constexpr ValueIndex mostListed = 1000;
    if (output.port == noId || output.node == system || diagram_.node(system).isController)
        return std::nullopt;
    const Document& document = live_.workspace().document;
    const Type* source = document.typeOf(document.model().systems[diagram_.node(output.node).entry]);
    const Type* target = document.typeOf(document.model().systems[diagram_.node(system).entry]);
    const std::string& port = diagram_.portName(output.port);
    const Domain* values = source && target ? values_.of(portOf(diagram_, output), true) : nullptr;
    if (!values)
        return std::nullopt;

    Variable input{port + "_in"};
    const auto variable = std::ranges::find(source->variables, port, &Variable::name);
    const auto* range = variable == source->variables.end() ? nullptr : std::get_if<Range>(&variable->values);
    // The formulas of a range may name parameters that the other type does not have.
    const System& owner = document.model().systems[diagram_.node(output.node).entry];
    if (values_.movesSmoothly(portOf(diagram_, output))) {
        const std::optional<Interval> reach = values_.reachOf(portOf(diagram_, output), true);
        if (!reach || !target->table.empty())
            return std::nullopt;
        input.values = rangeCovering(reach->low, reach->high);
    } else if (const auto resolved = range ? resolveRange(*range, document.model(), *source, &owner) : std::nullopt) {
        input.values = *resolved;
    } else if (variable != source->variables.end()) {
        input.values = variable->values;
    } else if (values->size() <= mostListed) {
        for (ValueIndex index = 0; index < values->size(); ++index)
            std::get<std::vector<Value>>(input.values).push_back(values->at(index));
    } else {
        return std::nullopt;
    }
    // The name must not hide anything that the type's formulas mean.
    const std::set<std::string> words = wordsOfTypes(std::span(target, 1));
    for (int number = 2; words.contains(input.name) || document.isNameTaken(Section::Constant, input.name); ++number)
        input.name = port + "_in" + std::to_string(number);
    return input;
}

std::optional<Variable> Wiring::adaptedFor(Terminal output, Terminal input) {
    if (output.port == noId || input.port == noId || output.node == input.node || !inputObstacle(input).isEmpty())
        return std::nullopt;
    return adoptedInput(live_.workspace().document, values_, portOf(diagram_, output), portOf(diagram_, input));
}

void Wiring::connectThrough(Terminal output, NodeId system, const Variable& input) {
    Document& document = live_.workspace().document;
    const Connection line{portOf(diagram_, output), {diagram_.node(system).name, input.name}};

    const Transaction step(document, tr("Connect"));
    if (replaced_ != noId)
        removeLink(live_, replaced_);
    giveInput(document, line.to.system, input);
    document.append<Connection>({line}, {});
}

QString ownershipObstacle(const LiveDiagram& live, NodeId controller, NodeId system, bool wouldDrive) {
    const Diagram& diagram = live.diagram();
    const Node& node = diagram.node(system);
    const bool cooperates = live.workspace().document.model().cooperation != Cooperation::None;
    for (const LinkId id : node.controlCount + node.goalCount > 0 ? std::span(node.links) : std::span<const LinkId>()) {
        const Link& link = diagram.link(id);
        const bool isDrivenTwice = wouldDrive && link.kind == LinkKind::Control;
        if (!link.leavesController() || link.from == controller || !(isDrivenTwice || cooperates))
            continue;
        return (isDrivenTwice ? Wiring::tr("%1 drives %2, and a system is driven by only one controller.")
                              : Wiring::tr("%2 belongs to %1, and with contracts no two controllers share a system."))
            .arg(terminalText(diagram, {link.from}), terminalText(diagram, {system}));
    }
    return {};
}

bool isFreeInput(const Diagram& diagram, Terminal input) {
    return diagram.sourceOf(input.node, input.port) == noId && !diagram.node(input.node).fixedValue(input.port);
}

QString plantText(const Controller& controller) {
    constexpr std::size_t mostNamed = 3;
    const std::vector<std::string> plant = controller.plantSystems();
    QStringList names;
    for (const std::string& name : std::span(plant).first(plant.size() > mostNamed ? mostNamed - 1 : plant.size()))
        names << toQt(name).left(80);
    if (plant.size() > mostNamed)
        names << Wiring::tr("%1 more").arg(countText(plant.size() - mostNamed + 1));
    if (names.size() < 2)
        return names.value(0);
    const QString last = names.takeLast();
    return Wiring::tr("%1 and %2").arg(names.join(QStringLiteral(", ")), last);
}

Port portOf(const Diagram& diagram, Terminal terminal) {
    return terminal.port == noId ? Port() : Port{diagram.node(terminal.node).name, diagram.portName(terminal.port)};
}

std::vector<Terminal> terminalsOf(const Diagram& diagram, NodeId id, bool areOutputs) {
    const Node& node = diagram.node(id);
    if (node.isController)
        return {{id}};
    std::vector<Terminal> terminals;
    for (const PortId port : areOutputs ? node.interface->outputs : node.interface->inputs)
        terminals.push_back({id, port});
    return terminals;
}

LinkKind kindBetween(const Diagram& diagram, NodeId from, NodeId to) {
    return diagram.node(from).isController ? LinkKind::Control
           : diagram.node(to).isController ? LinkKind::Reading
                                           : LinkKind::Connection;
}

QString terminalText(const Diagram& diagram, Terminal terminal) {
    const QString name = toQt(diagram.node(terminal.node).name).left(80);
    return terminal.port == noId ? name : name + u'.' + toQt(diagram.portName(terminal.port)).left(80);
}

QString linkText(const Diagram& diagram, Terminal from, Terminal to) {
    return Wiring::tr("%1 → %2").arg(terminalText(diagram, from), terminalText(diagram, to));
}

void removeLink(LiveDiagram& live, LinkId id) {
    Document& document = live.workspace().document;
    const Link link = live.diagram().link(id);
    if (link.kind == LinkKind::Connection)
        return document.remove<Connection>({link.connection}, Wiring::tr("Disconnect"));
    const std::size_t index = live.diagram().node(link.controller()).entry;
    const auto change = [&](const QString& text, const auto& edit) { document.modify<Controller>(index, text, edit); };
    if (link.kind == LinkKind::Reading) {
        change(Wiring::tr("Remove reading"),
               [&](Controller& each) { each.reads.erase(each.reads.begin() + link.item); });
    } else if (link.kind == LinkKind::Control) {
        change(Wiring::tr("Remove control"), [&](Controller& each) {
            releaseInput(each, portOf(live.diagram(), {link.to, link.toPort}));
        });
        tellOfPlant(live, document.model().controllers[index]);
    } else {
        std::vector<std::string> plant = document.model().controllers[index].plant;
        std::erase(plant, live.diagram().node(link.to).name);
        if (plant.empty())
            return live.workspace().views.tell(
                Wiring::tr("A goal needs a system. Drag the end of the line to another, or delete the controller."));
        change(Wiring::tr("Remove system from goal"), [&](Controller& each) { setPlant(each, plant); });
    }
}

void unfixInput(LiveDiagram& live, Terminal input) {
    const std::string name = live.diagram().portName(input.port);
    live.workspace().document.modify<System>(
        live.diagram().node(input.node).entry, Wiring::tr("Free input"), [&](System& system) {
            std::erase_if(system.fixed, [&](const NamedValue& fixed) { return fixed.name == name; });
        });
}

} // namespace nos::ui::canvas
