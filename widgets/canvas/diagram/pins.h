#pragma once

#include "widgets/canvas/diagram/elements.h"

namespace nos::ui::canvas {

class Diagram;

/// Puts each port on the side that faces its peer, as far as there is room, in an order that spares crossings.
/// Lines keep to the right, like traffic, so two opposite lines run side by side.
Pinout placePins(const Diagram& diagram, NodeId id);

} // namespace nos::ui::canvas
