#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <QString>

#include <span>

namespace nos {
struct Position;
}

namespace nos::ui {
class Document;
}

/// Edits of positions. Each is one undo step.
namespace nos::ui::canvas {

class LiveDiagram;
struct Arrangement;

using Moves = std::vector<std::pair<NodeId, QPointF>>;

Position toPosition(QPointF point);

/// Writes the places that were only suggested into the model, so that the file opens as it looks now. Not in a huge
/// network, where one edit must not cost as much as all of it.
void keepLayout(LiveDiagram& live);

void moveNodes(LiveDiagram& live, const Moves& moves, const QString& text, const QString& mergeKey = {});
/// Lines up one edge of the nodes, or their centres.
void align(LiveDiagram& live, std::span<const NodeId> ids, Qt::AlignmentFlag edge, const QString& text);
/// Makes the gaps between the nodes equal.
void distribute(LiveDiagram& live, std::vector<NodeId> ids, Qt::Orientation orientation, const QString& text);
void applyArrangement(Document& document, const Arrangement& arrangement);

} // namespace nos::ui::canvas
