#include "widgets/canvas/editing/topology.h"

#include <array>

namespace nos::ui::canvas {

std::vector<Topology::Role> Topology::roles() const {
    const QStringList before{"left", "prev", "west", "before", "upstream", "pred"};
    const QStringList after{"right", "next", "east", "after", "downstream", "succ"};
    switch (shape) {
    case Shape::Line:
    case Shape::Ring:
        return {{tr("Previous"), before}, {tr("Next"), after}};
    case Shape::Grid:
        return {{tr("Left"), before},
                {tr("Right"), after},
                {tr("Above"), {"above", "north", "top", "up"}},
                {tr("Below"), {"below", "south", "bottom", "down"}}};
    case Shape::Star:
        return {{tr("Centre"), {"hub", "cent", "master"}}};
    case Shape::Tree:
        break;
    }
    std::vector<Role> family{{tr("Parent"), {"parent", "up"}}};
    for (std::size_t child = 1; child <= width; ++child)
        family.push_back({tr("Child %1").arg(child), {QStringLiteral("child%1").arg(child), "child"}});
    return family;
}

std::optional<std::size_t> Topology::neighbour(std::size_t copy, std::size_t role) const {
    // What would be negative wraps round to a huge number, which is no copy.
    const std::size_t none = count;
    std::size_t other = none;
    switch (shape) {
    case Shape::Line:
        other = role == 0 ? copy - 1 : copy + 1;
        break;
    case Shape::Ring:
        other = (role == 0 ? copy + count - 1 : copy + 1) % count;
        break;
    case Shape::Grid:
        other = std::array{copy % width == 0 ? none : copy - 1, (copy + 1) % width == 0 ? none : copy + 1, copy - width,
                           copy + width}[role];
        break;
    case Shape::Star:
        other = 0;
        break;
    case Shape::Tree:
        other = role > 0 ? copy * width + role : copy > 0 ? (copy - 1) / width : none;
        break;
    }
    return other < count && other != copy ? std::optional(other) : std::nullopt;
}

Seats Topology::seats(const Footprint& footprint) const {
    switch (shape) {
    case Shape::Line:
        return lineSeats(count, footprint);
    case Shape::Ring:
        return ringSeats(count, footprint);
    case Shape::Grid:
        return gridSeats(count, width, footprint);
    case Shape::Star:
        return starSeats(count, footprint);
    case Shape::Tree:
        break;
    }
    return treeSeats(count, width, footprint);
}

} // namespace nos::ui::canvas
