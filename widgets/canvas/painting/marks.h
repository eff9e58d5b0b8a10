#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <QString>

namespace nos {
enum class Verdict : std::uint8_t;
}

namespace nos::ui::canvas {

/// The part that something plays in the sub-network that is shown.
enum class Presence : std::uint8_t {
    Solid,
    Added,       ///< a member since this level
    Faded,       ///< no part of the game
    Free,        ///< a line from outside, which may carry any value
    Promised,    ///< a line from outside, which keeps a promise
    Unavailable, ///< a reading from outside
};

struct Badge {
    Verdict verdict{};
    QString text; ///< level and accuracy
    QString shortText;
    bool isStale = false;
};

/// What is painted on a diagram beside its structure. It is only asked about what is in sight. This one marks nothing.
class Marks {
public:
    virtual ~Marks() = default;

    virtual bool isSelected(const Node&) const { return false; }
    virtual bool isSelected(const Link&) const { return false; }
    /// Whether the goal of a selected controller is about it.
    virtual bool isInSelectedGoal(const Node&) const { return false; }
    virtual bool hasProblem(const Node&) const { return false; }
    virtual bool hasProblem(const Link&) const { return false; }
    virtual Presence presence(const Node&) const { return Presence::Solid; }
    virtual Presence presence(const Link&) const { return Presence::Solid; }
    virtual std::optional<Badge> badge(const Node&) const { return std::nullopt; }
    /// In a simulation.
    virtual QString state(const Node&) const { return {}; }
};

} // namespace nos::ui::canvas
