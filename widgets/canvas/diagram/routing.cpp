#include "widgets/canvas/diagram/routing.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"

#include <algorithm>
#include <cmath>

namespace nos::ui::canvas {

namespace {

constexpr double clearance = 5;
constexpr double stubLength = 16;
/// Past these a line stays a plain curve: the way round would cost much and explain little.
constexpr std::size_t mostNodesNear = 500;
constexpr std::size_t mostObstacles = 32;

bool crosses(QPointF a, QPointF b, const QRectF& box) {
    return clipped(QLineF(a, b), box).has_value();
}

bool crosses(const QPolygonF& line, const QRectF& box) {
    for (qsizetype i = 1; i < line.size(); ++i) {
        if (crosses(line[i - 1], line[i], box))
            return true;
    }
    return false;
}

/// By hand, since QPainterPath's own flattening grows coarse far from the origin.
QPolygonF flattened(const QPainterPath& path) {
    constexpr int pieces = 14;
    QPolygonF points;
    for (int i = 0; i < path.elementCount(); ++i) {
        if (!path.elementAt(i).isCurveTo()) {
            points << path.elementAt(i);
            continue;
        }
        const QPointF a = path.elementAt(i - 1), b = path.elementAt(i);
        const QPointF c = path.elementAt(i + 1), d = path.elementAt(i + 2);
        for (int piece = 1; piece <= pieces; ++piece) {
            const double t = double(piece) / pieces, s = 1 - t;
            points << a * (s * s * s) + b * (3 * s * s * t) + c * (3 * s * t * t) + d * (t * t * t);
        }
        i += 2;
    }
    return points;
}

/// A* over the corners of the obstacles. Empty if there is no way.
QPolygonF shortestWay(QPointF from, QPointF to, const std::vector<QRectF>& obstacles, double margin,
                      const QRectF& limits) {
    std::vector<QPointF> stops{from, to};
    for (const QRectF& obstacle : obstacles) {
        const QRectF box = grown(obstacle, margin - clearance);
        for (const QPointF corner : {box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft()}) {
            if (limits.contains(corner))
                stops.push_back(corner);
        }
    }
    constexpr double never = std::numeric_limits<double>::infinity();
    constexpr double bendCost = 12;
    std::vector<double> cost(stops.size(), never);
    std::vector<double> estimate(stops.size(), never);
    std::vector<std::size_t> previous(stops.size(), 0);
    cost[0] = estimate[0] = 0;
    while (true) {
        const auto here = static_cast<std::size_t>(std::ranges::min_element(estimate) - estimate.begin());
        if (estimate[here] == never)
            return {};
        if (here == 1)
            break;
        estimate[here] = never;
        for (std::size_t next = 1; next < stops.size(); ++next) {
            const double total = cost[here] + length(stops[next] - stops[here]) + bendCost;
            const auto blocks = [&](const QRectF& box) { return crosses(stops[here], stops[next], box); };
            if (total >= cost[next] || std::ranges::any_of(obstacles, blocks))
                continue;
            cost[next] = total;
            estimate[next] = total + length(to - stops[next]);
            previous[next] = here;
        }
    }
    QPolygonF way;
    for (std::size_t stop = 1; stop != 0; stop = previous[stop])
        way.prepend(stops[stop]);
    way.prepend(from);
    return way;
}

/// Adds obstacles only as the way meets them, since most nodes nearby never matter.
QPolygonF wayAround(QPointF from, QPointF to, std::vector<QRectF> others, double margin, const QRectF& limits) {
    std::erase_if(others, [&](const QRectF& box) { return box.contains(from) || box.contains(to); });
    std::vector<QRectF> obstacles;
    QPolygonF way{QList<QPointF>{from, to}};
    while (!way.isEmpty()) {
        const auto met =
            std::stable_partition(others.begin(), others.end(), [&](const QRectF& box) { return !crosses(way, box); });
        if (met == others.end())
            break;
        obstacles.insert(obstacles.end(), met, others.end());
        others.erase(met, others.end());
        if (obstacles.size() > mostObstacles)
            return {};
        way = shortestWay(from, to, obstacles, margin, limits);
    }
    return way;
}

/// Rounds each bend as widely as it can without cutting into the node that it goes round.
QPainterPath rounded(const QPolygonF& way, double margin) {
    QPainterPath path(way.front());
    for (qsizetype i = 1; i + 1 < way.size(); ++i) {
        const QPointF in = way[i] - way[i - 1];
        const QPointF out = way[i + 1] - way[i];
        const double sharpness = std::max(length(unit(out) - unit(in)) / 2, 0.05);
        const double radius = 1.5 * margin / sharpness;
        const double before = std::min(radius, length(in) * (i == 1 ? 1 : 0.5));
        const double after = std::min(radius, length(out) * (i + 2 == way.size() ? 1 : 0.5));
        path.lineTo(way[i] - unit(in) * before);
        path.quadTo(way[i], way[i] + unit(out) * after);
    }
    path.lineTo(way.back());
    return path;
}

/// Lines that go round the same node take different lanes; opposite lines always do.
double laneMargin(const Diagram& diagram, const Link& link) {
    const std::string& from = diagram.node(link.from).name;
    const std::string& to = diagram.node(link.to).name;
    const std::size_t pair = (std::hash<std::string>()(from) ^ std::hash<std::string>()(to)) % 2;
    return 13 + 5.0 * static_cast<double>(2 * pair + (from < to ? 0 : 1));
}

} // namespace

QPainterPath curveBetween(const Anchor& start, const Anchor& end) {
    const QPointF span = end.at - start.at;
    const auto handle = [&](QPointF normal, QPointF toward) {
        const double ahead = QPointF::dotProduct(normal, toward);
        return normal * std::min(std::max(ahead * 0.5, length(span) * 0.2), 110.0);
    };
    // In an S the lane on the right turns sooner or later than its opposite, which keeps the two apart.
    const QPointF ahead = outward(start.side);
    const double aside = QPointF::dotProduct(span, {-ahead.y(), ahead.x()});
    const double forward = QPointF::dotProduct(span, ahead);
    const bool isS = outward(end.side) == -ahead && forward > 20;
    const QPointF lane =
        isS ? ahead * (-std::clamp(aside / forward, -1.0, 1.0) * std::min(11.0, forward / 4)) : QPointF();
    QPainterPath path(start.at);
    path.cubicTo(start.at + handle(ahead, span) + lane, end.at + handle(outward(end.side), -span) + lane, end.at);
    return path;
}

Route routeLink(const Diagram& diagram, const Link& link, const Anchor& start, const Anchor& end) {
    const Anchor base{end.at + outward(end.side) * (pinRadius + arrowLength), end.side};
    Route route{start, end, curveBetween(start, base), {}};
    route.points = flattened(route.path);

    const QRectF limits = grown(diagram.node(link.from).box() | diagram.node(link.to).box(), routeReach);
    std::vector<NodeId> near = diagram.nodeIndex().within(limits, mostNodesNear);
    if (near.size() == mostNodesNear)
        return route;
    const QRectF span = grown(route.points.boundingRect(), clearance);
    const auto isInTheWay = [&](NodeId id) {
        const QRectF box = diagram.node(id).box();
        const double ownInset = diagram.node(id).isController ? controllerTip : 2;
        return box.intersects(span) &&
               crosses(route.points, grown(box, id == link.from || id == link.to ? -ownInset : clearance));
    };
    if (link.from != link.to && std::ranges::none_of(near, isInTheWay))
        return route;

    std::ranges::sort(near);
    std::vector<QRectF> boxes;
    boxes.reserve(near.size());
    for (const NodeId id : near)
        boxes.push_back(grown(diagram.node(id).box(), clearance));
    const double margin = laneMargin(diagram, link);
    const double tip = diagram.node(link.from).isController && isUpright(start.side) ? controllerTip / 2 : 0;
    QPolygonF way = wayAround(start.at + outward(start.side) * (stubLength + tip),
                              base.at + outward(end.side) * (stubLength / 2), std::move(boxes), margin, limits);
    if (way.isEmpty())
        return route;
    way.prepend(start.at);
    way.append(base.at);
    route.path = rounded(way, margin);
    route.points = flattened(route.path);
    return route;
}

} // namespace nos::ui::canvas
