#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace nos {

/// A nondeterministic automaton whose edges carry the number of an atom, or nothing. Its size is linear in a
/// pattern's letters, which a table of what follows what is not. Node 0 is the initial one.
class LetterAutomaton {
public:
    static constexpr std::uint32_t noAtom = std::numeric_limits<std::uint32_t>::max();

    struct Edge {
        std::uint32_t from = 0;
        std::uint32_t atom = noAtom;
        std::uint32_t to = 0;
    };

    LetterAutomaton() = default;
    /// Drops the edges that lie on no path from node 0 to an accepting node.
    LetterAutomaton(std::uint32_t nodeCount, std::vector<Edge> edges, std::span<const std::uint32_t> accepting);

    std::uint32_t nodeCount() const { return static_cast<std::uint32_t>(accepting_.size()); }
    const std::vector<Edge>& edges() const { return edges_; }
    /// Whether a word may end at the node, after any empty moves.
    bool isAccepting(std::uint32_t node) const { return accepting_[node]; }
    /// Sets `letters` to the edges with an atom that leave `nodes`, after any empty moves.
    void lettersFrom(std::span<const std::uint32_t> nodes, std::vector<Edge>& letters) const;

    /// For each node, the most letters that can follow it. Empty if words have no bound.
    std::vector<std::uint32_t> lettersLeft() const;

private:
    std::span<const Edge> edgesFrom(std::uint32_t node) const;

    std::vector<Edge> edges_; ///< sorted by their source
    std::vector<std::uint32_t> firstEdge_;
    std::vector<bool> accepting_;
};

} // namespace nos
