#include "core/import/dot_graph.h"

#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/import/dot_text.h"
#include "core/import/names.h"
#include "core/model/problem.h"

#include <algorithm>
#include <map>
#include <set>

namespace nos {
namespace {

using graphviz::DotEdge;
using graphviz::DotGraph;
using graphviz::DotNode;

std::string arrowName(const DotGraph& graph, const DotEdge& edge) {
    return "The arrow from " + inQuotes(graph.nodes[edge.from].name) + " to " + inQuotes(graph.nodes[edge.to].name);
}

/// A strict graph keeps one arrow between two nodes, with the last label.
void refuseMergedArrows(const DotGraph& graph, std::string_view text, const Budget& budget) {
    const std::string lower = lowerCase(text);
    constexpr std::string_view keyword = "strict";
    std::size_t at = lower.find(keyword);
    while (at != std::string::npos &&
           !trimmed(std::string_view(lower).substr(at + keyword.size())).starts_with("digraph"))
        at = lower.find(keyword, at + 1);
    if (at == std::string::npos)
        return;
    const DotGraph loose = graphviz::parseDot(std::string(text).erase(at, keyword.size()), budget);
    std::set<std::tuple<std::uint32_t, std::uint32_t, std::vector<std::string>>> kept;
    for (const DotEdge& edge : graph.edges)
        kept.emplace(edge.from, edge.to, labelLines(edge));
    for (const DotEdge& edge : loose.edges) {
        if (labelOf(edge) && !kept.contains({edge.from, edge.to, labelLines(edge)}))
            throw InputError(arrowName(loose, edge) + " is written with several labels, of which a strict graph keeps "
                                                      "only the last. Remove the word \"strict\".");
    }
}

DotGraph parseDirected(std::string_view text, const Budget& budget) {
    try {
        DotGraph graph = graphviz::parseDot(text, budget);
        if (!graph.isDirected)
            throw InputError("The graph is undirected. An automaton is a digraph, with arrows written ->.");
        refuseMergedArrows(graph, text, budget);
        return graph;
    } catch (const HelperError& error) {
        throw InputError(error.what());
    }
}

bool isInvisible(const graphviz::DotAttributes& attributes) {
    return attributeOf(attributes, "style").find("invis") != std::string::npos;
}

void refuseClusterEnds(const DotGraph& graph, const DotEdge& edge) {
    for (const auto& [attribute, end, verb] :
         {std::tuple{"ltail", edge.from, " leaves"}, std::tuple{"lhead", edge.to, " enters"}}) {
        const auto clipped = edge.attributes.find(attribute);
        const std::string& name = clipped == edge.attributes.end() ? graph.nodes[end].name : clipped->second.text;
        if (name.starts_with("cluster") && std::ranges::find(graph.subgraphs, name) != graph.subgraphs.end())
            throw InputError(arrowName(graph, edge) + verb + " the whole cluster " + inQuotes(name) +
                             ". Nested states cannot be imported: draw each arrow from one state to one state.");
    }
}

/// Leaves the arrows that are seen, pointing as their heads do.
void keepDrawnArrows(DotGraph& graph, std::vector<std::string>& notes) {
    if (const std::size_t count =
            std::erase_if(graph.edges, [](const DotEdge& edge) { return isInvisible(edge.attributes); }))
        notes.push_back("Invisible arrows were left out: " + formatCount(count) + ".");
    std::vector<DotEdge> arrows;
    for (const DotEdge& edge : graph.edges) {
        refuseClusterEnds(graph, edge);
        const std::string direction = attributeOf(edge.attributes, "dir");
        const bool hasHead =
            direction != "back" && direction != "none" && attributeOf(edge.attributes, "arrowhead") != "none";
        const bool hasTail = (direction == "back" || direction == "both") &&
                             !isOneOf(attributeOf(edge.attributes, "arrowtail"), {"none", "dot", "odot"});
        if (!hasHead && !hasTail)
            throw InputError(arrowName(graph, edge) + " is drawn without a head, so it has no direction.");
        if (hasHead)
            arrows.push_back(edge);
        if (hasTail)
            arrows.push_back({edge.to, edge.from, edge.attributes});
    }
    graph.edges = std::move(arrows);
}

bool isStartWord(std::string_view word) {
    return isOneOf(lowerCase(word), {"start", "init", "initial", "begin", "entry", "reset"});
}

bool isNamedMarker(const DotNode& node) {
    return node.name.starts_with("__start");
}

bool showsName(const DotNode& node) {
    const bool isBlank = node.attributes.contains("label") && labelLines(node).empty();
    return !isBlank && attributeOf(node.attributes, "shape") != "point" && !isInvisible(node.attributes);
}

bool isUnseen(const DotNode& node) {
    const std::string shape = attributeOf(node.attributes, "shape");
    return !showsName(node) || shape == "none" || shape.starts_with("plain");
}

enum class NodeRole : std::uint8_t { State, StartMarker, EndMarker };

/// A marker only holds the end of an arrow that comes from nowhere, or leads nowhere.
std::vector<NodeRole> findMarkers(const DotGraph& graph) {
    struct Arrows {
        bool enter = false;
        std::size_t leaving = 0;
        bool areLabelled = false;
        bool areTransitions = false;
    };
    std::vector<Arrows> arrows(graph.nodes.size());
    for (const DotEdge& edge : graph.edges) {
        const std::string label = joined(labelLines(edge), " ");
        ++arrows[edge.from].leaving;
        arrows[edge.to].enter = true;
        arrows[edge.from].areTransitions |= !label.empty() && !isStartWord(label);
        arrows[edge.from].areLabelled |= !label.empty();
        arrows[edge.to].areLabelled |= !label.empty();
    }
    const bool hasNamedMarker = std::ranges::any_of(graph.nodes, isNamedMarker);
    const bool hasLabels = std::ranges::any_of(arrows, &Arrows::areLabelled);
    const bool showsStates = !std::ranges::all_of(graph.nodes, isUnseen);
    const bool hasUnseenSource = showsStates && std::ranges::any_of(graph.edges, [&](const DotEdge& edge) {
                                     return !arrows[edge.from].enter && isUnseen(graph.nodes[edge.from]);
                                 });
    std::vector<NodeRole> roles;
    for (const DotNode& node : graph.nodes) {
        const Arrows& own = arrows[roles.size()];
        const bool isOdd = showsStates && isUnseen(node);
        const bool isBare = hasLabels && !own.areLabelled;
        const bool marksStart = !own.enter && (isOdd ? !own.areTransitions || (own.leaving == 1 && !showsName(node))
                                                     : own.leaving > 0 && isBare && !hasUnseenSource);
        if (hasNamedMarker ? isNamedMarker(node) : marksStart)
            roles.push_back(NodeRole::StartMarker);
        else
            roles.push_back(isOdd && isBare && own.enter && own.leaving == 0 ? NodeRole::EndMarker : NodeRole::State);
    }
    return roles;
}

/// This colour is how the Python library transitions shows the state that a machine is in, with a double line.
bool isActive(const DotNode& node) {
    return attributeOf(node.attributes, "fillcolor") == "darksalmon";
}

bool isFlaggedInitial(const DotNode& node) {
    const auto isSet = [&](std::string_view name) {
        return isOneOf(attributeOf(node.attributes, name), {"true", "1", "yes"});
    };
    return isActive(node) || isSet("initial") || isSet("init") || isSet("start") || isSet("is_start") ||
           isSet("is_initial") || isStartWord(attributeOf(node.attributes, "xlabel"));
}

bool isDrawnAccepting(const DotNode& node) {
    return attributeOf(node.attributes, "shape").starts_with("double") ||
           (attributeOf(node.attributes, "peripheries") == "2" && !isActive(node));
}

/// The one state whose colour or line differs from that of all the others.
std::optional<std::uint32_t> highlightedState(std::span<const DotNode* const> states) {
    std::map<std::string, std::vector<std::uint32_t>> byLook;
    for (std::uint32_t state = 0; state < states.size(); ++state) {
        std::string look;
        for (const std::string_view name : {"color", "fillcolor", "style", "penwidth"})
            look += attributeOf(states[state]->attributes, name);
        byLook[look].push_back(state);
    }
    if (byLook.size() != 2)
        return std::nullopt;
    for (const auto& [look, members] : byLook) {
        if (members.size() == 1 && !look.empty() && !isDrawnAccepting(*states[members[0]]))
            return members[0];
    }
    return std::nullopt;
}

/// Without a mark the first node is initial, unless the drawing suggests another.
void takeFirstAsInitial(DrawnAutomaton& drawn, std::span<const DotNode* const> nodes, std::vector<std::string>& notes) {
    std::optional<std::uint32_t> rival = highlightedState(nodes);
    const bool isHighlighted = rival.has_value();
    // Accepting states are often declared first, only to give them their shape.
    if (!rival && drawn.states[0].isAccepting && !drawn.arrows.empty())
        rival = drawn.arrows[0].from;
    if (rival.value_or(0) != 0)
        throw InputError("No arrow marks the initial state, which may be the first node, " +
                         inQuotes(drawn.states[0].id) + ", or " + inQuotes(drawn.states[rival.value_or(0)].id) +
                         (isHighlighted ? ", which is highlighted" : ", which the first arrow leaves") +
                         ". Draw an arrow from __start0, or name the initial state (--initial).");
    drawn.initial = {0};
    notes.push_back("No arrow from __start0 marks the initial state, so it is the first, " +
                    inQuotes(drawn.states[0].id) + ".");
}

std::uint32_t stateCalled(const DrawnAutomaton& drawn, const std::string& name) {
    std::vector<std::string_view> ids(drawn.states.size());
    std::ranges::transform(drawn.states, ids.begin(), &DrawnAutomaton::State::id);
    const auto found = std::ranges::find(ids, name);
    if (found == ids.end())
        throw InputError("No state is called " + inQuotes(name) + ", so it cannot be the initial one." +
                         suggestion(name, ids));
    return static_cast<std::uint32_t>(found - ids.begin());
}

void settleInitial(DrawnAutomaton& drawn, std::span<const DotNode* const> nodes, std::vector<std::string>& notes) {
    sortUnique(drawn.initial);
    if (!drawn.initial.empty())
        return;
    std::vector<std::string> flagged;
    for (std::uint32_t state = 0; state < nodes.size(); ++state) {
        if (isFlaggedInitial(*nodes[state])) {
            drawn.initial.push_back(state);
            flagged.push_back(nodes[state]->name);
        }
    }
    if (flagged.empty())
        return takeFirstAsInitial(drawn, nodes, notes);
    notes.push_back("No arrow marks the initial state. It is the one whose attributes say so: " + someOf(flagged) +
                    ".");
}

} // namespace

DrawnAutomaton readDrawnAutomaton(std::string_view text, const std::string& initial, std::vector<std::string>& notes,
                                  const Budget& budget) {
    DotGraph graph = parseDirected(text, budget);
    keepDrawnArrows(graph, notes);
    const std::vector<NodeRole> roles = findMarkers(graph);
    DrawnAutomaton drawn;
    std::vector<const DotNode*> stateNodes;
    std::vector<std::uint32_t> stateOf;
    for (const DotNode& node : graph.nodes) {
        const NodeRole role = roles[stateOf.size()];
        stateOf.push_back(static_cast<std::uint32_t>(drawn.states.size()));
        if (role == NodeRole::State) {
            drawn.states.push_back({node.name, labelLines(node), isDrawnAccepting(node)});
            stateNodes.push_back(&node);
        } else if (!isUnseen(node) && !isNamedMarker(node)) {
            notes.push_back("The node " + inQuotes(node.name) +
                            " only points at the initial state, and is no state itself.");
        }
    }
    if (drawn.states.empty())
        throw InputError("The graph has no nodes that could be states.");

    for (const DotEdge& edge : graph.edges) {
        const bool starts = roles[edge.from] == NodeRole::StartMarker;
        if (roles[edge.to] == NodeRole::StartMarker || (starts && roles[edge.to] == NodeRole::EndMarker))
            throw InputError("An arrow leads into " + inQuotes(graph.nodes[edge.to].name) +
                             ", which only marks the start or the end.");
        const graphviz::DotValue* label = labelOf(edge);
        std::vector<std::string> lines = labelLines(edge);
        if (const std::string text = joined(lines, " "); starts && !text.empty() && !isStartWord(text))
            notes.push_back("The label " + inQuotes(text) + " of the arrow that marks the start was left out.");
        if (starts)
            drawn.initial.push_back(stateOf[edge.to]);
        else if (roles[edge.to] == NodeRole::EndMarker)
            drawn.states[stateOf[edge.from]].isAccepting = true;
        else
            drawn.arrows.push_back({stateOf[edge.from], stateOf[edge.to], std::move(lines), label && label->isHtml});
    }
    if (initial.empty())
        settleInitial(drawn, stateNodes, notes);
    else
        drawn.initial = {stateCalled(drawn, initial)};
    if (graph.hasMoreGraphs)
        notes.emplace_back("The file has more graphs after the first, which were left out.");
    return drawn;
}

} // namespace nos
