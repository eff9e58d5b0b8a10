#pragma once

#include <QPointF>
#include <QSizeF>

#include <vector>

/// Regular arrangements of systems, each with a place beside it for a controller.
namespace nos::ui::canvas {

/// The largest system and controller that a pattern must hold; the latter is empty if there is none.
struct Footprint {
    QSizeF system;
    QSizeF controller{0, 0};

    /// From a system to a controller that stands off one of its corners; along one axis, off a side.
    QPointF controllerOffset() const;
    /// From one system to the next, leaving room for lines but not for controllers.
    QPointF pitch() const;
};

/// How many times as far a controller stands from its systems as from a lone one, so that its lines can fan out.
inline double fanningDistance(std::size_t systems) {
    return systems > 2 ? 1.4 : 1;
}

struct Seat {
    QPointF system;
    QPointF controller;
};
using Seats = std::vector<Seat>;

/// Clockwise from the top, with the controllers outside.
Seats ringSeats(std::size_t count, const Footprint& footprint);
/// From left to right; a long line winds back and forth.
Seats lineSeats(std::size_t count, const Footprint& footprint);
/// Row by row.
Seats gridSeats(std::size_t count, std::size_t columns, const Footprint& footprint);
/// The first in the middle.
Seats starSeats(std::size_t count, const Footprint& footprint);
/// Level by level from the root: the parent of seat i is (i - 1) / children.
Seats treeSeats(std::size_t count, std::size_t children, const Footprint& footprint);

} // namespace nos::ui::canvas
