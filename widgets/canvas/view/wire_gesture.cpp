#include "widgets/canvas/view/wire_gesture.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/routing.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/painting/symbols.h"
#include "widgets/canvas/view/canvas.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <algorithm>

namespace nos::ui::canvas {

WireGesture::WireGesture(Canvas& canvas, NodeId node, const Pin& pin)
    : canvas_(canvas), diagram_(canvas.diagram()), lifted_(pin.isOutput ? noId : pin.link),
      wiring_(canvas.live(), lifted_), fixed_{node, pin.port}, anchor_{pin.at, pin.side},
      isFixedOutput_(pin.isOutput || lifted_ != noId) {
    if (lifted_ != noId) {
        fixed_ = {diagram_.link(lifted_).from, diagram_.link(lifted_).fromPort};
        anchor_ = diagram_.route(lifted_).start;
    } else if (pin.link != noId && diagram_.link(pin.link).kind == LinkKind::Control) {
        shareable_ = pin.link;
    }
}

std::pair<Terminal, Terminal> WireGesture::endsWith(Terminal other) const {
    return isFixedOutput_ ? std::pair(fixed_, other) : std::pair(other, fixed_);
}

QString WireGesture::obstacle(Terminal other) const {
    const auto [from, to] = endsWith(other);
    return wiring_.obstacle(from, to);
}

WireGesture::Target WireGesture::targetAtPin(NodeId node, const Pin& pin) const {
    Target target{{node, pin.port}, {}, Anchor{pin.at, pin.side}};
    const QString name = terminalText(diagram_, target.terminal);
    const auto [from, to] = endsWith(target.terminal);
    if (auto adapted = pin.isOutput != isFixedOutput_ ? wiring_.adaptedFor(from, to) : std::nullopt)
        target.newInput = std::move(adapted);
    else if (pin.isOutput != isFixedOutput_)
        target.obstacle = obstacle(target.terminal);
    else if (isFixedOutput_)
        target.obstacle = tr("%1 is an output. Drop on an input, or on a controller.").arg(name);
    else
        target.obstacle = tr("%1 is an input. Drop on an output, or on a controller.").arg(name);
    return target;
}

/// The first port that fits, or else a new input, or else why the likeliest does not.
WireGesture::Target WireGesture::targetOnNode(NodeId node) const {
    std::vector<Terminal> terminals = terminalsOf(diagram_, node, !isFixedOutput_);
    const auto isFree = [&](Terminal each) { return isFreeInput(diagram_, each); };
    if (lifted_ != noId && diagram_.link(lifted_).to == node)
        terminals = {{node, diagram_.link(lifted_).toPort}};
    std::ranges::stable_partition(terminals, isFree);
    const auto fitting = std::ranges::find_if(terminals, [&](Terminal each) { return obstacle(each).isEmpty(); });
    if (fitting == terminals.end()) {
        if (auto input = isFixedOutput_ ? wiring_.inputFor(fixed_, node) : std::nullopt)
            return {{node}, {}, {}, std::move(input)};
        if (terminals.empty())
            return {{node}, tr("%1 has no port for this line.").arg(terminalText(diagram_, {node}))};
        return {terminals.front(), obstacle(terminals.front())};
    }
    Target target{*fitting};
    for (const Pin& pin : diagram_.pinout(node).pins) {
        if (fitting->port != noId && pin.port == fitting->port && pin.isOutput != isFixedOutput_)
            target.anchor = {pin.at, pin.side};
    }
    return target;
}

void WireGesture::move(QPointF point, Qt::KeyboardModifiers modifiers) {
    if (shareable_ != noId)
        wiring_.shareWith(modifiers & Qt::ShiftModifier ? shareable_ : noId);
    point_ = point;
    const Hit hit = hitAt(diagram_, point, std::clamp(12 / canvas_.zoom(), 9.0, 18.0));
    if (hit.node == noId || (hit.node == fixed_.node && length(point - anchor_.at) < 20))
        target_.reset();
    else if (hit.pin && hit.pin->port != noId)
        target_ = targetAtPin(hit.node, *hit.pin);
    else
        target_ = targetOnNode(hit.node);
}

void WireGesture::finish() {
    if (!target_) {
        if (lifted_ != noId)
            removeLink(canvas_.live(), lifted_);
    } else if (target_->newInput) {
        const auto [from, to] = endsWith(target_->terminal);
        wiring_.connectThrough(from, to.node, *target_->newInput);
    } else if (target_->obstacle.isEmpty()) {
        const auto [from, to] = endsWith(target_->terminal);
        wiring_.connect(from, to);
    } else {
        canvas_.remark(target_->obstacle, canvas_.toViewport(point_));
    }
}

Gesture::Hint WireGesture::hint() const {
    if (!target_)
        return {lifted_ != noId ? tr("Release to remove the line.") : QString()};
    if (!target_->obstacle.isEmpty())
        return {target_->obstacle, true};
    const auto [from, to] = endsWith(target_->terminal);
    if (target_->newInput && to.port != noId) {
        const auto& range = std::get<RealRange>(target_->newInput->values);
        const auto text = [](const Quantity& end) { return toQt(end.formula.value_or(toText(end.number))); };
        return {tr("Release to make the input %1 of the type %2 real, from %3 to %4.")
                    .arg(toQt(target_->newInput->name), toQt(diagram_.node(to.node).interface->type), text(range.from),
                         text(range.to))};
    }
    if (target_->newInput) {
        return {tr("No free input fits. Release to give the type %1 a new one, %2.")
                    .arg(toQt(diagram_.node(target_->terminal.node).interface->type), toQt(target_->newInput->name))};
    }
    const LinkKind kind = kindBetween(diagram_, from.node, to.node);
    if (kind == LinkKind::Connection)
        return {linkText(diagram_, from, to)};
    if (kind == LinkKind::Control)
        return {controlHint(from, to)};
    return {tr("%2 reads %1").arg(terminalText(diagram_, from), terminalText(diagram_, to))};
}

QString WireGesture::controlHint(Terminal controller, Terminal input) const {
    const QString name = terminalText(diagram_, controller);
    QStringList sentences;
    if (const std::optional<Port>& shared = wiring_.sharedInput())
        sentences << tr("%1 gives %2 the same value as %3.")
                         .arg(name, terminalText(diagram_, input), toQt(shared->text()).left(160));
    else
        sentences << tr("%1 drives %2.").arg(name, terminalText(diagram_, input));
    const Controller& entry =
        canvas_.live().workspace().document.model().controllers[diagram_.node(controller.node).entry];
    if (const auto plant = entry.plantSystems();
        !plant.empty() && std::ranges::count(plant, diagram_.node(input.node).name) == 0)
        sentences << tr("Its goal stays about %1.").arg(plantText(entry));
    if (shareable_ != noId && !wiring_.sharedInput()) {
        const Link& link = diagram_.link(shareable_);
        sentences << tr("Hold Shift for the same value as %1.").arg(terminalText(diagram_, {link.to, link.toPort}));
    }
    return sentences.join(u' ');
}

void WireGesture::paintInvitations(QPainter& painter) const {
    const QColor colour = theme::colour(theme::Role::Solved);
    QColor glow = colour;
    glow.setAlpha(70);
    for (const NodeId id : diagram_.nodeIndex().within(canvas_.visibleArea(), 400)) {
        const Node& node = diagram_.node(id);
        if (node.isController) {
            if (obstacle({id}).isEmpty())
                painter.strokePath(outlineOf(node.kind(), grown(node.box(), 4)), QPen(glow, 5));
            continue;
        }
        for (const Pin& pin : diagram_.pinout(id).pins) {
            if (pin.isOutput == isFixedOutput_ || pin.port == noId || !obstacle({id, pin.port}).isEmpty())
                continue;
            painter.setPen(Qt::NoPen);
            painter.setBrush(glow);
            painter.drawEllipse(pin.at, 9, 9);
            painter.setBrush(colour);
            painter.drawEllipse(pin.at, pinRadius + 1.2, pinRadius + 1.2);
        }
    }
}

void WireGesture::paint(QPainter& painter) const {
    const QColor background = theme::colour(theme::Role::Canvas);
    if (lifted_ != noId) {
        QColor veil = background;
        veil.setAlpha(200);
        painter.strokePath(diagram_.route(lifted_).path, QPen(veil, 6, Qt::SolidLine, Qt::FlatCap));
    }
    paintInvitations(painter);

    const bool isRefused = target_ && !target_->obstacle.isEmpty();
    const Anchor loose = target_ && target_->anchor && !isRefused
                             ? *target_->anchor
                             : Anchor{point_, facingSide(QRectF(point_, point_), QRectF(anchor_.at, anchor_.at))};
    const auto [from, to] = endsWith(target_ ? target_->terminal : fixed_);
    const Stroke stroke{kindBetween(diagram_, from.node, to.node),
                        theme::colour(isRefused ? theme::Role::Error : theme::Role::Accent), background, 1.25};
    const Anchor& end = isFixedOutput_ ? loose : anchor_;
    const QPointF normal = outward(end.side);
    drawLine(painter,
             curveBetween(isFixedOutput_ ? anchor_ : loose, {end.at + normal * (pinRadius + arrowLength), end.side}),
             stroke);
    drawArrowhead(painter, end.at + normal * pinRadius, -normal, stroke);
}

} // namespace nos::ui::canvas
