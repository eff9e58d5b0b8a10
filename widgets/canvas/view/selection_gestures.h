#pragma once

#include "widgets/canvas/diagram/elements.h"
#include "widgets/canvas/view/gesture.h"

#include <memory>

namespace nos::ui::canvas {

class Canvas;

/// Selects the nodes that a rectangle touches.
std::unique_ptr<Gesture> makeRubberBand(Canvas& canvas, QPointF start, bool addsToSelection);

/// Moves the selected nodes. Unless Alt is held, `grabbed` snaps into line with other nodes, or else to the grid.
std::unique_ptr<Gesture> makeMove(Canvas& canvas, NodeId grabbed, QPointF start, bool snaps);

} // namespace nos::ui::canvas
