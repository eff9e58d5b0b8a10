#pragma once

#include "widgets/canvas/painting/marks.h"
#include "widgets/theme/theme.h"

class QPainter;

/// The shapes that carry meaning. They are paths, not icons, so they stay sharp in a vector picture.
namespace nos::ui::canvas {

theme::Role roleOf(NodeKind kind);
theme::Role roleOf(LinkKind kind);

/// A process is square, a plant round, and a controller pointed.
QPainterPath outlineOf(NodeKind kind, const QRectF& box);
/// Fills the outline, and draws it.
void drawBody(QPainter& painter, NodeKind kind, const QRectF& box, double lineWeight = 1);

struct Stroke {
    LinkKind kind = LinkKind::Connection;
    QColor colour;
    QColor background;
    double weight = 1;
    bool isDotted = false; ///< whatever its kind
};

/// A connection is solid, a reading dashed, a control double, and a goal line a row of dots.
void drawLine(QPainter& painter, const QPainterPath& path, const Stroke& stroke);
/// A goal line ends in a target.
void drawArrowhead(QPainter& painter, QPointF tip, QPointF direction, const Stroke& stroke);
/// A wavy arrow that comes from `direction`.
void drawDisturbance(QPainter& painter, QPointF tip, QPointF direction);
/// A stub that comes from `direction` and is barred at its far end, `fixedStubLength` away.
void drawFixedStub(QPainter& painter, QPointF tip, QPointF direction);
inline constexpr double fixedStubLength = 9;
void drawTarget(QPainter& painter, QPointF centre, double radius, const QColor& colour, const QColor& background);

void drawVerdict(QPainter& painter, Verdict verdict, QPointF centre, const QColor& colour);
void drawProblemMark(QPainter& painter, QPointF centre);

} // namespace nos::ui::canvas
