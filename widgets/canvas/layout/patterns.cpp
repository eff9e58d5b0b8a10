#include "widgets/canvas/layout/patterns.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace nos::ui::canvas {

namespace {

constexpr QPointF lineRoom(66, 52);

QPointF scaled(QPointF point, QPointF factors) {
    return {point.x() * factors.x(), point.y() * factors.y()};
}

/// Two boxes of size 1 are apart when this, of their offset, is at least 1.
double boxDistance(QPointF offset) {
    return std::max(std::abs(offset.x()), std::abs(offset.y()));
}

/// Outward, either squarely off a side or off a corner: the lines to a controller are then straight, or have one bend.
QPointF reach(QPointF direction) {
    const QPointF signs(direction.x() < 0 ? -1 : 1, direction.y() < 0 ? -1 : 1);
    if (boxDistance(direction) < 0.87)
        return signs * 0.84;
    return std::abs(direction.x()) > std::abs(direction.y()) ? QPointF(signs.x(), 0) : QPointF(0, signs.y());
}

Seats circleSeats(std::size_t count, const Footprint& footprint, double leastRadius, double turn) {
    std::vector<QPointF> directions;
    for (std::size_t i = 0; i < count; ++i) {
        const double angle = 2 * std::numbers::pi * (static_cast<double>(i) + turn) / static_cast<double>(count);
        directions.emplace_back(std::sin(angle), -std::cos(angle));
    }
    double radius = leastRadius;
    for (std::size_t i = 0; count > 1 && i < count; ++i)
        radius = std::max(radius, 1 / boxDistance(directions[i] - directions[(i + 1) % count]));
    const QPointF offset = footprint.controllerOffset();
    Seats seats;
    for (const QPointF direction : directions) {
        const QPointF centre = scaled(direction * radius, footprint.pitch());
        seats.push_back({centre, centre + scaled(reach(direction), offset)});
    }
    return seats;
}

/// With room for a controller off the lower right corner, which leaves the ways to all four neighbours clear.
QPointF latticePitch(const Footprint& footprint) {
    if (footprint.controller.isEmpty())
        return footprint.pitch();
    return {footprint.system.width() + footprint.controller.width() + 2 * 44,
            footprint.system.height() + footprint.controller.height() + 2 * 44};
}

} // namespace

QPointF Footprint::controllerOffset() const {
    return QPointF(system.width() + controller.width(), system.height() + controller.height()) / 2 + lineRoom;
}

QPointF Footprint::pitch() const {
    return QPointF(std::max(system.width(), controller.width()), system.height()) + lineRoom;
}

Seats ringSeats(std::size_t count, const Footprint& footprint) {
    return circleSeats(count, footprint, 1.05, 0);
}

Seats lineSeats(std::size_t count, const Footprint& footprint) {
    const auto winding = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count) * 1.5)));
    const std::size_t columns = count <= 6 ? count : winding;
    const double below = footprint.controller.isEmpty() ? 0 : footprint.controllerOffset().y();
    const QPointF pitch = footprint.pitch() + QPointF(0, below);
    Seats seats;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t row = i / columns;
        const std::size_t column = row % 2 == 0 ? i % columns : columns - 1 - i % columns;
        const QPointF centre = scaled(QPointF(static_cast<double>(column), static_cast<double>(row)), pitch);
        // Where the line turns, the controller steps aside.
        const bool turns = i % columns == columns - 1 && i + 1 < count;
        const double aside = turns ? footprint.controllerOffset().x() * (row % 2 == 0 ? 1 : -1) : 0;
        seats.push_back({centre, centre + QPointF(aside, below)});
    }
    return seats;
}

Seats gridSeats(std::size_t count, std::size_t columns, const Footprint& footprint) {
    const QPointF pitch = latticePitch(footprint);
    Seats seats;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t row = i / columns;
        const QPointF centre = scaled(QPointF(static_cast<double>(i % columns), static_cast<double>(row)), pitch);
        seats.push_back({centre, centre + pitch / 2});
    }
    return seats;
}

Seats starSeats(std::size_t count, const Footprint& footprint) {
    if (count == 0)
        return {};
    // The middle one's controller sits above it, in the gap between the first leaf and the last.
    Seats seats = circleSeats(count - 1, footprint, footprint.controller.isEmpty() ? 1.3 : 2.1, 0.5);
    seats.insert(seats.begin(), {{}, {0, -footprint.controllerOffset().y()}});
    return seats;
}

Seats treeSeats(std::size_t count, std::size_t children, const Footprint& footprint) {
    std::vector<std::size_t> levelStarts{0};
    while (levelStarts.back() < count)
        levelStarts.push_back(levelStarts.back() * children + 1);
    const QPointF offset = footprint.controller.isEmpty() ? QPointF() : footprint.controllerOffset();
    const QPointF pitch = footprint.pitch() + QPointF(0, 40);
    Seats seats;
    double spacing = pitch.x() * std::pow(static_cast<double>(children), static_cast<double>(levelStarts.size()) - 2);
    for (std::size_t level = 0; level + 1 < levelStarts.size(); ++level) {
        const bool isLast = level + 2 == levelStarts.size();
        for (std::size_t i = levelStarts[level]; i < std::min(levelStarts[level + 1], count); ++i) {
            const QPointF centre((static_cast<double>(i - levelStarts[level]) + 0.5) * spacing,
                                 static_cast<double>(level) * pitch.y());
            seats.push_back({centre, centre + (isLast ? QPointF(0, offset.y()) : QPointF(offset.x(), 0))});
        }
        spacing /= static_cast<double>(children);
    }
    return seats;
}

} // namespace nos::ui::canvas
