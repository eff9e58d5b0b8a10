#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <array>

namespace nos::ui::canvas {

class Diagram;

inline constexpr std::array allSides{Side::Right, Side::Left, Side::Bottom, Side::Top};

/// Which side of a node each of its lines would best use.
class SideChooser {
public:
    /// Around a node with more lines than this no side is quiet, and each line simply faces its peer.
    static constexpr std::size_t mostLinksConsidered = 32;

    struct Choice {
        Side side = Side::Left;
        QPointF toward; ///< where the line goes or comes from
    };

    SideChooser(const Diagram& diagram, NodeId id);

    /// The link must be drawn.
    Choice choose(const Link& link) const;

private:
    /// How far a point is out from a side.
    double beyond(QPointF point, Side side) const;
    /// For a line that need not keep clear of any other.
    Side plainSide(NodeId peer) const;
    Side sideForReader(const Node& controller) const;
    Choice choiceForReading(const Link& link) const;

    const Diagram& diagram_;
    NodeId id_;
    const Node& node_;
    std::vector<NodeId> partners_;
    NodeId partner_ = noId;
    Side partnerSide_ = Side::Bottom;
    std::array<bool, 4> hasConnections_{};
};

} // namespace nos::ui::canvas
