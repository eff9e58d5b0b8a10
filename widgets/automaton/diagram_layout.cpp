#include "widgets/automaton/diagram_layout.h"

#include "core/graphviz/graphviz.h"
#include "widgets/automaton/diagram_painter.h"
#include "widgets/automaton/label_placement.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nos::ui {
namespace {

constexpr double layoutSeconds = 8;
constexpr std::size_t mostArcsForDot = 600;
constexpr std::size_t mostArcsToClearLabels = 200;
constexpr std::size_t mostArcsToTryTwice = 120;

/// For each state, the fewest arcs from an initial one; what none reaches starts from 0 again.
std::vector<std::size_t> depthsOf(const Diagram& diagram) {
    const std::size_t count = diagram.states.size();
    std::vector<std::vector<std::size_t>> next(count);
    for (const DiagramArc& arc : diagram.arcs)
        next[arc.from].push_back(arc.to);
    std::vector<std::size_t> depths(count, count);
    std::vector<std::size_t> queue;
    const auto visit = [&](std::size_t state, std::size_t depth) {
        if (depths[state] == count) {
            depths[state] = depth;
            queue.push_back(state);
        }
    };
    for (std::size_t state = 0; state < count; ++state)
        if (diagram.states[state].isInitial || diagram.states[state].shape == DiagramState::Shape::Point)
            visit(state, 0);
    for (std::size_t head = 0, unseen = 0; head < count; ++head) {
        while (head == queue.size())
            visit(unseen++, 0);
        for (const std::size_t to : next[queue[head]])
            visit(to, depths[queue[head]] + 1);
    }
    return depths;
}

/// The room that any one state needs, with a label beside it.
QSizeF cellSize(const Diagram& diagram) {
    QSizeF state(0, 0);
    QSizeF label(0, 0);
    for (const DiagramState& each : diagram.states)
        state = state.expandedTo(stateSize(each));
    for (const DiagramArc& arc : diagram.arcs)
        label = label.expandedTo(labelSize(arc.label));
    return state + label + QSizeF(24, 22);
}

double fittedScale(const Diagram& diagram, const DiagramGeometry& geometry, QSizeF room) {
    const QSizeF size = geometry.bounds(diagram).size();
    return std::min({1.0, room.width() / size.width(), room.height() / size.height()});
}

/// A chain of states, wound into rows, which may lead back from its end to near its start. None for another diagram.
std::optional<DiagramGeometry> windingLayout(const Diagram& diagram, QSizeF room) {
    const std::vector<std::size_t> depths = depthsOf(diagram);
    const std::size_t count = depths.size();
    if (std::ranges::max(depths) + 1 != count)
        return {};
    const QSizeF cell = cellSize(diagram);
    const double shape = (room.width() / cell.width()) / (room.height() / cell.height());
    const auto columns = static_cast<std::size_t>(std::max(2.0, std::ceil(std::sqrt(count * shape))));
    std::optional<std::size_t> wayBack;
    bool hasLoops = false;
    for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
        const DiagramArc& arc = diagram.arcs[index];
        if (depths[arc.to] == depths[arc.from] + 1)
            continue;
        if (depths[arc.to] >= columns)
            return {};
        if (arc.from == arc.to)
            hasLoops = true;
        else if (depths[arc.from] + 1 < count || std::exchange(wayBack, index))
            return {};
    }
    if (wayBack && hasLoops)
        return {};
    std::vector<QPointF> centres;
    for (const std::size_t depth : depths) {
        const std::size_t row = depth / columns;
        const std::size_t column = row % 2 == 0 ? depth % columns : columns - 1 - depth % columns;
        centres.emplace_back(column * cell.width(), row * cell.height());
    }
    DiagramGeometry geometry = geometryAround(diagram, centres);
    if (wayBack) {
        const DiagramArc& arc = diagram.arcs[*wayBack];
        geometry.arcs[*wayBack] = {};
        geometry.arcs[*wayBack] = arcAround(geometry.bounds(diagram), geometry.states[arc.from],
                                            geometry.states[arc.to], labelSize(arc.label));
    }
    return geometry;
}

QPointF toPoint(const graphviz::Point& point) {
    return {point.x, point.y};
}

void followRoute(ArcShape& shape, const graphviz::Route& route, const QRectF& from, const QRectF& to) {
    if (route.spline.size() < 4)
        return;
    // Graphviz knows the states as boxes or ellipses, so both ends are moved to the true outlines.
    shape.path = QPainterPath(outlinePoint(from, toPoint(route.spline.front())));
    for (std::size_t at = 1; at + 2 < route.spline.size(); at += 3)
        shape.path.cubicTo(toPoint(route.spline[at]), toPoint(route.spline[at + 1]), toPoint(route.spline[at + 2]));
    shape.path.lineTo(outlinePoint(to, toPoint(route.tip)));
    if (route.label)
        shape.label.moveCenter(toPoint(*route.label));
}

