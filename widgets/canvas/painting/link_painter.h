#pragma once

#include "widgets/canvas/painting/diagram_painter.h"
#include "widgets/canvas/painting/symbols.h"

#include <QCoreApplication>

namespace nos::ui::canvas {

class LinkPainter {
    Q_DECLARE_TR_FUNCTIONS(LinkPainter)

public:
    /// Past `mostRouted`, only the lines that stand out are routed, and the others are hairlines.
    LinkPainter(const Frame& frame, std::vector<LinkId> ids, std::size_t mostRouted);

    void paintLines() const;
    /// "free", "promised", and "=" on the lines of a shared control, over the nodes.
    void paintTags() const;

private:
    bool mayShow(const Link& link) const;
    bool standsOut(const Link& link) const;
    Stroke strokeOf(const Link& link) const;
    void paintHairlines() const;
    void paintRoute(LinkId id) const;

    const Frame& frame_;
    std::vector<LinkId> hairlines_;
    std::vector<LinkId> routed_;
    bool isCrowded_ = false;
};

} // namespace nos::ui::canvas
