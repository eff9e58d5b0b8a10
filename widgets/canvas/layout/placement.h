#pragma once

#include "widgets/canvas/layout/arrangement.h"

#include <span>

/// Places for nodes that the model gives none.
namespace nos::ui::canvas {

/// Suggests the arrangement's place for every node.
void suggestAll(Diagram& diagram, const Arrangement& arrangement);
/// Finds free places for the nodes that have just come: beside what they are linked to, or else near `fallback`.
void placeNewcomers(Diagram& diagram, QPointF fallback);
/// A free place for a controller beside its plant, away from the plant's other lines.
QPointF placeBeside(const Diagram& diagram, NodeId plant, QSizeF size);
/// The same for one or more systems, which must be drawn: below the middle of several.
QPointF placeBeside(const Diagram& diagram, std::span<const NodeId> systems, QSizeF size);

/// Gives a place to every node of a fresh diagram. True if Effort::Best would have given better ones.
bool placeAll(Diagram& diagram, Effort effort, const Budget& budget = {});

} // namespace nos::ui::canvas