DiagramGeometry graphvizLayout(const Diagram& diagram, bool leftToRight, const Budget& budget) {
    const bool isSmall = diagram.arcs.size() <= mostArcsForDot;
    graphviz::Graph graph{.engine = isSmall ? graphviz::Engine::Dot : graphviz::Engine::Sfdp,
                          .routesEdges = isSmall,
                          .leftToRight = leftToRight,
                          .nodeGap = 20,
                          .rankGap = isSmall ? 26.0 : 90.0};
    for (const DiagramState& state : diagram.states) {
        const QSizeF size = stateSize(state);
        const bool isRound = 2 * cornerRadius({{}, size}) >= size.width();
        graph.nodes.push_back({size.width(), size.height(), isRound ? graphviz::Shape::Ellipse : graphviz::Shape::Box});
    }
    for (const DiagramArc& arc : diagram.arcs) {
        const QSizeF size = isSmall ? labelSize(arc.label) : QSizeF(0, 0);
        graph.edges.push_back(
            {static_cast<std::uint32_t>(arc.from), static_cast<std::uint32_t>(arc.to), size.width(), size.height()});
    }
    const graphviz::Layout layout = graphviz::layOut(graph, budget);
    std::vector<QPointF> centres;
    std::ranges::transform(layout.centres, std::back_inserter(centres), toPoint);
    DiagramGeometry geometry = geometryAround(diagram, centres);
    for (std::size_t arc = 0; arc < layout.routes.size(); ++arc)
        followRoute(geometry.arcs[arc], layout.routes[arc], geometry.states[diagram.arcs[arc].from],
                    geometry.states[diagram.arcs[arc].to]);
    if (diagram.arcs.size() <= mostArcsToClearLabels)
        clearLabels(geometry);
    return geometry;
}

} // namespace

DiagramGeometry layOut(const Diagram& diagram, QSizeF room, const std::stop_token& stop) {
    if (diagram.states.size() < 2)
        return plainLayout(diagram);
    const Budget budget = Budget(stop).withSeconds(layoutSeconds);
    std::optional<DiagramGeometry> best;
    const auto consider = [&](std::optional<DiagramGeometry> other) {
        // Left to right reads best, so another way has to be clearly larger.
        if (other && fittedScale(diagram, *other, room) > 1.15 * fittedScale(diagram, *best, room))
            best = std::move(other);
    };
    try {
        best = graphvizLayout(diagram, true, budget);
        if (!room.isEmpty())
            consider(windingLayout(diagram, room));
        if (!room.isEmpty() && fittedScale(diagram, *best, room) < 0.85 && diagram.arcs.size() <= mostArcsToTryTwice)
            consider(graphvizLayout(diagram, false, budget));
    } catch (const graphviz::Error&) {
        // The layout so far, or the plain one, will do.
    } catch (const OutOfBudget&) {
    }
    return best ? std::move(*best) : plainLayout(diagram);
}

DiagramGeometry plainLayout(const Diagram& diagram) {
    const std::vector<std::size_t> depths = depthsOf(diagram);
    const QSizeF cell = cellSize(diagram) + QSizeF(16, 24);
    std::vector<double> heights(depths.size());
    for (const std::size_t depth : depths)
        ++heights[depth];
    std::vector<double> placed(depths.size());
    std::vector<QPointF> centres;
    centres.reserve(depths.size());
    for (const std::size_t depth : depths)
        centres.emplace_back(depth * cell.width(), (placed[depth]++ - heights[depth] / 2) * cell.height());
    DiagramGeometry geometry = geometryAround(diagram, centres);
    for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
        const DiagramArc& arc = diagram.arcs[index];
        const double skipped = std::abs(centres[arc.to].x() - centres[arc.from].x()) / cell.width() +
                               std::abs(centres[arc.to].y() - centres[arc.from].y()) / cell.height() - 1;
        const bool mayCrossStates = depths[arc.to] != depths[arc.from] + 1 && skipped > 0.5;
        if (mayCrossStates)
            geometry.arcs[index] =
                curvedArc(geometry.states[arc.from], geometry.states[arc.to], 40 + 12 * skipped, labelSize(arc.label));
    }
    return geometry;
}

} // namespace nos::ui
