#pragma once

#include "widgets/canvas/painting/marks.h"

#include <QColor>

class QPainter;

namespace nos::ui::canvas {

class Diagram;

/// From least to most.
enum class Detail : std::uint8_t {
    Dots,
    Blocks, ///< shapes, joined by straight hairlines
    Names,  ///< routed lines, and names as large as their nodes allow
    Ports,
};

Detail detailAt(double zoom);

/// Below this, text is enlarged, and what says least is left out.
inline constexpr double smallZoom = 0.64;

/// One picture of a diagram. The painter is in the diagram's coordinates.
struct Frame {
    QPainter& painter;
    const Diagram& diagram;
    const Marks& marks;
    QRectF area; ///< what is in sight
    double zoom = 1;
    Detail detail = Detail::Ports;
    QColor background;
    bool mustBeQuick = true; ///< gives up detail when very much is in sight
};

void paintDiagram(Frame frame);

} // namespace nos::ui::canvas
