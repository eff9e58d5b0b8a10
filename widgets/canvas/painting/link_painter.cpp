#include "widgets/canvas/painting/link_painter.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/painting/lettering.h"

#include <QPainter>

#include <algorithm>
#include <map>

namespace nos::ui::canvas {

namespace {

/// Dashing a line costs in proportion to its whole length, in sight or not.
QPainterPath visiblePart(const Route& route, const QRectF& area) {
    if (grown(area, area.width()).contains(route.points.boundingRect()))
        return route.path;
    QPainterPath path;
    for (qsizetype i = 1; i < route.points.size(); ++i) {
        if (const auto piece = clipped({route.points[i - 1], route.points[i]}, grown(area, 10))) {
            if (path.isEmpty() || length(path.currentPosition() - piece->p1()) > 0.01)
                path.moveTo(piece->p1());
            path.lineTo(piece->p2());
        }
    }
    return path;
}

} // namespace

LinkPainter::LinkPainter(const Frame& frame, std::vector<LinkId> ids, std::size_t mostRouted) : frame_(frame) {
    std::erase_if(ids, [&](LinkId id) { return !mayShow(frame.diagram.link(id)); });
    std::ranges::sort(ids);
    // In a tangle, lines step back so that those of the selection can be followed.
    isCrowded_ = frame.diagram.connections().size() > 60 &&
                 frame.diagram.connections().size() * 10 > frame.diagram.nodeCount() * 14;
    const auto standingOut = std::ranges::stable_partition(
        ids, [&](LinkId id) { return frame.detail == Detail::Dots || !standsOut(frame.diagram.link(id)); });
    auto firstRouted = standingOut.size() <= mostRouted ? standingOut.begin() : ids.end();
    if (frame.detail >= Detail::Names && ids.size() <= mostRouted)
        firstRouted = ids.begin();
    hairlines_.assign(ids.begin(), firstRouted);
    routed_.assign(firstRouted, ids.end());
}

/// The index knows only a line's box, most of which a long slanting line never enters.
bool LinkPainter::mayShow(const Link& link) const {
    const Node& from = frame_.diagram.node(link.from);
    const Node& to = frame_.diagram.node(link.to);
    const double stray = 3 * routeReach + std::max(from.size.height(), to.size.height()) / 2;
    return clipped({from.centre, to.centre}, grown(frame_.area, stray)).has_value();
}

bool LinkPainter::standsOut(const Link& link) const {
    const Marks& marks = frame_.marks;
    const Presence presence = marks.presence(link);
    return presence == Presence::Free || presence == Presence::Promised || marks.isSelected(link) ||
           marks.isSelected(frame_.diagram.node(link.from)) || marks.isSelected(frame_.diagram.node(link.to));
}

Stroke LinkPainter::strokeOf(const Link& link) const {
    Stroke stroke{link.kind, theme::colour(roleOf(link.kind)), frame_.background, std::max(1.0, 0.55 / frame_.zoom)};
    const auto fade = [&](double share) { stroke.colour = theme::mix(stroke.colour, frame_.background, share); };
    switch (frame_.marks.presence(link)) {
    case Presence::Faded:
        fade(0.8);
        break;
    case Presence::Unavailable:
        stroke.colour = theme::colour(theme::Role::MutedText);
        fade(0.45);
        break;
    case Presence::Free:
        stroke.colour = theme::colour(theme::Role::Disturbance);
        stroke.isDotted = true;
        break;
    case Presence::Promised:
        stroke.colour = theme::colour(theme::Role::Plant);
        stroke.isDotted = true;
        break;
    case Presence::Solid:
    case Presence::Added:
        if (standsOut(link))
            stroke.weight *= 1.35;
        else if (isCrowded_)
            fade(0.45);
    }
    if (frame_.marks.hasProblem(link))
        stroke.colour = theme::colour(theme::Role::Error);
    return stroke;
}

void LinkPainter::paintLines() const {
    paintHairlines();
    for (const LinkId id : routed_)
        paintRoute(id);
}

void LinkPainter::paintHairlines() const {
    std::map<std::pair<bool, LinkKind>, QList<QLineF>> batches;
    for (const LinkId id : hairlines_) {
        const Link& link = frame_.diagram.link(id);
        const QLineF line(frame_.diagram.node(link.from).centre, frame_.diagram.node(link.to).centre);
        const QPointF way = unit(line.p2() - line.p1());
        if (const auto piece = clipped(line.translated(QPointF(-way.y(), way.x()) * 8), frame_.area))
            batches[{frame_.marks.presence(link) != Presence::Faded, link.kind}] << *piece;
    }
    QPainter& painter = frame_.painter;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, hairlines_.size() < 3000);
    for (const auto& [style, lines] : batches) {
        const QColor colour = theme::colour(roleOf(style.second));
        painter.setPen(QPen(theme::mix(colour, frame_.background, style.first ? 0.5 : 0.85), 0));
        painter.drawLines(lines);
    }
    painter.restore();
}

void LinkPainter::paintRoute(LinkId id) const {
    const Route& route = frame_.diagram.route(id);
    if (!grown(route.points.boundingRect(), 20).intersects(frame_.area))
        return;
    const Link& link = frame_.diagram.link(id);
    const Stroke stroke = strokeOf(link);
    const QPainterPath path = visiblePart(route, frame_.area);
    if (frame_.marks.isSelected(link)) {
        frame_.painter.strokePath(path, QPen(theme::mix(frame_.background, theme::colour(theme::Role::Accent), 0.4),
                                             7 * stroke.weight, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    }
    drawLine(frame_.painter, path, stroke);
    const QPointF normal = outward(route.end.side);
    drawArrowhead(frame_.painter, route.end.at + normal * pinRadius, -normal, stroke);
}

void LinkPainter::paintTags() const {
    if (frame_.detail < Detail::Names)
        return;
    QPainter& painter = frame_.painter;
    const Lettering lettering(9, QFont::DemiBold);
    const double scale = std::clamp(0.75 / frame_.zoom, 1.0, 1.6);
    for (const LinkId id : routed_) {
        const Link& link = frame_.diagram.link(id);
        const Presence presence = frame_.marks.presence(link);
        const QString text = presence == Presence::Free       ? tr("free")
                             : presence == Presence::Promised ? tr("promised")
                             : link.control != noId           ? QStringLiteral("=")
                                                              : QString();
        if (text.isEmpty())
            continue;
        const Route& route = frame_.diagram.route(id);
        const double width = lettering.width(text) + 10;
        const double back = 18 + scale * (isUpright(route.end.side) ? width / 2 : 7);
        const QColor colour = strokeOf(link).colour;
        painter.save();
        painter.translate(route.path.pointAtPercent(std::max(0.0, 1 - (back - arrowLength) / route.path.length())));
        painter.scale(scale, scale);
        painter.setPen(QPen(colour, 1));
        painter.setBrush(theme::colour(theme::Role::Surface));
        painter.drawRoundedRect(QRectF(-width / 2, -7, width, 14), 7, 7);
        lettering.draw(painter, text, {}, width);
        painter.restore();
    }
}

} // namespace nos::ui::canvas
