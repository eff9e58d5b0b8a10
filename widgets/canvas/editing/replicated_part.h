#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <span>

namespace nos::ui::canvas {

class Diagram;

/// The nodes that are copied together, each list in the model's order.
struct ReplicatedPart {
    std::vector<NodeId> systems;
    std::vector<NodeId> controllers;
    /// A goal of it is also about a system that stays single.
    bool sharesPlant = false;

    /// The selected nodes and the controllers of the selected systems; all that those drive; the rest of their plants,
    /// unless other controllers have a part in them; and the requirements on nothing but these systems.
    static ReplicatedPart around(const Diagram& diagram, std::span<const NodeId> selected);

    std::vector<NodeId> nodes() const;
};

} // namespace nos::ui::canvas
