#include "core/graphviz/graphviz.h"

#include "core/base/text.h"
#include "core/model/problem.h"
#include "core/model/value.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace nos::graphviz {
namespace {

constexpr double pointsPerInch = 72;
constexpr int notDotCode = 2;

std::string nameOf(Engine engine) {
    constexpr std::array<const char*, 4> names{"dot", "neato", "circo", "sfdp"};
    return names.at(static_cast<std::size_t>(engine));
}

/// Reads what the helper wrote: numbers, each followed by a space, and texts after their length.
class Reply {
public:
    explicit Reply(std::string text) : text_(std::move(text)) {}

    double number() {
        const std::size_t end = text_.find(' ', at_);
        const auto found = parseNumber(std::string_view(text_).substr(at_, end - at_));
        if (end == std::string::npos || !found)
            fail();
        at_ = end + 1;
        return *found;
    }
    std::uint32_t below(std::size_t limit) {
        const double found = number();
        if (found < 0 || found >= static_cast<double>(limit))
            fail();
        return static_cast<std::uint32_t>(found);
    }
    std::uint32_t count() { return below(text_.size() - at_); }
    bool flag() { return below(2) == 1; }
    Point point() { return {number(), number()}; }
    std::string text() {
        const std::size_t length = count();
        if (length > text_.size() - at_)
            fail();
        at_ += length;
        return text_.substr(at_ - length, length);
    }
    DotAttributes attributes() {
        DotAttributes found;
        for (std::uint32_t left = count(); left > 0; --left) {
            std::string name = text();
            found[std::move(name)] = {text(), flag()};
        }
        return found;
    }

private:
    [[noreturn]] static void fail() { throw Error("Graphviz gave an answer that cannot be read."); }

    std::string text_;
    std::size_t at_ = 0;
};

/// From "Error: syntax error in line 3 near '->'", or a warning of that form.
InputError syntaxError(std::string_view message) {
    constexpr std::string_view beforeLine = "in line ";
    for (const std::string_view before : {"Error: ", "Warning: "}) {
        if (const std::size_t at = message.find(before); at != std::string_view::npos) {
            message.remove_prefix(at + before.size());
            break;
        }
    }
    message = message.substr(0, message.find('\n'));
    std::size_t line = 0;
    if (const std::size_t at = message.find(beforeLine); at != std::string_view::npos)
        std::from_chars(message.data() + at + beforeLine.size(), message.data() + message.size(), line);
    const std::string cause = withReplaced(withReplaced(trimmed(message), " of input", ""), " of <stdin>", "");
    if (containsAny(cause, {"ambiguity"}))
        return InputError("Graphviz finds a " + cause + ". Put the name in quotes.", line);
    return InputError("This is not a DOT graph: " + cause + ".", line);
}

std::string ask(const std::vector<std::string>& arguments, std::string_view input, const Budget& budget) {
    HelperOutput output = runHelper(findHelper("nos-graphviz"), arguments, input,
                                    budget.secondsLeft() ? budget : budget.withSeconds(defaultSeconds));
    if (output.exitCode == notDotCode)
        throw syntaxError(output.errors);
    if (output.exitCode != 0)
        throw Error("Graphviz failed: " + std::string(trimmed(output.errors)));
    return std::move(output.out);
}

std::string inches(double points) {
    return '"' + formatNumber(tidy(std::max(points, 1.0) / pointsPerInch)) + '"';
}

std::string graphSettings(const Graph& graph) {
    std::string dot = graph.routesEdges ? "splines=true;\n" : "splines=none;\n";
    if (graph.engine == Engine::Dot)
        return dot + "rankdir=" + (graph.leftToRight ? "LR" : "TB") + "; nodesep=" + inches(graph.nodeGap) +
               "; ranksep=" + inches(graph.rankGap) + ";\n";
    return dot + "overlap=false; pack=true; mindist=" + inches(graph.nodeGap) + "; sep=\"+" +
           formatNumber(std::ceil(graph.nodeGap / 2)) + "\";\n";
}

bool hasLabel(const Edge& edge) {
    return edge.labelWidth > 0 && edge.labelHeight > 0;
}

/// An empty table is the one label whose size does not depend on fonts.
std::string labelOfSize(const Edge& edge) {
    const auto size = [](double length) { return formatNumber(std::ceil(std::clamp(length, 8.0, 60000.0))); };
    return "<<TABLE BORDER=\"0\" CELLPADDING=\"0\" CELLSPACING=\"0\" FIXEDSIZE=\"TRUE\" WIDTH=\"" +
           size(edge.labelWidth) + "\" HEIGHT=\"" + size(edge.labelHeight) + "\"><TR><TD></TD></TR></TABLE>>";
}

/// Dot routes other edges through the label of a loop, but never through a node. So these loops are laid out as a node
/// of the label's size, beside their own: those that have a label, and are the only loop of their node.
std::vector<std::size_t> loopsWithOwnRoom(const Graph& graph) {
    std::vector<std::size_t> loops;
    if (graph.engine != Engine::Dot || !graph.routesEdges)
        return loops;
    std::vector<std::size_t> loopCounts(graph.nodes.size());
    for (const Edge& edge : graph.edges)
        loopCounts.at(edge.from) += edge.from == edge.to ? 1 : 0;
    for (std::size_t index = 0; index < graph.edges.size(); ++index) {
        if (const Edge& edge = graph.edges[index]; edge.from == edge.to && hasLabel(edge) && loopCounts[edge.from] == 1)
            loops.push_back(index);
    }
    return loops;
}

std::string nodeLine(std::size_t index, const Node& node) {
    return std::to_string(index) + " [shape=" + (node.shape == Shape::Box ? "box" : "ellipse") +
           ", width=" + inches(node.width) + ", height=" + inches(node.height) + "];\n";
}

std::string edgeLine(const Graph& graph, const Edge& edge) {
    const Node& from = graph.nodes.at(edge.from);
    const Node& to = graph.nodes.at(edge.to);
    const double reach = (std::max(from.width, from.height) + std::max(to.width, to.height)) / 2;
    return std::to_string(edge.from) + " -> " + std::to_string(edge.to) + " [len=" + inches(reach + graph.rankGap) +
           (hasLabel(edge) ? ", label=" + labelOfSize(edge) : "") + "];\n";
}

/// Ties the label's node to the loop's: above it if ranks run left to right, else to its right.
std::string loopLine(const Graph& graph, std::size_t node, std::size_t label) {
    const auto [first, second] = graph.leftToRight ? std::pair(label, node) : std::pair(node, label);
    return "{rank=same; " + std::to_string(first) + " -> " + std::to_string(second) + " [weight=100];}\n";
}

/// The labels of `loops` follow the graph's own nodes.
std::string toDot(const Graph& graph, std::span<const std::size_t> loops) {
    std::string dot = "digraph {\n" + graphSettings(graph) + "node [fixedsize=true, label=\"\"];\n";
    for (std::size_t index = 0; index < graph.nodes.size(); ++index)
        dot += nodeLine(index, graph.nodes[index]);
    for (std::size_t loop = 0; loop < loops.size(); ++loop) {
        const Edge& edge = graph.edges[loops[loop]];
        dot += nodeLine(graph.nodes.size() + loop, {edge.labelWidth, edge.labelHeight});
    }
    for (std::size_t index = 0, loop = 0; index < graph.edges.size(); ++index) {
        const bool hasOwnRoom = loop < loops.size() && loops[loop] == index;
        dot += hasOwnRoom ? loopLine(graph, graph.edges[index].from, graph.nodes.size() + loop++)
                          : edgeLine(graph, graph.edges[index]);
    }
    return dot + "}\n";
}

/// A loop that reaches from its node, at `centre`, to its label.
Route loopRoute(const Graph& graph, const Edge& edge, Point centre, Point label) {
    const bool isUpright = graph.leftToRight;
    const Node& node = graph.nodes[edge.from];
    const double offset = isUpright ? label.y - centre.y : label.x - centre.x;
    const double foot = (isUpright ? node.height : node.width) / 2;
    const double reach = std::abs(offset) - foot - (isUpright ? edge.labelHeight : edge.labelWidth) / 2;
    const auto at = [&](double out, double aside) {
        const double along = std::copysign(foot + out, offset);
        return isUpright ? Point{centre.x + aside, centre.y + along} : Point{centre.x + along, centre.y + aside};
    };
    const double peak = 1.25 * reach;
    return {{at(0, -8), at(peak, -20), at(peak, 17), at(0.3 * reach, 10)}, at(0, 8), label};
}

Route readRoute(Reply& reply) {
    Route route;
    route.spline.resize(reply.count());
    for (Point& point : route.spline)
        point = reply.point();
    route.tip = reply.point();
    if (reply.flag())
        route.label = reply.point();
    return route;
}

} // namespace

