#pragma once

/// To a screen reader a canvas is a list of the nodes in sight, each with its lines. The outline has all the others.
namespace nos::ui::canvas {

class Canvas;

/// More calls than one do no harm.
void makeCanvasesAccessible();

/// Does nothing unless a screen reader listens and the canvas has the focus.
void announceCurrentNode(Canvas& canvas);

} // namespace nos::ui::canvas
