#pragma once

#include "widgets/automaton/diagram_geometry.h"

namespace nos::ui {

/// Graphviz lets arcs cut through labels. Moves each such label along its own arc to the nearest clear place, if
/// there is one. The time is quadratic in the arcs.
void clearLabels(DiagramGeometry& geometry);

} // namespace nos::ui
