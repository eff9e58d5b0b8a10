#pragma once

#include "widgets/canvas/layout/patterns.h"

#include <QCoreApplication>
#include <QStringList>

#include <optional>

namespace nos::ui::canvas {

/// How copies of a system neighbour each other.
struct Topology {
    Q_DECLARE_TR_FUNCTIONS(Topology)

public:
    enum class Shape : std::uint8_t { Line, Ring, Grid, Star, Tree };

    /// One way of being a neighbour, such as "the previous one".
    struct Role {
        QString name;
        QStringList hints; ///< words in the name of an input that is likely meant for it
    };

    Shape shape = Shape::Ring;
    std::size_t count = 8;
    std::size_t width = 2; ///< a grid's columns, or the children of a tree's node

    std::vector<Role> roles() const;
    /// The copy that plays roles()[role] for `copy`, if any does.
    std::optional<std::size_t> neighbour(std::size_t copy, std::size_t role) const;
    Seats seats(const Footprint& footprint) const;
};

} // namespace nos::ui::canvas
