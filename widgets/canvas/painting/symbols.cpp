#include "widgets/canvas/painting/symbols.h"

#include "core/control/result.h"
#include "widgets/canvas/diagram/geometry.h"

#include <QPainter>

#include <algorithm>

namespace nos::ui::canvas {

namespace {

QPen roundPen(const QColor& colour, double width) {
    return {colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

void drawStrokes(QPainter& painter, QPointF origin, std::initializer_list<QPointF> points) {
    painter.drawPolyline(QPolygonF(QList<QPointF>(points)).translated(origin));
}

} // namespace

theme::Role roleOf(NodeKind kind) {
    return kind == NodeKind::Plant     ? theme::Role::Plant
           : kind == NodeKind::Process ? theme::Role::Process
                                       : theme::Role::Controller;
}

theme::Role roleOf(LinkKind kind) {
    return kind == LinkKind::Connection ? theme::Role::Connection
           : kind == LinkKind::Reading  ? theme::Role::Reading
           : kind == LinkKind::Goal     ? theme::Role::Plant
                                        : theme::Role::Control;
}

QPainterPath outlineOf(NodeKind kind, const QRectF& box) {
    QPainterPath path;
    if (kind != NodeKind::Controller) {
        const double radius = kind == NodeKind::Plant ? std::min(14.0, box.height() / 3) : 1;
        path.addRoundedRect(box, radius, radius);
        return path;
    }
    const double tip = controllerTip * box.height() / controllerHeight;
    const double middle = box.center().y();
    path.addPolygon(QList<QPointF>{{box.left(), middle},
                                   {box.left() + tip, box.top()},
                                   {box.right() - tip, box.top()},
                                   {box.right(), middle},
                                   {box.right() - tip, box.bottom()},
                                   {box.left() + tip, box.bottom()}});
    path.closeSubpath();
    return path;
}

void drawBody(QPainter& painter, NodeKind kind, const QRectF& box, double lineWeight) {
    const double width = kind == NodeKind::Process ? 1.3 : 1.7;
    painter.setPen(roundPen(theme::colour(roleOf(kind)), width * lineWeight));
    painter.setBrush(theme::tint(roleOf(kind), theme::mode() == theme::Mode::Light ? 0.1 : 0.16));
    painter.drawPath(outlineOf(kind, box));
}

void drawLine(QPainter& painter, const QPainterPath& path, const Stroke& stroke) {
    QPen pen(stroke.colour, 1.5 * stroke.weight, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin);
    if (stroke.isDotted) {
        pen.setWidthF(1.8 * stroke.weight);
        pen.setDashPattern({1, 1.4});
    } else if (stroke.kind == LinkKind::Goal) {
        pen.setWidthF(2.4 * stroke.weight);
        pen.setCapStyle(Qt::RoundCap);
        pen.setDashPattern({0.01, 2.2});
    } else if (stroke.kind == LinkKind::Reading) {
        pen.setWidthF(1.3 * stroke.weight);
        pen.setDashPattern({4, 2.6});
    } else if (stroke.kind == LinkKind::Control) {
        pen.setWidthF(1.5 + 2.5 * stroke.weight);
        painter.strokePath(path, pen);
        pen.setColor(stroke.background);
        pen.setWidthF(1.5);
    }
    painter.strokePath(path, pen);
}

void drawArrowhead(QPainter& painter, QPointF tip, QPointF direction, const Stroke& stroke) {
    if (stroke.kind == LinkKind::Goal)
        return drawTarget(painter, tip - direction * 3, 6, stroke.colour, stroke.background);
    const double halfWidth = (stroke.kind == LinkKind::Control ? 4.6 : 3.4) * (0.6 + 0.4 * stroke.weight);
    const QPointF across = QPointF(-direction.y(), direction.x()) * halfWidth;
    const QPointF base = tip - direction * arrowLength;
    painter.setPen(roundPen(stroke.colour, 1.1 * stroke.weight));
    painter.setBrush(stroke.kind == LinkKind::Reading ? stroke.background : stroke.colour);
    painter.drawPolygon(QList<QPointF>{tip - direction, base + across, base - across});
}

void drawDisturbance(QPainter& painter, QPointF tip, QPointF direction) {
    const QColor colour = theme::colour(theme::Role::Disturbance);
    const QPointF across(-direction.y(), direction.x());
    const auto at = [&](double out, double aside) { return tip + direction * out + across * aside; };
    QPainterPath wave(at(6, 0));
    wave.lineTo(at(8, 0));
    wave.quadTo(at(10.5, 6), at(13, 0));
    wave.quadTo(at(15.5, -6), at(18, 0));
    wave.quadTo(at(20.5, 6), at(23, 0));
    painter.strokePath(wave, roundPen(colour, 1.4));
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(QList<QPointF>{at(0, 0), at(7, 3.4), at(7, -3.4)});
}

void drawFixedStub(QPainter& painter, QPointF tip, QPointF direction) {
    const QPointF end = direction * fixedStubLength;
    const QPointF across = QPointF(-direction.y(), direction.x()) * 4.5;
    painter.setPen(roundPen(theme::colour(theme::Role::MutedText), 1.5));
    drawStrokes(painter, tip, {{0, 0}, end});
    drawStrokes(painter, tip, {end + across, end - across});
}

void drawTarget(QPainter& painter, QPointF centre, double radius, const QColor& colour, const QColor& background) {
    painter.setPen(roundPen(colour, radius / 4));
    painter.setBrush(background);
    painter.drawEllipse(centre, radius, radius);
    painter.setBrush(colour);
    painter.drawEllipse(centre, radius / 3.5, radius / 3.5);
}

void drawVerdict(QPainter& painter, Verdict verdict, QPointF centre, const QColor& colour) {
    painter.setPen(roundPen(colour, 1.7));
    painter.setBrush(Qt::NoBrush);
    switch (verdict) {
    case Verdict::Solved:
        drawStrokes(painter, centre, {{-3.8, 0.2}, {-1.2, 3}, {3.8, -3.2}});
        break;
    case Verdict::Unsolved:
        drawStrokes(painter, centre, {{-3, -3}, {3, 3}});
        drawStrokes(painter, centre, {{-3, 3}, {3, -3}});
        break;
    case Verdict::Partial:
        painter.setPen(roundPen(colour, 1.2));
        painter.drawEllipse(centre, 4, 4);
        painter.setBrush(colour);
        painter.drawChord(grown(QRectF(centre, centre), 4), 90 * 16, 180 * 16);
        break;
    case Verdict::Undecided: {
        QPainterPath hook(centre + QPointF(-2.4, -2.2));
        hook.cubicTo(centre + QPointF(-1.6, -5.6), centre + QPointF(5.4, -3.6), centre + QPointF(0, 0.8));
        painter.drawPath(hook);
        drawStrokes(painter, centre, {{0, 3.7}, {0, 3.8}});
        break;
    }
    }
}

void drawProblemMark(QPainter& painter, QPointF centre) {
    const QColor colour = theme::colour(theme::Role::Error);
    painter.setPen(roundPen(theme::colour(theme::Role::Surface), 1.5));
    painter.setBrush(colour);
    painter.drawEllipse(centre, 8.5, 8.5);
    painter.setPen(roundPen(theme::textOn(colour), 2));
    drawStrokes(painter, centre, {{0, -4}, {0, 0.8}});
    drawStrokes(painter, centre, {{0, 4}, {0, 4.1}});
}

} // namespace nos::ui::canvas
