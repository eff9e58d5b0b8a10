#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <QLineF>

#include <string_view>

namespace nos {
struct Controller;
}

/// Sizes and shapes. Nothing here asks a font, so a layout is the same on every machine and may be made on any thread.
namespace nos::ui::canvas {

inline constexpr double gridStep = 10;
inline constexpr double pinRadius = 3.5;
inline constexpr double pinPitch = 16;
inline constexpr double arrowLength = 9;
inline constexpr double titleSize = 13;
inline constexpr double labelSize = 10.5;
inline constexpr double labelInset = 8;
/// The ends of an upright side hold no pins: the names of the top and bottom pins are there.
inline constexpr double cornerRoom = 14;
/// How far a controller's tips stand out.
inline constexpr double controllerTip = 13;
/// The ends of its top and bottom that hold no pins.
inline constexpr double controllerCornerRoom = controllerTip + 4;
inline constexpr double controllerHeight = 64;
/// A longer port name is cut short at a controller's tip.
inline constexpr double widestTipLabel = 40;
/// How far a route may stray from the box around its two nodes.
inline constexpr double routeReach = 110;

/// A generous guess at the width of a text.
double textWidth(std::string_view text, double fontSize);
double portLabelWidth(std::string_view name);
/// What a pin takes of a top or bottom side.
double levelPinWidth(double labelWidth);
QSizeF systemSize(std::string_view name, const Interface& interface);
QSizeF controllerSize(const Controller& controller);

QPointF outward(Side side);
inline bool isUpright(Side side) {
    return side == Side::Left || side == Side::Right;
}
/// From the centre to the side.
inline double halfExtent(QSizeF size, Side side) {
    return (isUpright(side) ? size.width() : size.height()) / 2;
}
/// The side of `box` that faces `other`.
Side facingSide(const QRectF& box, const QRectF& other);

double length(QPointF vector);
/// Of length 1, or null.
QPointF unit(QPointF vector);
QRectF grown(const QRectF& box, double margin);
QPointF snapped(QPointF point);
/// The part of the line that lies in the box, if any.
std::optional<QLineF> clipped(const QLineF& line, const QRectF& box);
double distanceTo(const QPolygonF& line, QPointF point);

} // namespace nos::ui::canvas
