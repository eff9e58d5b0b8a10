#pragma once

#include "widgets/automaton/diagram.h"

#include <QPainterPath>

#include <optional>

namespace nos::ui {

struct ArcShape {
    QPainterPath path; ///< ends at the arrow's tip
    QRectF label;
};

/// Where everything in a Diagram is.
struct DiagramGeometry {
    std::vector<QRectF> states;
    std::vector<ArcShape> arcs;

    /// With room for labels and initial arrows.
    QRectF bounds(const Diagram& diagram) const;
    std::optional<std::size_t> stateAt(QPointF point) const;
    /// An arc whose label holds the point, else one whose line is within `reach` of it.
    std::optional<std::size_t> arcAt(QPointF point, double reach = 6) const;
};

/// The length of the arrow that points at an initial state from its left.
inline constexpr double initialArrowLength = 22;

/// The point of a state's outline that lies towards `target`.
QPointF outlinePoint(const QRectF& state, QPointF target);
/// An arc that bulges by `bend` to its left, with its label on that side.
ArcShape curvedArc(const QRectF& from, const QRectF& to, double bend, QSizeF labelSize);
/// A loop above the state; `lift` makes room for loops inside it.
ArcShape loopArc(const QRectF& state, double lift, QSizeF labelSize);
/// From under a state, around the left side of `all`, and down onto another.
ArcShape arcAround(const QRectF& all, const QRectF& from, const QRectF& to, QSizeF labelSize);

/// Draws arcs between states at given centres. Opposite and parallel arcs, and loops, keep apart.
DiagramGeometry geometryAround(const Diagram& diagram, const std::vector<QPointF>& centres);

} // namespace nos::ui
