#include "widgets/canvas/editing/moving.h"

#include "widgets/canvas/layout/arrangement.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/document/workspace.h"

#include <algorithm>
#include <cmath>

namespace nos::ui::canvas {

namespace {

constexpr std::size_t mostKept = 3000;

template <class Entry>
void setPositions(Document& document, const Indices& indices, const std::vector<QPointF>& centres) {
    auto centre = centres.begin();
    document.modify<Entry>(indices, {}, [&](Entry& entry) { entry.position = toPosition(*centre++); });
}

void writeMoves(LiveDiagram& live, const Moves& moves) {
    EntrySet entries;
    std::vector<QPointF> systems;
    std::vector<QPointF> controllers;
    for (const auto& [id, centre] : moves) {
        const Node& node = live.diagram().node(id);
        (node.isController ? entries.controllers : entries.systems).push_back(node.entry);
        (node.isController ? controllers : systems).push_back(centre);
    }
    setPositions<System>(live.workspace().document, entries.systems, systems);
    setPositions<Controller>(live.workspace().document, entries.controllers, controllers);
}

} // namespace

Position toPosition(QPointF point) {
    const auto tidied = [](double coordinate) { return std::round(coordinate * 100) / 100 + 0.0; };
    return {tidied(point.x()), tidied(point.y())};
}

void keepLayout(LiveDiagram& live) {
    const Diagram& diagram = live.diagram();
    if (!diagram.hasSuggestions() || diagram.nodeCount() > mostKept)
        return;
    Moves moves;
    for (const NodeId id : diagram.allNodes()) {
        if (const Node& node = diagram.node(id); node.isPlaced && !node.hasOwnPosition)
            moves.emplace_back(id, node.centre);
    }
    const Transaction step(live.workspace().document, LiveDiagram::tr("Keep layout"));
    writeMoves(live, moves);
}

void moveNodes(LiveDiagram& live, const Moves& moves, const QString& text, const QString& mergeKey) {
    const auto stays = [&](const auto& move) { return live.diagram().node(move.first).centre == move.second; };
    if (std::ranges::all_of(moves, stays))
        return;
    const Transaction step(live.workspace().document, text, mergeKey);
    writeMoves(live, moves);
    keepLayout(live);
}

void align(LiveDiagram& live, std::span<const NodeId> ids, Qt::AlignmentFlag edge, const QString& text) {
    const auto lineOf = [edge](const QRectF& box) {
        return edge & (Qt::AlignLeft | Qt::AlignTop)       ? box.topLeft()
               : edge & (Qt::AlignRight | Qt::AlignBottom) ? box.bottomRight()
                                                           : box.center();
    };
    const QPointF line = lineOf(live.diagram().bounds(ids));
    Moves moves;
    for (const NodeId id : ids) {
        const Node& node = live.diagram().node(id);
        const QPointF shift = line - lineOf(node.box());
        moves.emplace_back(id, node.centre +
                                   (edge & Qt::AlignHorizontal_Mask ? QPointF(shift.x(), 0) : QPointF(0, shift.y())));
    }
    moveNodes(live, moves, text);
}

void distribute(LiveDiagram& live, std::vector<NodeId> ids, Qt::Orientation orientation, const QString& text) {
    if (ids.size() < 3)
        return;
    const QPointF axis = orientation == Qt::Horizontal ? QPointF(1, 0) : QPointF(0, 1);
    const auto middle = [&](NodeId id) { return QPointF::dotProduct(live.diagram().node(id).centre, axis); };
    const auto extent = [&](NodeId id) {
        const QSizeF size = live.diagram().node(id).size;
        return orientation == Qt::Horizontal ? size.width() : size.height();
    };
    std::ranges::stable_sort(ids, {}, middle);
    double edge = middle(ids.front()) - extent(ids.front()) / 2;
    double room = middle(ids.back()) + extent(ids.back()) / 2 - edge;
    for (const NodeId id : ids)
        room -= extent(id);
    Moves moves;
    for (const NodeId id : ids) {
        moves.emplace_back(id, live.diagram().node(id).centre + axis * (edge + extent(id) / 2 - middle(id)));
        edge += extent(id) + room / static_cast<double>(ids.size() - 1);
    }
    moveNodes(live, moves, text);
}

void applyArrangement(Document& document, const Arrangement& arrangement) {
    const Transaction step(document, LiveDiagram::tr("Automatic layout"));
    setPositions<System>(document, indexRange(0, arrangement.systems.size()), arrangement.systems);
    setPositions<Controller>(document, indexRange(0, arrangement.controllers.size()), arrangement.controllers);
}

} // namespace nos::ui::canvas
