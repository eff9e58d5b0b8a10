#include "widgets/canvas/diagram/mismatch.h"

#include "core/model/model.h"
#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"

#include <algorithm>

namespace nos::ui::canvas {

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
    return text;
}

std::string describeLink(const Diagram& diagram, const Link& link) {
    const auto end = [&](NodeId id, PortId port) {
        return diagram.node(id).name + (port == noId ? "" : "." + diagram.portName(port));
    };
    return end(link.from, link.fromPort) + " to " + end(link.to, link.toPort) + " #" +
           std::to_string(link.connection + link.item);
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

} // namespace nos::ui::canvas
