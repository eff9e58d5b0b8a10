#pragma once

#include "widgets/canvas/diagram/elements.h"

namespace nos::ui::canvas {

class Diagram;

/// A smooth curve that leaves `start` and reaches `end` at right angles to their sides.
QPainterPath curveBetween(const Anchor& start, const Anchor& end);

/// That curve, unless it would run through a node and there is a short way round.
Route routeLink(const Diagram& diagram, const Link& link, const Anchor& start, const Anchor& end);

} // namespace nos::ui::canvas
