#pragma once

#include "core/model/model.h"
#include "widgets/canvas/editing/replicated_part.h"
#include "widgets/canvas/editing/topology.h"

namespace nos::ui::canvas {

class LiveDiagram;

/// What each copy gets from one of its neighbours, in the names of the originals.
struct Feed {
    Port output;
    std::optional<Port> input; ///< none if it gets nothing
    bool operator==(const Feed&) const = default;
};

struct Replication {
    Topology topology;
    std::vector<Feed> feeds;     ///< one for each of the topology's roles
    bool readsNeighbours = true; ///< each controller also reads the outputs that feed its own systems
    bool usesContracts = false;  ///< sets the model's cooperation
};

/// The outputs of the part's systems, or their free inputs.
std::vector<Port> openPorts(const Diagram& diagram, const ReplicatedPart& part, bool areOutputs);
/// For each role, a free input that an output fits: by its name where that tells, else in order.
std::vector<Feed> suggestFeeds(const LiveDiagram& live, const ReplicatedPart& part, const Topology& topology);

/// The copies of the part, one after another, and the connections to add. The first copy is the original, under
/// numbered names. What feeds the original from elsewhere feeds every copy.
Model planReplication(const LiveDiagram& live, const ReplicatedPart& part, const Replication& replication);
/// One undo step.
void replicate(LiveDiagram& live, const ReplicatedPart& part, const Replication& replication);

} // namespace nos::ui::canvas
