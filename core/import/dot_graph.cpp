#include "core/import/dot_graph.h"

#include "core/base/helper_program.h"
#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/graphviz/graphviz.h"
#include "core/import/names.h"
#include "core/model/problem.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace nos {
namespace {

using graphviz::DotAttributes;

std::string attributeOf(const DotAttributes& attributes, std::string_view name) {
    const auto found = attributes.find(name);
    return found == attributes.end() ? std::string() : lowerCase(found->second.text);
}

/// Takes an entity such as &amp; or &#233; from the start of `rest`, or else one byte.
void takeCharacter(std::string_view& rest, std::string& text) {
    using Entity = std::pair<std::string_view, char32_t>;
    constexpr std::array entities{Entity{"amp", '&'},  Entity{"lt", '<'},    Entity{"gt", '>'},
                                  Entity{"quot", '"'}, Entity{"apos", '\''}, Entity{"nbsp", ' '}};
    const std::size_t end = rest[0] == '&' ? rest.substr(0, 12).find(';') : std::string_view::npos;
    unsigned code = 0;
    if (end != std::string_view::npos) {
        const std::string_view name = rest.substr(1, end - 1);
        const std::size_t digits = name.starts_with("#x") ? 2 : 1;
        if (const auto* entity = std::ranges::find(entities, name, &Entity::first); entity != entities.end())
            code = entity->second;
        else if (name.starts_with('#'))
            std::from_chars(name.data() + digits, name.data() + name.size(), code, digits == 2 ? 16 : 10);
    }
    const bool isEntity = code > 0 && code <= 0x10FFFF && !isHighSurrogate(code) && !isLowSurrogate(code);
    isEntity ? appendUtf8(text, code) : text.push_back(rest[0]);
    rest.remove_prefix(isEntity ? end + 1 : 1);
}

/// A line break or the end of a row starts a new line, and so does the end of a cell if `splitsCells`.
std::string htmlText(std::string_view rest, bool splitsCells) {
    std::string text;
    while (!rest.empty()) {
        if (rest[0] != '<') {
            takeCharacter(rest, text);
            if (text.back() == '\n')
                text.back() = ' ';
            continue;
        }
        const std::string tag = lowerCase(rest.substr(0, rest.find('>')));
        rest.remove_prefix(std::min(tag.size() + 1, rest.size()));
        if (tag.starts_with("<br") || tag.starts_with("</tr"))
            text += '\n';
        else if (tag.starts_with("</td"))
            text += splitsCells ? '\n' : ' ';
    }
    return text;
}

/// In a record, bars and braces set the fields apart, and <this> names a port.
std::string escapedText(std::string_view rest, std::string_view nodeName, bool isRecord) {
    std::string text;
    while (!rest.empty()) {
        if (rest[0] == '\\' && rest.size() > 1) {
            const bool isBreak = rest[1] == 'n' || rest[1] == 'l' || rest[1] == 'r';
            text += isBreak ? "\n" : rest[1] == 'N' ? nodeName : rest.substr(1, 1);
            rest.remove_prefix(2);
        } else if (isRecord && rest[0] == '<') {
            rest.remove_prefix(std::min(rest.find('>'), rest.size() - 1) + 1);
        } else if (isRecord && (rest[0] == '|' || rest[0] == '{' || rest[0] == '}')) {
            text += '\n';
            rest.remove_prefix(1);
        } else {
            takeCharacter(rest, text);
        }
    }
    return text;
}

/// `node` is null for an edge.
std::vector<std::string> labelLines(const DotAttributes& attributes, const graphviz::DotNode* node) {
    const auto label = attributes.find("label");
    if (label == attributes.end())
        return {};
    const std::string& source = label->second.text;
    // Automata tools write record labels whatever the shape.
    const bool isRecord =
        node && (attributeOf(attributes, "shape").ends_with("record") || source.find('|') != std::string::npos);
    std::string text = label->second.isHtml ? htmlText(source, node != nullptr)
                                            : escapedText(source, node ? node->name : "", isRecord);
    if (node && label->second.isHtml)
        std::ranges::replace(text, '|', '\n');
    std::vector<std::string> lines;
    for (const std::string_view line : splitAt(text, '\n')) {
        if (!stripped(line).empty())
            lines.emplace_back(stripped(line));
    }
    return lines;
}

graphviz::DotGraph parseDirected(std::string_view text, const Budget& budget) {
    graphviz::DotGraph graph;
    try {
        graph = graphviz::parseDot(text, budget);
    } catch (const HelperError& error) {
        throw InputError(error.what());
    }
    if (!graph.isDirected)
        throw InputError("The graph is undirected. An automaton is a digraph, with arrows written ->.");
    return graph;
}

/// Nodes named __start0 and the like; where there are none, the unseen nodes that only have unlabelled arrows out.
std::vector<bool> findStartMarkers(const graphviz::DotGraph& graph) {
    std::vector<bool> isMarker;
    isMarker.reserve(graph.nodes.size());
    for (const graphviz::DotNode& node : graph.nodes)
        isMarker.push_back(node.name.starts_with("__start"));
    if (std::ranges::count(isMarker, true) > 0)
        return isMarker;
    for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
        const DotAttributes& attributes = graph.nodes[node].attributes;
        const std::string shape = attributeOf(attributes, "shape");
        isMarker[node] = shape == "point" || shape == "none" || shape.starts_with("plain") ||
                         attributeOf(attributes, "style").starts_with("invis");
    }
    for (const graphviz::DotEdge& edge : graph.edges) {
        isMarker[edge.to] = false;
        if (const std::string label = attributeOf(edge.attributes, "label"); !label.empty() && label != "start")
            isMarker[edge.from] = false;
    }
    return isMarker;
}

} // namespace

