#pragma once

#include <QString>

namespace nos::ui::canvas {

class LiveDiagram;
class Marks;
struct Hit;

/// Plain text about a pin, a node or a line, with its problems.
QString describeHit(const LiveDiagram& live, const Marks& marks, const Hit& hit);

} // namespace nos::ui::canvas
