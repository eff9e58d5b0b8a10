#pragma once

#include "core/base/budget.h"
#include "widgets/canvas/diagram/elements.h"

namespace nos::ui::canvas {

class Diagram;

enum class Effort : std::uint8_t {
    Quick, ///< in about linear time, without Graphviz
    Best,  ///< blocks while Graphviz works
};

struct Arrangement {
    std::vector<QPointF> systems; ///< centres, in the model's order
    std::vector<QPointF> controllers;
    bool couldBeBetter = false; ///< with Effort::Best
    std::string failure;        ///< why Graphviz was of no use, if it was not
};

/// Lays out the whole network, whatever positions it has. Rings and lines get their exact shapes, parts too large for
/// Graphviz a grid, and each controller stands beside its plant. Throws OutOfBudget if it is stopped.
Arrangement arrange(const Diagram& diagram, Effort effort, const Budget& budget = {});

} // namespace nos::ui::canvas
