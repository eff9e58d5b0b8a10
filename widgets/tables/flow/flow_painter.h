#pragma once

#include "widgets/plane/plane_frame.h"
#include "widgets/tables/flow/cell_motion.h"
#include "widgets/tables/flow/flow_samples.h"

namespace nos::ui {

/// From the lower end of the first cell to the upper end of the last.
Span spanOf(const Axis& axis, CellStretch stretch);

/// The layers of a FlowPlot, from the back. Borders show only where cells are large enough.
void paintCellBorders(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice);
void paintSuccessors(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const CellMotion& motion);
void paintSamples(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const FlowSamples& samples);
void paintStartCell(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const CellMotion& motion);

/// Says what the two colours mean, on either side of the title below the plot, if there is room.
void paintCellKey(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const CellMotion& motion);
/// The legend, to the right of the plot.
double curveNamesWidth(const FlowSlice& slice, const FlowSamples& samples);
void paintCurveNames(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const FlowSamples& samples);

} // namespace nos::ui
