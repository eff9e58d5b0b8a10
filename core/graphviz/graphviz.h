#pragma once

#include "core/base/helper_program.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

/// Graphviz, through the helper program nos-graphviz: the library is not thread-safe, cannot be cancelled and may exit.
///
/// Every call blocks, may be made from any thread, and ends the helper and throws OutOfBudget when the budget is
/// stopped or its time is up. A budget with no time limit gets `defaultSeconds`.
namespace nos::graphviz {

inline constexpr double defaultSeconds = 60;

using Error = HelperError;

/// `Dot` takes seconds on 200 tangled nodes, and minutes on 1,000; `Sfdp` takes seconds on 5,000.
enum class Engine : std::uint8_t { Dot, Neato, Circo, Sfdp };
enum class Shape : std::uint8_t { Box, Ellipse };

/// All lengths are in one unit, such as pixels. y grows downward.
struct Point {
    double x = 0;
    double y = 0;
};

struct Node {
    double width = 0;
    double height = 0;
    Shape shape = Shape::Box;
};

struct Edge {
    std::uint32_t from = 0; ///< in Graph::nodes
    std::uint32_t to = 0;
    double labelWidth = 0; ///< room to keep for a label; 0 if there is none
    double labelHeight = 0;
};

struct Graph {
    Engine engine = Engine::Dot;
    std::vector<Node> nodes;
    std::vector<Edge> edges;
    bool routesEdges = true; ///< false is much faster, and leaves Layout::routes empty
    bool leftToRight = true; ///< for Engine::Dot; else top to bottom
    double nodeGap = 24;     ///< the least room between nodes
    double rankGap = 48;     ///< between ranks for Engine::Dot; else the room that an edge would like between its ends
};

struct Route {
    std::vector<Point> spline; ///< the start, then three points for each cubic Bézier piece; empty if there is no route
    Point tip;                 ///< of the arrowhead, which begins where the spline ends
    std::optional<Point> label; ///< its centre
};

/// The drawing lies between (0, 0) and (width, height).
struct Layout {
    std::vector<Point> centres; ///< for each node
    std::vector<Route> routes;  ///< for each edge
    double width = 0;
    double height = 0;
};

Layout layOut(const Graph& graph, const Budget& budget = {});

struct DotValue {
    std::string text;    ///< as cgraph has it: quotes are gone, but escapes such as \n and \N are still there
    bool isHtml = false; ///< it was written <like this>; `text` is without the outer brackets
};
/// Defaults are filled in; attributes whose value is empty are left out, but for the label of a node.
using DotAttributes = std::map<std::string, DotValue, std::less<>>;

struct DotNode {
    std::string name;
    DotAttributes attributes;
};

struct DotEdge {
    std::uint32_t from = 0; ///< in DotGraph::nodes
    std::uint32_t to = 0;
    DotAttributes attributes;
};

/// Nodes and edges are in the order of the file, those of subgraphs included.
struct DotGraph {
    std::string name; ///< empty if it has none
    bool isDirected = true;
    bool hasMoreGraphs = false; ///< the file goes on with another graph, which was not read
    DotAttributes attributes;
    std::vector<DotNode> nodes;
    std::vector<DotEdge> edges;
    std::vector<std::string> subgraphs; ///< their names
};

/// Reads the first graph of a DOT text. Throws InputError, with the line, if the text is not DOT or Graphviz has to
/// guess.
DotGraph parseDot(std::string_view text, const Budget& budget = {});

/// Draws a DOT text. Throws InputError if the text is not DOT.
std::string renderSvg(std::string_view dot, Engine engine = Engine::Dot, const Budget& budget = {});

} // namespace nos::graphviz
