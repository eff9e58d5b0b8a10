#include "widgets/canvas/painting/node_painter.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"

#include <QPainter>

#include <algorithm>

namespace nos::ui::canvas {

namespace {

using theme::Role;

constexpr double pillHeight = 16;

QRectF localBox(const Node& node) {
    return node.box().translated(-node.centre);
}

QColor translucent(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

void drawPill(QPainter& painter, double width, const QColor& colour) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawRoundedRect(QRectF(-width / 2, -pillHeight / 2, width, pillHeight), pillHeight / 2, pillHeight / 2);
}

/// For text that runs from a side into its node, or away from it.
Qt::Alignment alignmentFacing(Side side, bool isInside) {
    return !isUpright(side) ? Qt::AlignHCenter : (side == Side::Left) == isInside ? Qt::AlignLeft : Qt::AlignRight;
}

} // namespace

NodePainter::NodePainter(const Frame& frame)
    : frame_(frame), painter_(frame.painter), title_(static_cast<int>(titleSize), QFont::DemiBold),
      label_(static_cast<int>(labelSize)), strongLabel_(static_cast<int>(labelSize), QFont::DemiBold) {}

void NodePainter::paint(NodeId id) const {
    const Node& node = frame_.diagram.node(id);
    const Presence presence = frame_.marks.presence(node);
    painter_.save();
    painter_.translate(node.centre);
    if (presence == Presence::Faded) {
        painter_.fillPath(outlineOf(node.kind(), localBox(node)), frame_.background);
        painter_.setOpacity(0.32);
    }
    paintBody(node, presence);
    if (frame_.detail >= Detail::Names)
        paintContents(id);
    if (frame_.marks.isInSelectedGoal(node))
        paintGoalTag(node);
    if (frame_.marks.hasProblem(node)) {
        painter_.translate(localBox(node).topRight() + QPointF(node.isController ? -controllerTip : -3, 1));
        const double scale = std::clamp(0.6 / frame_.zoom, 1.0, 4.0);
        painter_.scale(scale, scale);
        drawProblemMark(painter_, {});
    }
    painter_.restore();
}

void NodePainter::paintBody(const Node& node, Presence presence) const {
    const QRectF box = localBox(node);
    const double weight = std::max(1.0, 0.6 / frame_.zoom);
    const bool isSelected = frame_.marks.isSelected(node);
    const auto glow = [&](const QColor& colour, double width) {
        painter_.strokePath(outlineOf(node.kind(), box),
                            QPen(colour, width * weight, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    };
    if (presence == Presence::Added) {
        glow(translucent(theme::colour(Role::Highlight), 0.3), 18);
        glow(theme::colour(Role::Highlight), 8);
    }
    if (frame_.marks.isInSelectedGoal(node))
        glow(translucent(theme::colour(Role::Plant), 0.28), 14);
    if (isSelected) {
        glow(translucent(theme::colour(Role::Accent), 0.22), 13);
        glow(theme::colour(Role::Accent), 5);
    } else if (frame_.detail == Detail::Ports && frame_.mustBeQuick) {
        painter_.fillPath(outlineOf(node.kind(), grown(box, 1).translated(0, 2)), QColor(0, 0, 0, 22));
    }
    drawBody(painter_, node.kind(), box, weight);
}

std::optional<double> NodePainter::portScale(NodeId id, bool hasStatus) const {
    // Where both cannot be legible, a state or a verdict says more than the ports' names.
    if (frame_.detail < Detail::Ports || (hasStatus && frame_.zoom < smallZoom))
        return std::nullopt;
    const double wanted = std::clamp(smallZoom / frame_.zoom, 1.0, 1.3);
    const bool cutsTitle = wanted > 1 && middleRoom(id, wanted) < title_.width(toQt(frame_.diagram.node(id).name));
    return cutsTitle ? 1 : wanted;
}

double NodePainter::middleRoom(NodeId id, double portScale) const {
    const Node& node = frame_.diagram.node(id);
    double taken = node.isController ? controllerTip : labelInset;
    for (const Pin& pin : frame_.diagram.pinout(id).pins) {
        if (isUpright(pin.side) && pin.label != noId) {
            const double inset = node.size.width() / 2 - std::abs(pin.at.x() - node.centre.x());
            taken = std::max(taken, inset + labelInset + pin.labelRoom * portScale - 1);
        }
    }
    return node.size.width() - 2 * taken;
}

NodePainter::TextLayout NodePainter::textLayout(NodeId id, std::optional<double> portScale) const {
    const Node& node = frame_.diagram.node(id);
    if (portScale)
        return {middleRoom(id, *portScale), -8, std::min(*portScale, 1.15), node.isController ? 8.0 : 9.0, 1};
    if (node.isController)
        return {node.size.width() - 2 * controllerTip, -13, 1.6, 13, 1.45};
    return {node.size.width() - 14, -16, 1.8, 16, 1.8};
}

/// The ports, the name, and under it whichever says most: the simulated state, the verdict, or the type.
void NodePainter::paintContents(NodeId id) const {
    const Node& node = frame_.diagram.node(id);
    const QString state = frame_.marks.state(node);
    const std::optional<Badge> badge = state.isEmpty() ? frame_.marks.badge(node) : std::nullopt;
    const bool hasStatus = !state.isEmpty() || badge;
    const std::optional<double> ports = portScale(id, hasStatus);
    const bool hasType = ports && frame_.zoom >= smallZoom && !node.isController;
    const auto [room, titleHeight, titleScale, secondHeight, scale] = textLayout(id, ports);
    paintPins(id, ports);
    painter_.setPen(theme::colour(Role::Text));
    title_.drawLarge(painter_, toQt(node.name), {0, hasStatus || hasType ? titleHeight : 0}, room, titleScale);
    painter_.save();
    painter_.translate(0, secondHeight);
    painter_.scale(scale, scale);
    if (!state.isEmpty()) {
        paintState(state, room / scale);
    } else if (badge) {
        paintBadge(*badge, room / scale);
    } else if (hasType) {
        painter_.setPen(theme::colour(Role::MutedText));
        label_.draw(painter_, toQt(node.interface->type), {}, room);
    }
    painter_.restore();
}

void NodePainter::paintBadge(const Badge& badge, double room) const {
    constexpr double symbolRoom = 17;
    const QString& text = label_.width(badge.text) + symbolRoom + 2 <= room ? badge.text : badge.shortText;
    const double width = std::min(label_.width(text) + symbolRoom + 6, room + 4);
    const QColor colour = theme::colour(verdictRole(badge.verdict));
    const QColor ink = badge.isStale ? theme::colour(Role::MutedText) : theme::textOn(colour);
    drawPill(painter_, width, badge.isStale ? translucent(colour, 0.16) : colour);
    drawVerdict(painter_, badge.verdict, {-width / 2 + 9.5, 0}, ink);
    painter_.setPen(ink);
    label_.draw(painter_, text, {-width / 2 + symbolRoom, 0}, width - symbolRoom - 4, Qt::AlignLeft);
}

void NodePainter::paintState(const QString& state, double room) const {
    const double width = std::clamp(strongLabel_.width(state) + 12, 26.0, std::max(room + 4, 26.0));
    const QColor colour = theme::colour(Role::Highlight);
    drawPill(painter_, width, colour);
    painter_.setPen(theme::textOn(colour));
    strongLabel_.draw(painter_, state, {}, width - 6);
}

void NodePainter::paintGoalTag(const Node& node) const {
    const QString text = tr("goal");
    const double width = strongLabel_.width(text) + 24;
    const double scale = std::clamp(0.7 / frame_.zoom, 1.0, 3.0);
    const QColor colour = theme::colour(Role::Plant);
    painter_.save();
    painter_.translate(localBox(node).topLeft() + QPointF(2, -4));
    painter_.scale(scale, scale);
    drawPill(painter_, width, colour);
    drawTarget(painter_, {9 - width / 2, 0}, 4.4, theme::textOn(colour), colour);
    painter_.setPen(theme::textOn(colour));
    strongLabel_.draw(painter_, text, {17 - width / 2, 0}, width, Qt::AlignLeft);
    painter_.restore();
}

void NodePainter::paintFixedValue(const Pin& pin, QPointF at, const std::string& value) const {
    constexpr double widestValue = 40;
    const QPointF normal = outward(pin.side);
    drawFixedStub(painter_, at + normal * pinRadius, normal);
    if (frame_.detail < Detail::Ports)
        return;
    const double width = isUpright(pin.side) ? widestValue : std::min(pin.labelRoom + 5, widestValue);
    painter_.setPen(theme::colour(Role::Text));
    label_.draw(painter_, toQt(value), at + normal * (pinRadius + fixedStubLength + (isUpright(pin.side) ? 4 : 8)),
                width, alignmentFacing(pin.side, false));
}

void NodePainter::paintPins(NodeId id, std::optional<double> portScale) const {
    const Node& node = frame_.diagram.node(id);
    for (const Pin& pin : frame_.diagram.pinout(id).pins) {
        const QPointF at = pin.at - node.centre;
        // The target at the end of its line stands for it.
        if (!node.isController && pin.port == noId)
            continue;
        if (const std::string* value = pin.isOutput ? nullptr : node.fixedValue(pin.port))
            paintFixedValue(pin, at, *value);
        else if (!pin.isOutput && pin.link == noId)
            drawDisturbance(painter_, at + outward(pin.side) * pinRadius, outward(pin.side));
        const bool isOfGoal = pin.link != noId && frame_.diagram.link(pin.link).kind == LinkKind::Goal;
        const QColor colour = theme::colour(pin.isUnknown ? Role::Error : isOfGoal ? Role::Plant : roleOf(node.kind()));
        painter_.setPen(QPen(colour, 1.3));
        painter_.setBrush(pin.isOutput ? colour : theme::colour(Role::Surface));
        painter_.drawEllipse(at, pinRadius, pinRadius);
        if (portScale && pin.label != noId)
            paintPortName(pin, at, *portScale);
    }
}

void NodePainter::paintPortName(const Pin& pin, QPointF at, double scale) const {
    painter_.setPen(pin.isUnknown ? theme::colour(Role::Error)
                                  : theme::mix(theme::colour(Role::Text), theme::colour(Role::MutedText), 0.5));
    painter_.save();
    painter_.translate(at - outward(pin.side) * (isUpright(pin.side) ? labelInset : labelInset + 2));
    // Names along the top or bottom may grow into the gaps between them.
    if (!isUpright(pin.side))
        scale = std::min(scale, 1 + 8 / std::max(pin.labelRoom, 1.0));
    painter_.scale(scale, scale);
    label_.draw(painter_, toQt(frame_.diagram.portName(pin.label)), {}, pin.labelRoom, alignmentFacing(pin.side, true));
    painter_.restore();
}

} // namespace nos::ui::canvas
