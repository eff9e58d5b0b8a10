#include "widgets/canvas/editing/wiring.h"

#include "widgets/canvas/editing/fragment_formulas.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <algorithm>

namespace nos::ui::canvas {

Wiring::Wiring(LiveDiagram& live, LinkId replaced)
    : live_(live), diagram_(live.diagram()), replaced_(replaced), values_(live.workspace().document) {}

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
        return controlObstacle(from.node, to.node);
    const auto misfit = values_.misfit(source.interface->type, diagram_.portName(from.port), target.interface->type,
                                       diagram_.portName(to.port));
    if (!misfit)
        return {};
    return tr("%1 can be %2, which %3 does not take.")
        .arg(terminalText(diagram_, from), toQt(toText(*misfit)), terminalText(diagram_, to));
}

QString Wiring::inputObstacle(Terminal input) const {
    const LinkId source = diagram_.sourceOf(input.node, input.port);
    if (source == noId || source == replaced_)
        return {};
    const Link& link = diagram_.link(source);
    return (link.kind == LinkKind::Control ? tr("%1 is already driven by %2.") : tr("%1 is already fed by %2."))
        .arg(terminalText(diagram_, input), terminalText(diagram_, {link.from, link.fromPort}));
}

QString Wiring::controlObstacle(NodeId controller, NodeId plant) const {
    for (const NodeId end : {controller, plant}) {
        for (const LinkId id : diagram_.node(end).links) {
            const Link& link = diagram_.link(id);
            if (link.kind != LinkKind::Control || id == replaced_ || (link.from == controller && link.to == plant))
                continue;
            return (end == controller ? tr("%1 drives %2, and a controller has only one plant.")
                                      : tr("%1 drives %2, and a plant has only one controller."))
                .arg(terminalText(diagram_, {link.from}), terminalText(diagram_, {link.to}));
        }
    }
    return {};
}

QString Wiring::readingObstacle(Terminal output, NodeId controller) const {
    for (const LinkId id : diagram_.node(controller).links) {
        if (const Link& link = diagram_.link(id); id != replaced_ && Terminal{link.from, link.fromPort} == output)
            return tr("%1 already reads %2.").arg(terminalText(diagram_, {controller}), terminalText(diagram_, output));
    }
    return {};
}

Port Wiring::portOf(Terminal terminal) const {
    return terminal.port == noId ? Port() : Port{diagram_.node(terminal.node).name, diagram_.portName(terminal.port)};
}

void Wiring::connect(Terminal from, Terminal to) {
    if (replaced_ != noId) {
        const Link& old = diagram_.link(replaced_);
        if (from == Terminal{old.from, old.fromPort} && to == Terminal{old.to, old.toPort})
            return;
    }
    Document& document = live_.workspace().document;
    const LinkKind kind = kindBetween(diagram_, from.node, to.node);
    const Connection line{portOf(from), portOf(to)};
    const std::size_t controller = diagram_.node(kind == LinkKind::Control ? from.node : to.node).entry;
    const Transaction step(document, replaced_ != noId           ? tr("Reconnect")
                                     : kind == LinkKind::Reading ? tr("Add reading")
                                     : kind == LinkKind::Control ? tr("Add control")
                                                                 : tr("Connect"));
    if (replaced_ != noId)
        removeLink(live_, replaced_);
    if (kind == LinkKind::Connection)
        document.append<Connection>({line}, {});
    else if (kind == LinkKind::Reading)
        document.modify<Controller>(controller, {}, [&](Controller& each) { each.reads.push_back(line.from); });
    else
        document.modify<Controller>(controller, {}, [&](Controller& each) { each.drives.push_back({line.to}); });
}

std::optional<Variable> Wiring::inputFor(Terminal output, NodeId system) {
    constexpr ValueIndex mostListed = 1000;
    if (output.port == noId || output.node == system || diagram_.node(system).isController)
        return std::nullopt;
    const Document& document = live_.workspace().document;
    const Type* source = document.typeOf(document.model().systems[diagram_.node(output.node).entry]);
    const Type* target = document.typeOf(document.model().systems[diagram_.node(system).entry]);
    const std::string& port = diagram_.portName(output.port);
    const Domain* values = source && target ? values_.of(source->name, port, true) : nullptr;
    if (!values)
        return std::nullopt;

    Variable input{port + "_in"};
    if (const auto variable = std::ranges::find(source->variables, port, &Variable::name);
        variable != source->variables.end()) {
        input.values = variable->values;
    } else if (values->size() <= mostListed) {
        for (ValueIndex index = 0; index < values->size(); ++index)
            std::get<std::vector<Value>>(input.values).push_back(values->at(index));
    } else {
        return std::nullopt;
    }
    // The name must not hide anything that the type's formulas mean.
    std::set<std::string> words = wordsOfTypes(std::span(target, 1));
    for (const NamedFormula& declared : target->outputs)
        words.insert(declared.name);
    for (int number = 2; words.contains(input.name) || document.isNameTaken(Section::Constant, input.name); ++number)
        input.name = port + "_in" + std::to_string(number);
    return input;
}

void Wiring::connectToNewInput(Terminal output, NodeId system, const Variable& input) {
    Document& document = live_.workspace().document;
    const Connection line{portOf(output), {diagram_.node(system).name, input.name}};
    const std::size_t type = document.find(Section::Type, diagram_.node(system).interface->type).value();
    const Transaction step(document, tr("Connect"));
    if (replaced_ != noId)
        removeLink(live_, replaced_);
    document.modify<Type>(type, {}, [&](Type& each) { each.inputs.push_back(input); });
    document.append<Connection>({line}, {});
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
    const bool isReading = link.kind == LinkKind::Reading;
    document.modify<Controller>(live.diagram().node(isReading ? link.to : link.from).entry,
                                isReading ? Wiring::tr("Remove reading") : Wiring::tr("Remove control"),
                                [&](Controller& controller) {
                                    std::uint32_t item = 0;
                                    if (isReading)
                                        controller.reads.erase(controller.reads.begin() + link.item);
                                    else
                                        controller.eraseDrivenInputs([&](const Port&) { return item++ == link.item; });
                                });
}

} // namespace nos::ui::canvas
