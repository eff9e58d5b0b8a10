#pragma once

#include "core/control/result.h"
#include "core/game/list_arena.h"
#include "core/game/liveness_search.h"

namespace nos {

/// A deterministic automaton over the plant's states that tells of each word whether it is in Q, and whether the most
/// permissive controller enforces it. A node is a track through Q, and the runs that are within the accuracy of the
/// word so far. Nodes are made as they are asked for; node 0 is the empty word.
class WordGraph {
public:
    struct Edge {
        std::uint32_t letter; ///< for PlantType::stateAt()

        Id to;
    };

    /// Solves the whole game, past final beliefs too. Throws OutOfBudget, also if the plant's states are too many to
    /// list.
    WordGraph(const Game& game, Budget& budget);

    std::size_t size() const { return nodes_.size(); }
    /// Valid until the next call.
    const std::vector<Edge>& edgesOf(Id node);
    bool isSpecified(Id node) const { return node != 0 && words_.isComplete(nodes_[node].first); }
    bool isEnforced(Id node) const;

    bool isAllEnforced();
    WordCounts count(std::size_t length);

private:
    /// A run is known by its belief and its world.
    std::vector<Id> runsAfter(Id node);
    std::span<const Id> onwardOf(Id run);
    void addRuns(OutcomeId outcome, std::span<const WorldId> worlds, std::vector<Id>& runs);

    const Game& game_;
    Budget& budget_;
    Effort effort_;
    ListArena arena_;
    BeliefGraph graph_;
    LivenessSearch search_;
    std::vector<OutcomeId> starts_;
    Monitor words_;
    PairTable runs_;
    ListTable runSets_;
    IdMap onwardOfRun_;
    PairTable nodes_;
    std::vector<std::optional<std::vector<Edge>>> edges_;
};

} // namespace nos
