#include "widgets/canvas/painting/diagram_painter.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/painting/link_painter.h"
#include "widgets/canvas/painting/node_painter.h"

#include <QPainter>

#include <algorithm>
#include <map>

namespace nos::ui::canvas {

namespace {

constexpr std::size_t mostRouted = 700;
constexpr std::size_t mostHairlines = 12'000;
constexpr std::size_t mostShapes = 2500;
/// Marks and tags reach this far past a node.
constexpr double nodeOverhang = 60;

/// No more than one dot for every few pixels, however many nodes there are.
void paintDots(const Frame& frame, const std::vector<NodeId>& ids) {
    const double cell = 2 / frame.zoom;
    const auto columns = static_cast<std::size_t>(frame.area.width() / cell) + 1;
    const auto rows = static_cast<std::size_t>(frame.area.height() / cell) + 1;
    std::vector<bool> isTaken(columns * rows);
    std::map<theme::Role, QList<QRectF>> dots;
    for (const NodeId id : ids) {
        const Node& node = frame.diagram.node(id);
        const QPointF place = (node.centre - frame.area.topLeft()) / cell;
        const auto column = std::min(static_cast<std::size_t>(std::max(place.x(), 0.0)), columns - 1);
        const auto row = std::min(static_cast<std::size_t>(std::max(place.y(), 0.0)), rows - 1);
        if (isTaken[row * columns + column])
            continue;
        isTaken[row * columns + column] = true;
        QRectF dot({}, node.size.expandedTo({cell, cell}));
        dot.moveCenter(node.centre);
        dots[frame.marks.isSelected(node)                    ? theme::Role::Accent
             : frame.marks.presence(node) == Presence::Faded ? theme::Role::Border
                                                             : roleOf(node.kind())]
            << dot;
    }
    frame.painter.setRenderHint(QPainter::Antialiasing, false);
    frame.painter.setPen(Qt::NoPen);
    for (const auto& [role, boxes] : dots) {
        frame.painter.setBrush(theme::colour(role));
        frame.painter.drawRects(boxes);
    }
}

} // namespace

Detail detailAt(double zoom) {
    return zoom >= 0.46 ? Detail::Ports : zoom >= 0.18 ? Detail::Names : zoom >= 0.04 ? Detail::Blocks : Detail::Dots;
}

void paintDiagram(Frame frame) {
    const Diagram& diagram = frame.diagram;
    diagram.trimCaches();
    std::vector<NodeId> nodes = diagram.nodeIndex().within(grown(frame.area, nodeOverhang));
    std::vector<LinkId> links = diagram.linkIndex().within(
        frame.area, frame.mustBeQuick ? mostHairlines : std::numeric_limits<std::size_t>::max(), 4 / frame.zoom);
    if (frame.mustBeQuick && nodes.size() > mostShapes)
        frame.detail = Detail::Dots;

    frame.painter.save();
    frame.painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    const LinkPainter linkPainter(frame, std::move(links), frame.mustBeQuick ? mostRouted : noId);
    linkPainter.paintLines();
    if (frame.detail == Detail::Dots) {
        paintDots(frame, nodes);
    } else {
        std::ranges::sort(nodes);
        const NodePainter nodePainter(frame);
        for (const NodeId id : nodes)
            nodePainter.paint(id);
        linkPainter.paintTags();
    }
    frame.painter.restore();
}

} // namespace nos::ui::canvas
