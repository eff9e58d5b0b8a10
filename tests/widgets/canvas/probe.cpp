#include "tests/widgets/canvas/probe.h"

#include "core/model/model.h"
#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/network_view.h"
#include "widgets/canvas/view/editor.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <algorithm>

namespace nos::test {

using namespace ui;
using namespace ui::canvas;

namespace {

const QRectF everywhere = grown({}, 4 * worldRadius);

std::string describeNode(const Diagram& diagram, NodeId id) {
    const Node& node = diagram.node(id);
    std::string text = node.name + " #" + std::to_string(node.entry) + " width " + std::to_string(node.size.width());
    if (node.hasOwnPosition)
        text += " at " + std::to_string(node.centre.x()) + ", " + std::to_string(node.centre.y());
    if (node.interface) {
        text += " of " + node.interface->type;
        for (const auto* ports : {&node.interface->inputs, &node.interface->outputs}) {
            text += ";";
            for (const PortId port : *ports)
                text += " " + diagram.portName(port);
        }
    }
    for (const FixedInput& input : node.fixed)
        text += "; " + diagram.portName(input.port) + " = " + input.value;
    return text + "; kind " + std::to_string(static_cast<int>(node.kind()));
}

std::string describeLink(const Diagram& diagram, const Link& link) {
    const auto end = [&](NodeId id, PortId port) {
        return diagram.node(id).name + (port == noId ? "" : "." + diagram.portName(port));
    };
    return end(link.from, link.fromPort) + " to " + end(link.to, link.toPort) + " #" +
           std::to_string(link.connection + link.item) + (link.control == noId ? "" : " shared") +
           (link.leadsToPlant ? " to the plant" : "");
}

std::vector<std::string> describeAll(const Diagram& diagram) {
    std::vector<std::string> lines;
    for (const NodeId id : diagram.nodeIndex().within(everywhere))
        lines.push_back(describeNode(diagram, id));
    for (const LinkId id : diagram.linkIndex().within(everywhere))
        lines.push_back(describeLink(diagram, diagram.link(id)));
    std::ranges::sort(lines);
    return lines;
}

} // namespace

std::string firstMismatch(const Diagram& diagram, const Model& model) {
    Diagram fresh(model);
    for (const NodeId id : fresh.takeUnplaced())
        fresh.suggest(id, {});
    const std::vector<std::string> shown = describeAll(diagram);
    const std::vector<std::string> expected = describeAll(fresh);
    const auto [extra, missing] = std::ranges::mismatch(shown, expected);
    if (missing != expected.end() && (extra == shown.end() || *missing < *extra))
        return "not shown: " + *missing;
    return extra == shown.end() ? "" : "shown, but not in the model: " + *extra;
}

QString mismatchIn(const NetworkView& view) {
    const LiveDiagram& live = view.findChild<Editor*>()->live();
    return live.isInStep() ? toQt(firstMismatch(live.diagram(), live.workspace().document.model())) : QString();
}

std::optional<QPoint> nodePoint(const NetworkView& view, const std::string& name) {
    const Editor& editor = *view.findChild<Editor*>();
    const NodeId id = editor.diagram().find(name);
    if (id == noId)
        return std::nullopt;
    return editor.toViewport(editor.diagram().node(id).centre).toPoint();
}

std::optional<QPoint> pinPoint(const NetworkView& view, const Port& port, bool isOutput) {
    const Editor& editor = *view.findChild<Editor*>();
    const Diagram& diagram = editor.diagram();
    const NodeId id = diagram.find(port.system);
    if (id == noId || !diagram.node(id).isDrawn())
        return std::nullopt;
    for (const Pin& pin : diagram.pinout(id).pins) {
        const bool isOfGoal = pin.link != noId && diagram.link(pin.link).kind == LinkKind::Goal;
        if (pin.isOutput == isOutput && !isOfGoal && (pin.port == noId || diagram.portName(pin.port) == port.name))
            return editor.toViewport(pin.at).toPoint();
    }
    return std::nullopt;
}

} // namespace nos::test
