#include "widgets/canvas/layout/arrangement.h"

#include "core/graphviz/graphviz.h"
#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/picking.h"
#include "widgets/canvas/layout/patterns.h"
#include "widgets/canvas/layout/skeleton.h"

#include <algorithm>
#include <cmath>

namespace nos::ui::canvas {

namespace {

using Vertices = Skeleton::Vertices;

constexpr std::size_t mostForLayers = 24;
constexpr std::size_t mostForAcyclicLayers = 120;
constexpr std::size_t mostForSprings = 400;
constexpr std::size_t mostForGraphviz = 3000;
constexpr double graphvizSeconds = 20;

/// Screens are wide, and springs have no sense of direction: a tall layout is made again, lying on its side.
graphviz::Layout wideLayout(graphviz::Graph graph, const Budget& budget) {
    graphviz::Layout layout = graphviz::layOut(graph, budget);
    if (graph.engine == graphviz::Engine::Dot || layout.height <= layout.width || graph.nodes.size() > mostForSprings)
        return layout;
    for (graphviz::Node& node : graph.nodes)
        std::swap(node.width, node.height);
    graphviz::Layout turned = graphviz::layOut(graph, budget);
    for (graphviz::Point& centre : turned.centres)
        std::swap(centre.x, centre.y);
    return turned.width < layout.height ? turned : layout;
}

class Arranger {
public:
    Arranger(const Diagram& diagram, Effort effort, const Budget& budget)
        : diagram_(diagram), skeleton_(diagram), effort_(effort),
          budget_(budget.withSeconds(graphvizSeconds)), result_{std::vector<QPointF>(diagram.systems().size()),
                                                                std::vector<QPointF>(diagram.controllers().size())} {}

    Arrangement run() {
        std::vector<bool> isSeated(result_.controllers.size());
        for (const Vertices& component : skeleton_.components()) {
            if (budget_.stopToken().stop_requested())
                throw OutOfBudget(Shortage::Cancelled);
            parts_.emplace_back();
            arrangeComponent(component);
            placeSharedControllers(component);
            for (const NodeId id : parts_.back().nodes) {
                if (diagram_.node(id).isController)
                    isSeated[diagram_.node(id).entry] = true;
            }
        }
        for (std::size_t entry = 0; entry < isSeated.size(); ++entry) {
            if (!isSeated[entry]) {
                parts_.emplace_back();
                put(diagram_.controllers()[entry], {});
            }
        }
        pack();
        return std::move(result_);
    }

private:
    struct Part {
        std::vector<NodeId> nodes;
        QRectF bounds;
    };

    QPointF& centreOf(NodeId id) {
        const Node& node = diagram_.node(id);
        return (node.isController ? result_.controllers : result_.systems)[node.entry];
    }

    QRectF boxOf(NodeId id) { return diagram_.node(id).box().translated(centreOf(id) - diagram_.node(id).centre); }

    void put(NodeId id, QPointF centre) {
        centreOf(id) = centre;
        parts_.back().nodes.push_back(id);
        parts_.back().bounds |= boxOf(id);
    }

    NodeId controllerOf(Skeleton::Vertex vertex) const {
        const NodeId system = diagram_.systems()[vertex];
        const NodeId controller = diagram_.partner(system);
        return controller != noId && diagram_.partner(controller) == system ? controller : noId;
    }

    Footprint footprintOf(const Vertices& vertices) const {
        Footprint footprint;
        for (const Skeleton::Vertex vertex : vertices) {
            footprint.system = footprint.system.expandedTo(diagram_.node(diagram_.systems()[vertex]).size);
            if (const NodeId controller = controllerOf(vertex); controller != noId)
                footprint.controller = footprint.controller.expandedTo(diagram_.node(controller).size);
        }
        return footprint;
    }

    void seat(const Vertices& order, const Seats& seats) {
        for (std::size_t i = 0; i < order.size(); ++i) {
            put(diagram_.systems()[order[i]], seats[i].system);
            if (const NodeId controller = controllerOf(order[i]); controller != noId)
                put(controller, seats[i].controller);
        }
    }

