#include "core/language/letter_automaton.h"

#include <algorithm>
#include <numeric>

namespace nos {
namespace {

using Edge = LetterAutomaton::Edge;

/// Sorts the edges by their source, and returns where each node's begin.
std::vector<std::uint32_t> indexBySource(std::uint32_t nodeCount, std::vector<Edge>& edges) {
    std::vector<std::uint32_t> first(nodeCount + 2);
    for (const Edge& edge : edges)
        ++first[edge.from + 2];
    std::partial_sum(first.begin(), first.end(), first.begin());
    std::vector<Edge> sorted(edges.size());
    for (const Edge& edge : edges)
        sorted[first[edge.from + 1]++] = edge;
    edges = std::move(sorted);
    first.pop_back();
    return first;
}

std::vector<bool> reachable(std::uint32_t nodeCount, std::vector<Edge> edges, std::span<const std::uint32_t> roots) {
    const std::vector<std::uint32_t> first = indexBySource(nodeCount, edges);
    std::vector<bool> reached(nodeCount);
    std::vector<std::uint32_t> pending(roots.begin(), roots.end());
    while (!pending.empty()) {
        const std::uint32_t node = pending.back();
        pending.pop_back();
        if (reached[node])
            continue;
        reached[node] = true;
        for (std::uint32_t edge = first[node]; edge < first[node + 1]; ++edge)
            pending.push_back(edges[edge].to);
    }
    return reached;
}

} // namespace

LetterAutomaton::LetterAutomaton(std::uint32_t nodeCount, std::vector<Edge> edges,
                                 std::span<const std::uint32_t> accepting)
    : edges_(std::move(edges)) {
    std::vector<Edge> reversed = edges_;
    for (Edge& edge : reversed)
        std::swap(edge.from, edge.to);
    const std::uint32_t start = 0;
    const std::vector<bool> isReached = reachable(nodeCount, edges_, {&start, 1});
    const std::vector<bool> isLive = reachable(nodeCount, reversed, accepting);
    std::erase_if(edges_, [&](const Edge& edge) { return !isReached[edge.from] || !isLive[edge.to]; });
    firstEdge_ = indexBySource(nodeCount, edges_);
    std::erase_if(reversed, [](const Edge& edge) { return edge.atom != noAtom; });
    accepting_ = reachable(nodeCount, std::move(reversed), accepting);
}

std::span<const Edge> LetterAutomaton::edgesFrom(std::uint32_t node) const {
    return std::span(edges_).subspan(firstEdge_[node], firstEdge_[node + 1] - firstEdge_[node]);
}

void LetterAutomaton::lettersFrom(std::span<const std::uint32_t> nodes, std::vector<Edge>& letters) const {
    thread_local std::vector<std::uint8_t> isSeen;
    thread_local std::vector<std::uint32_t> seen;
    if (isSeen.size() < nodeCount())
        isSeen.resize(nodeCount());
    letters.clear();
    seen.assign(nodes.begin(), nodes.end());
    for (const std::uint32_t node : nodes)
        isSeen[node] = 1;
    for (std::size_t at = 0; at < seen.size(); ++at) {
        for (const Edge& edge : edgesFrom(seen[at])) {
            if (edge.atom != noAtom) {
                letters.push_back(edge);
            } else if (isSeen[edge.to] == 0) {
                isSeen[edge.to] = 1;
                seen.push_back(edge.to);
            }
        }
    }
    for (const std::uint32_t node : seen)
        isSeen[node] = 0;
}

std::vector<std::uint32_t> LetterAutomaton::lettersLeft() const {
    std::vector<std::uint32_t> entering(nodeCount());
    for (const Edge& edge : edges_)
        ++entering[edge.to];
    std::vector<std::uint32_t> order{0};
    std::size_t edgesPassed = 0;
    for (std::size_t at = 0; at < order.size(); ++at) {
        for (const Edge& edge : edgesFrom(order[at])) {
            ++edgesPassed;
            if (--entering[edge.to] == 0)
                order.push_back(edge.to);
        }
    }
    // An edge that is never passed lies on or after a loop, and every loop of a pattern holds a letter.
    if (edgesPassed < edges_.size())
        return {};
    std::vector<std::uint32_t> left(nodeCount());
    std::reverse(order.begin(), order.end());
    for (const std::uint32_t node : order) {
        for (const Edge& edge : edgesFrom(node))
            left[node] = std::max(left[node], left[edge.to] + (edge.atom == noAtom ? 0 : 1));
    }
    return left;
}

} // namespace nos
