#include "core/base/sorted.h"
#include "core/network/spec_definition.h"

#include <map>

namespace nos {
namespace {

using AtomAndTarget = std::pair<std::uint32_t, std::uint32_t>;

struct DrawnState {
    bool isAccepting = false;
    std::vector<AtomAndTarget> arcs;
    bool operator<(const DrawnState& other) const {
        return std::tie(isAccepting, arcs) < std::tie(other.isAccepting, other.arcs);
    }
};

/// The nodes that letters lead to, in the order in which they are met.
std::optional<std::vector<DrawnState>> withoutEmptyMoves(const LetterAutomaton& automaton, std::size_t mostArcs) {
    std::vector<DrawnState> states;
    std::vector<std::uint32_t> nodes{0};
    std::map<std::uint32_t, std::uint32_t> stateOfNode{{0, 0}};
    std::vector<LetterAutomaton::Edge> letters;
    for (std::size_t arcs = 0; states.size() < nodes.size();) {
        const std::uint32_t node = nodes[states.size()];
        automaton.lettersFrom({&node, 1}, letters);
        arcs += letters.size();
        if (arcs > mostArcs)
            return std::nullopt;
        DrawnState& state = states.emplace_back(DrawnState{automaton.isAccepting(node)});
        for (const LetterAutomaton::Edge& letter : letters) {
            const auto place = stateOfNode.try_emplace(letter.to, nodes.size());
            if (place.second)
                nodes.push_back(letter.to);
            state.arcs.emplace_back(letter.atom, place.first->second);
        }
        sortUnique(state.arcs);
    }
    return states;
}

/// Merges states with the same arcs. Returns whether there were any.
bool mergeTwins(std::vector<DrawnState>& states) {
    std::map<DrawnState, std::uint32_t> numberOfState;
    std::vector<std::uint32_t> renumbered;
    std::vector<DrawnState> merged;
    for (const DrawnState& state : states) {
        const auto place = numberOfState.try_emplace(state, merged.size());
        if (place.second)
            merged.push_back(state);
        renumbered.push_back(place.first->second);
    }
    for (DrawnState& state : merged) {
        for (AtomAndTarget& arc : state.arcs)
            arc.second = renumbered[arc.second];
        sortUnique(state.arcs);
    }
    const bool hasShrunk = merged.size() < states.size();
    states = std::move(merged);
    return hasShrunk;
}

} // namespace

std::optional<SpecGraph> Specification::graph(std::size_t mostArcs) const {
    auto states = withoutEmptyMoves(definition_->automaton, mostArcs);
    if (!states)
        return std::nullopt;
    // Each pass is linear, and a long common tail would need one for each of its letters.
    constexpr int mostPasses = 64;
    for (int pass = 0; pass < mostPasses && mergeTwins(*states);)
        ++pass;
    SpecGraph graph;
    for (const DrawnState& state : *states) {
        for (const auto& [atom, to] : state.arcs)
            graph.arcs.push_back({static_cast<std::uint32_t>(graph.accepting.size()), atom, to});
        graph.accepting.push_back(state.isAccepting);
    }
    return graph;
}

} // namespace nos
