#include "widgets/automaton/diagram_geometry.h"

#include "widgets/automaton/diagram_painter.h"

#include <QLineF>
#include <QPainterPathStroker>

#include <array>
#include <cmath>
#include <map>

namespace nos::ui {
namespace {

bool isInsideOutline(const QRectF& state, QPointF point) {
    const double radius = cornerRadius(state);
    const double dx = std::max(0.0, std::abs(point.x() - state.center().x()) - (state.width() / 2 - radius));
    const double dy = std::max(0.0, std::abs(point.y() - state.center().y()) - (state.height() / 2 - radius));
    return std::hypot(dx, dy) <= radius;
}

QRectF centredRect(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

} // namespace

QRectF DiagramGeometry::bounds(const Diagram& diagram) const {
    QRectF all;
    for (std::size_t state = 0; state < states.size(); ++state)
        all |= states[state].adjusted(diagram.states[state].isInitial ? -initialArrowLength : 0, 0, 0, 0);
    for (const ArcShape& arc : arcs)
        all |= arc.path.boundingRect() | arc.label;
    return all;
}

std::optional<std::size_t> DiagramGeometry::stateAt(QPointF point) const {
    for (std::size_t state = states.size(); state-- > 0;)
        if (isInsideOutline(states[state], point))
            return state;
    return {};
}

std::optional<std::size_t> DiagramGeometry::arcAt(QPointF point, double reach) const {
    for (std::size_t arc = 0; arc < arcs.size(); ++arc)
        if (arcs[arc].label.contains(point))
            return arc;
    QPainterPathStroker stroker;
    stroker.setWidth(2 * reach);
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
        const QPainterPath& path = arcs[arc].path;
        if (path.controlPointRect().adjusted(-reach, -reach, reach, reach).contains(point) &&
            stroker.createStroke(path).contains(point))
            return arc;
    }
    return {};
}

QPointF outlinePoint(const QRectF& state, QPointF target) {
    QLineF ray(state.center(), target == state.center() ? target + QPointF(1, 0) : target);
    ray.setLength(state.width() + state.height());
    double inside = 0;
    double outside = 1;
    for (int round = 0; round < 14; ++round) {
        const double middle = (inside + outside) / 2;
        (isInsideOutline(state, ray.pointAt(middle)) ? inside : outside) = middle;
    }
    return ray.pointAt(outside);
}

ArcShape curvedArc(const QRectF& from, const QRectF& to, double bend, QSizeF labelSize) {
    const QPointF along = to.center() - from.center();
    const double length = std::hypot(along.x(), along.y());
    QPointF side = length < 1 ? QPointF(0, -1) : QPointF(along.y(), -along.x()) / length;
    const QPointF control = (from.center() + to.center()) / 2 + 2 * bend * side;
    ArcShape shape;
    if (bend == 0) {
        shape.path.moveTo(outlinePoint(from, to.center()));
        shape.path.lineTo(outlinePoint(to, from.center()));
        side = side.y() > 0 ? -side : side;
    } else {
        shape.path.moveTo(outlinePoint(from, control));
        shape.path.quadTo(control, outlinePoint(to, control));
    }
    const double clearance = 3 + (std::abs(side.x()) * labelSize.width() + std::abs(side.y()) * labelSize.height()) / 2;
    shape.label = centredRect(shape.path.pointAtPercent(0.5) + side * (bend < 0 ? -clearance : clearance), labelSize);
    return shape;
}

ArcShape loopArc(const QRectF& state, double lift, QSizeF labelSize) {
    const double spread = 20 + lift / 2;
    const QPointF peak(state.center().x(), state.top() - 36 - lift * 4 / 3);
    const QPointF foot(state.center().x(), state.top());
    ArcShape shape;
    shape.path.moveTo(outlinePoint(state, foot - QPointF(9, 0)));
    shape.path.cubicTo(peak - QPointF(spread, 0), peak + QPointF(spread, 0), outlinePoint(state, foot + QPointF(9, 0)));
    shape.label = centredRect({peak.x(), shape.path.boundingRect().top() - 2 - labelSize.height() / 2}, labelSize);
    return shape;
}

ArcShape arcAround(const QRectF& all, const QRectF& from, const QRectF& to, QSizeF labelSize) {
    constexpr double gap = 22;
    constexpr double radius = 12;
    const QRectF way = all.adjusted(-gap / 2, -gap, 0, gap);
    const std::array corners{QPointF(from.center().x(), way.bottom()), way.bottomLeft(), way.topLeft(),
                             QPointF(to.center().x(), way.top()), QPointF(to.center().x(), to.top())};
    ArcShape shape{QPainterPath({from.center().x(), from.bottom()}), {{}, labelSize}};
    const auto towards = [](QPointF corner, QPointF other) {
        QLineF line(corner, other);
        line.setLength(radius);
        return line.p2();
    };
    for (std::size_t at = 0; at + 1 < corners.size(); ++at) {
        shape.path.lineTo(towards(corners[at], shape.path.currentPosition()));
        shape.path.quadTo(corners[at], towards(corners[at], corners[at + 1]));
    }
    shape.path.lineTo(corners.back());
    shape.label.moveCenter({(way.left() + to.center().x()) / 2, way.top() - labelSize.height() / 2 - 1});
    return shape;
}

DiagramGeometry geometryAround(const Diagram& diagram, const std::vector<QPointF>& centres) {
    DiagramGeometry geometry;
    for (std::size_t state = 0; state < diagram.states.size(); ++state)
        geometry.states.push_back(centredRect(centres[state], stateSize(diagram.states[state])));

    // For each ordered pair of states, the room that its arcs have taken so far.
    std::map<std::pair<std::size_t, std::size_t>, double> taken;
    for (const DiagramArc& arc : diagram.arcs)
        taken[{arc.from, arc.to}] = 0;
    for (const DiagramArc& arc : diagram.arcs) {
        const QSizeF size = labelSize(arc.label);
        double& room = taken[{arc.from, arc.to}];
        if (arc.from == arc.to) {
            geometry.arcs.push_back(loopArc(geometry.states[arc.from], room, size));
        } else {
            const double bend = room + (taken.contains({arc.to, arc.from}) ? 14 : 0);
            geometry.arcs.push_back(curvedArc(geometry.states[arc.from], geometry.states[arc.to], bend, size));
        }
        room += size.height() + 10;
    }
    return geometry;
}

} // namespace nos::ui