Layout layOut(const Graph& graph, const Budget& budget) {
    if (graph.nodes.empty())
        return {};
    const std::vector<std::size_t> loops = loopsWithOwnRoom(graph);
    Reply reply(ask({"layout", nameOf(graph.engine)}, toDot(graph, loops), budget));
    Layout layout;
    layout.width = reply.number();
    layout.height = reply.number();
    layout.centres.resize(graph.nodes.size() + loops.size());
    for (Point& centre : layout.centres)
        centre = reply.point();
    layout.routes.resize(graph.routesEdges ? graph.edges.size() : 0);
    for (Route& route : layout.routes)
        route = readRoute(reply);
    for (std::size_t loop = 0; loop < loops.size(); ++loop) {
        const Edge& edge = graph.edges[loops[loop]];
        layout.routes[loops[loop]] =
            loopRoute(graph, edge, layout.centres[edge.from], layout.centres[graph.nodes.size() + loop]);
    }
    layout.centres.resize(graph.nodes.size());
    return layout;
}

DotGraph parseDot(std::string_view text, const Budget& budget) {
    Reply reply(ask({"parse"}, text, budget));
    DotGraph graph{reply.text(), reply.flag(), reply.flag(), reply.attributes()};
    graph.nodes.resize(reply.count());
    for (DotNode& node : graph.nodes)
        node = {reply.text(), reply.attributes()};
    graph.edges.resize(reply.count());
    for (DotEdge& edge : graph.edges)
        edge = {reply.below(graph.nodes.size()), reply.below(graph.nodes.size()), reply.attributes()};
    graph.subgraphs.resize(reply.count());
    for (std::string& name : graph.subgraphs)
        name = reply.text();
    return graph;
}

std::string renderSvg(std::string_view dot, Engine engine, const Budget& budget) {
    return ask({"svg", nameOf(engine)}, dot, budget);
}

} // namespace nos::graphviz
