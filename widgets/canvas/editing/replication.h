#pragma once

#include "core/model/model.h"
#include "widgets/canvas/diagram/elements.h"
#include "widgets/canvas/editing/topology.h"

namespace nos::ui::canvas {

class LiveDiagram;

/// What each copy gets from one of its neighbours.
struct Feed {
    std::string output;
    std::string input; ///< empty if it gets nothing
    bool operator==(const Feed&) const = default;
};

struct Replication {
    Topology topology;
    std::vector<Feed> feeds;     ///< one for each of the topology's roles
    bool readsNeighbours = true; ///< each controller also reads the outputs that feed its plant
    bool usesContracts = false;  ///< sets the model's cooperation
};

/// For each role, a free input that an output fits: by its name where that tells, else in order.
std::vector<Feed> suggestFeeds(const LiveDiagram& live, NodeId system, const Topology& topology);

/// The copies of a system and of its controller, and the connections to add. The first copies are the originals, under
/// numbered names. What feeds the original from elsewhere feeds every copy.
Model planReplication(const LiveDiagram& live, NodeId system, const Replication& replication);
/// One undo step.
void replicate(LiveDiagram& live, NodeId system, const Replication& replication);

} // namespace nos::ui::canvas