DrawnAutomaton readDrawnAutomaton(std::string_view text, std::vector<std::string>& notes, const Budget& budget) {
    const graphviz::DotGraph graph = parseDirected(text, budget);
    const std::vector<bool> isMarker = findStartMarkers(graph);
    DrawnAutomaton drawn;
    std::vector<std::uint32_t> stateOf;
    for (const graphviz::DotNode& node : graph.nodes) {
        const bool isState = !isMarker[stateOf.size()];
        stateOf.push_back(static_cast<std::uint32_t>(drawn.states.size()));
        const bool isAccepting = attributeOf(node.attributes, "shape").starts_with("double") ||
                                 attributeOf(node.attributes, "peripheries") == "2";
        if (isState)
            drawn.states.push_back({node.name, labelLines(node.attributes, &node), isAccepting});
    }
    if (drawn.states.empty())
        throw InputError("The graph has no nodes that could be states.");

    std::size_t invisible = 0;
    for (const graphviz::DotEdge& edge : graph.edges) {
        if (isMarker[edge.to])
            throw InputError("An arrow leads into " + inQuotes(graph.nodes[edge.to].name) +
                             ", which only marks the start.");
        const auto label = edge.attributes.find("label");
        if (isMarker[edge.from])
            drawn.initial.push_back(stateOf[edge.to]);
        else if (attributeOf(edge.attributes, "style").starts_with("invis"))
            ++invisible;
        else
            drawn.arrows.push_back({stateOf[edge.from], stateOf[edge.to], labelLines(edge.attributes, nullptr),
                                    label != edge.attributes.end() && label->second.isHtml});
    }
    sortUnique(drawn.initial);
    if (drawn.initial.empty()) {
        drawn.initial = {0};
        notes.push_back("No arrow from __start0 marks the initial state, so it is the first, " +
                        inQuotes(drawn.states[0].id) + ".");
    }
    if (invisible > 0)
        notes.push_back("Invisible arrows were left out: " + formatCount(invisible) + ".");
    if (graph.hasMoreGraphs)
        notes.emplace_back("The file has more graphs after the first, which were left out.");
    return drawn;
}

std::vector<std::string> splitOutsideBrackets(std::string_view label, std::string_view separators) {
    constexpr std::string_view openers = "([{<'";
    constexpr std::string_view closers = ")]}>'";
    std::vector<std::string> parts(1);
    std::size_t kind = 0;
    std::size_t depth = 0;
    for (const char byte : label) {
        if (depth == 0 && separators.find(byte) != std::string_view::npos) {
            parts.emplace_back();
            continue;
        }
        parts.back() += byte;
        // Only the outermost kind counts: inside a predicate, < and > are no brackets.
        if (depth == 0 && openers.find(byte) != std::string_view::npos)
            kind = openers.find(byte);
        if (depth > 0 && byte == closers[kind])
            --depth;
        else if (byte == openers[kind])
            ++depth;
    }
    for (std::string& part : parts)
        part = std::string(stripped(part));
    std::erase(parts, "");
    return parts;
}

} // namespace nos
