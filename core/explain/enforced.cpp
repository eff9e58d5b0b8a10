#include "core/explain/enforced.h"

#include "core/synthesis/word_graph.h"

#include <algorithm>

namespace nos {
namespace {

constexpr std::size_t sampleCount = 5;

/// Breadth first, so the shortest come first. Each node is entered by a few words only, which is enough for a few
/// samples.
void sampleWords(WordGraph& words, EnforcedPart& part, Budget& budget) {
    struct Prefix {
        Id node;
        StateId letter;
        std::size_t before;
    };
    std::vector<Prefix> prefixes{{0, 0, 0}};
    std::vector<std::uint8_t> entries(words.size());
    for (std::size_t at = 0; at < prefixes.size(); ++at) {
        const Id node = prefixes[at].node;
        auto& samples = words.isEnforced(node) ? part.enforcedWords : part.otherWords;
        if (words.isSpecified(node) && samples.size() < sampleCount) {
            std::vector<StateId>& word = samples.emplace_back();
            for (std::size_t back = at; back != 0; back = prefixes[back].before)
                word.push_back(prefixes[back].letter);
            std::reverse(word.begin(), word.end());
        }
        for (const WordGraph::Edge edge : words.edgesOf(node)) {
            budget.spend();
            if (entries[edge.to] < sampleCount) {
                ++entries[edge.to];
                prefixes.push_back({edge.to, edge.letter, at});
            }
        }
    }
}

/// Runs the words through the drawn automaton, then walks back from the enforced ones.
std::vector<bool> markEnforcedArcs(WordGraph& words, const Specification& spec, const SpecGraph& drawn,
                                   Budget& budget) {
    std::vector<std::vector<std::uint32_t>> arcsFrom(drawn.accepting.size());
    for (std::uint32_t arc = 0; arc < drawn.arcs.size(); ++arc)
        arcsFrom[drawn.arcs[arc].from].push_back(arc);
    PairTable pairs(budget);
    std::vector<std::vector<std::pair<Id, std::uint32_t>>> entering(1);
    std::vector<Id> pending;
    for (Id pair = pairs.intern(0, 0); pair < pairs.size(); ++pair) {
        const auto [node, state] = pairs[pair];
        if (drawn.accepting[state] && words.isEnforced(node))
            pending.push_back(pair);
        for (const WordGraph::Edge edge : words.edgesOf(node)) {
            for (const std::uint32_t arc : arcsFrom[state]) {
                budget.spend(4);
                if (spec.gap(drawn.arcs[arc].atom, spec.plant().stateAt(edge.letter)) > tolerance)
                    continue;
                const Id to = pairs.intern(edge.to, drawn.arcs[arc].to);
                entering.resize(pairs.size());
                entering[to].emplace_back(pair, arc);
            }
        }
    }
    std::vector<bool> isMarked(drawn.arcs.size());
    while (!pending.empty()) {
        const Id pair = pending.back();
        pending.pop_back();
        for (const auto& [from, arc] : std::exchange(entering[pair], {})) {
            isMarked[arc] = true;
            pending.push_back(from);
        }
    }
    return isMarked;
}

} // namespace

std::optional<EnforcedPart> enforcedPart(const Network& network, GoalId id, Level level, Budget budget) {
    const Goal& goal = network.goals[id];
    if (goal.objective != Objective::Reach || network.cooperation == Cooperation::Contracts)
        return std::nullopt;
    budget = budget.withMemory(usualMemoryLimit());
    const Game game = gameAlone(network, id, level);
    WordGraph words(game, budget);
    for (Id node = 0; node < words.size(); ++node)
        words.edgesOf(node);
    EnforcedPart part{words.isAllEnforced()};
    sampleWords(words, part, budget);
    if (const auto drawn = goal.spec->graph())
        part.enforcedArcs = markEnforcedArcs(words, *goal.spec, *drawn, budget);
    return part;
}

} // namespace nos
