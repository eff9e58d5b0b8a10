#pragma once

#include "widgets/automaton/diagram_geometry.h"

#include <stop_token>

namespace nos::ui {

/// Lays a diagram out with Graphviz, in whichever way shows it largest in a window shaped like `room`; falls back on
/// plainLayout(). It takes up to seconds, so call it from a Job.
DiagramGeometry layOut(const Diagram& diagram, QSizeF room = {}, const std::stop_token& stop = {});

/// Columns by distance from the initial states. Needs no helper program, and takes linear time.
DiagramGeometry plainLayout(const Diagram& diagram);

} // namespace nos::ui