    void arrangeComponent(const Vertices& component) {
        const std::size_t count = component.size();
        const Footprint footprint = footprintOf(component);
        if (const Vertices ring = skeleton_.asRing(component); !ring.empty())
            return seat(ring, ringSeats(count, footprint));
        if (const Vertices line = skeleton_.asLine(component); !line.empty())
            return seat(line, lineSeats(count, footprint));
        if (count <= mostForGraphviz && effort_ == Effort::Quick)
            result_.couldBeBetter = true;
        if (count <= mostForGraphviz && effort_ == Effort::Best && result_.failure.empty() && askGraphviz(component))
            return;
        const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count))));
        // Ordering takes time in proportion to the whole network, which a small part of a huge one is not worth.
        const bool isWorthOrdering = count * 1000 >= result_.systems.size();
        seat(isWorthOrdering ? skeleton_.asGrid(component, columns) : component, gridSeats(count, columns, footprint));
    }

    /// A controller of several systems moves toward their middle, and one whose system has another finds room nearby.
    void placeSharedControllers(const Vertices& component) {
        std::vector<NodeId> shared;
        for (const Skeleton::Vertex vertex : component) {
            const NodeId system = diagram_.systems()[vertex];
            const NodeId seated = controllerOf(vertex);
            for (const NodeId id : diagram_.partners(system)) {
                if (diagram_.partner(id) == system && (id != seated || diagram_.partners(id).size() > 1))
                    shared.push_back(id);
            }
        }
        if (shared.empty())
            return;
        Part& part = parts_.back();
        SpatialIndex boxes;
        std::unordered_map<NodeId, SpatialIndex::Id> seats;
        const auto occupy = [&](NodeId id) {
            const auto seat = seats.try_emplace(id, static_cast<SpatialIndex::Id>(seats.size())).first->second;
            boxes.place(seat, boxOf(id));
        };
        std::ranges::for_each(part.nodes, occupy);
        for (const NodeId id : shared) {
            const NodeId system = diagram_.partner(id);
            const QSizeF size = diagram_.node(id).size;
            const bool isSeated = seats.contains(id);
            QPointF wanted = isSeated ? centreOf(id) - centreOf(system)
                                      : QPointF(0, -Footprint{diagram_.node(system).size, size}.controllerOffset().y());
            const std::vector<NodeId> own = diagram_.partners(id);
            wanted *= fanningDistance(own.size());
            for (const NodeId each : own)
                wanted += centreOf(each) / static_cast<double>(own.size());
            if (isSeated)
                boxes.erase(seats.at(id));
            else
                part.nodes.push_back(id);
            const QPointF fallback =
                isSeated ? centreOf(id) : QPointF(wanted.x(), part.bounds.bottom() + size.height());
            centreOf(id) = freePlaceAmong(boxes, wanted, size).value_or(fallback);
            part.bounds |= boxOf(id);
            occupy(id);
        }
    }

    graphviz::Graph graphOf(const Vertices& component) const {
        using graphviz::Engine;
        const std::size_t count = component.size();
        graphviz::Graph graph{.routesEdges = false, .nodeGap = 44, .rankGap = 76};
        for (std::uint32_t from = 0; from < count; ++from) {
            const Footprint own = footprintOf({component[from]});
            const double below =
                own.controller.isEmpty() ? 0 : own.controllerOffset().y() + own.controller.height() / 2;
            graph.nodes.push_back({std::max(own.system.width(), own.controller.width()),
                                   own.system.height() / 2 + std::max(own.system.height() / 2, below)});
            for (const Skeleton::Vertex next : skeleton_.successors(component[from])) {
                const auto to = std::ranges::lower_bound(component, next) - component.begin();
                graph.edges.push_back({from, static_cast<std::uint32_t>(to)});
            }
        }
        const bool isSparse = graph.edges.size() <= count * 3 / 2;
        if (!isSparse)
            graph.nodeGap = 54;
        const bool hasLayers =
            isSparse && (count <= mostForLayers || (count <= mostForAcyclicLayers && skeleton_.isAcyclic(component)));
        graph.engine = hasLayers ? Engine::Dot : count <= mostForSprings ? Engine::Neato : Engine::Sfdp;
        return graph;
    }

    /// A plant and its controller go to Graphviz as one box, which keeps them together.
    bool askGraphviz(const Vertices& component) {
        const graphviz::Graph graph = graphOf(component);
        graphviz::Layout layout;
        try {
            layout = wideLayout(graph, budget_);
        } catch (const graphviz::Error& error) {
            result_.failure = error.what();
            return false;
        } catch (const OutOfBudget& error) {
            if (error.shortage() == Shortage::Cancelled)
                throw;
            result_.failure = error.what();
            return false;
        }
        Seats seats;
        for (std::size_t i = 0; i < component.size(); ++i) {
            const Footprint own = footprintOf({component[i]});
            const QPointF centre(layout.centres[i].x,
                                 layout.centres[i].y - (graph.nodes[i].height - own.system.height()) / 2);
            seats.push_back({centre, centre + QPointF(0, own.controllerOffset().y())});
        }
        seat(component, seats);
        return true;
    }

    /// On shelves, the tallest first, to fill a box about as wide as a screen is.
    void pack() {
        constexpr double gap = 70;
        double area = 0;
        double width = 0;
        for (const Part& part : parts_) {
            area += (part.bounds.width() + gap) * (part.bounds.height() + gap);
            width = std::max(width, part.bounds.width());
        }
        width = std::max(width, std::sqrt(area * 2));
        std::ranges::stable_sort(parts_, {}, [](const Part& part) { return -part.bounds.height(); });
        QPointF corner;
        double bottom = 0;
        for (const Part& part : parts_) {
            if (corner.x() > 0 && corner.x() + part.bounds.width() > width)
                corner = {0, bottom + gap};
            const QPointF shift = snapped(corner - part.bounds.topLeft());
            for (const NodeId id : part.nodes)
                centreOf(id) = snapped(centreOf(id) + shift);
            bottom = std::max(bottom, corner.y() + part.bounds.height());
            corner.rx() += part.bounds.width() + gap;
        }
    }

    const Diagram& diagram_;
    Skeleton skeleton_;
    Effort effort_;
    Budget budget_;
    Arrangement result_;
    std::vector<Part> parts_;
};

} // namespace

Arrangement arrange(const Diagram& diagram, Effort effort, const Budget& budget) {
    return Arranger(diagram, effort, budget).run();
}

} // namespace nos::ui::canvas
