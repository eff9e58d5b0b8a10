// How a canvas answers the mouse and the keyboard.

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/view/canvas.h"
#include "widgets/canvas/view/tool_tips.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <QKeyEvent>
#include <QMouseEvent>
#include <QToolTip>

#include <algorithm>

namespace nos::ui::canvas {

namespace {

constexpr double dragThreshold = 4;

} // namespace

std::optional<Side> directionOfKey(int key) {
    switch (key) {
    case Qt::Key_Up:
        return Side::Top;
    case Qt::Key_Right:
        return Side::Right;
    case Qt::Key_Down:
        return Side::Bottom;
    case Qt::Key_Left:
        return Side::Left;
    default:
        return std::nullopt;
    }
}

std::unique_ptr<Gesture> Canvas::beginGesture(const Hit&, QPointF, Qt::KeyboardModifiers) {
    return nullptr;
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    remarkTimer_.stop();
    viewport()->update();
    if (press_)
        return endDrag();
    if (event->button() != Qt::LeftButton && event->button() != Qt::MiddleButton)
        return;
    setFocus(Qt::MouseFocusReason);
    cursor_ = event->position();
    press_ = {event->button(), cursor_, toScene(cursor_), hitAt(cursor_),
              event->button() == Qt::MiddleButton || isSpaceDown_};
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF last = std::exchange(cursor_, event->position());
    modifiers_ = event->modifiers();
    if (!press_)
        return hover(hitAt(cursor_));
    if (!press_->hasMoved && length(cursor_ - press_->start) < dragThreshold)
        return;
    const bool begins = !std::exchange(press_->hasMoved, true);
    if (begins && !press_->onlyPans && live_.isReady())
        gesture_ = beginGesture(Hit(press_->hit), press_->scenePoint, modifiers_);
    // Selecting may have made a field hand over an edit, which ends the drag.
    if (!press_)
        return gesture_.reset();
    if (!gesture_) {
        viewport()->setCursor(Qt::ClosedHandCursor);
        return panBy(cursor_ - (begins ? press_->start : last));
    }
    if (begins) {
        stopFitting();
        edgeTimer_.start();
    }
    gesture_->move(toScene(cursor_), modifiers_);
    viewport()->update();
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!press_ || event->button() != press_->button)
        return;
    mouseMoveEvent(event);
    if (!press_)
        return;
    const Press press = *press_;
    std::unique_ptr<Gesture> gesture = std::move(gesture_);
    endDrag();
    if (gesture)
        gesture->finish();
    else if (!press.hasMoved && !press.onlyPans)
        click(press.hit, event->modifiers());
    gesture.reset();
    hover(hitAt(cursor_));
}

void Canvas::endDrag() {
    if (!press_)
        return;
    press_.reset();
    gesture_.reset();
    edgeTimer_.stop();
    hovered_ = {};
    viewport()->unsetCursor();
    viewport()->update();
}

void Canvas::scrollAtEdges() {
    const QRectF inside = grown(viewport()->rect(), -6);
    const QPointF nearest(std::max(inside.left(), std::min(cursor_.x(), inside.right())),
                          std::max(inside.top(), std::min(cursor_.y(), inside.bottom())));
    if (const QPointF excess = cursor_ - nearest; gesture_ && !excess.isNull()) {
        panBy(-unit(excess) * std::min(3 + length(excess) / 3, 24.0));
        gesture_->move(toScene(cursor_), modifiers_);
    }
}

void Canvas::hover(const Hit& hit) {
    if (hit.isSameAs(hovered_))
        return;
    hovered_ = hit;
    viewport()->update();
}

void Canvas::selectOnly(const Hit& hit) {
    Selection& selection = live_.workspace().selection;
    marks_.pick(noId);
    if (hit.node != noId)
        selection.select(live_.entryOf(hit.node).section, live_.entryOf(hit.node).index);
    else if (hit.link == noId)
        selection.clear();
    else if (const Link& link = diagram().link(hit.link); link.kind == LinkKind::Connection)
        selection.select(Section::Connection, link.connection);
    else
        marks_.pick(hit.link);
}

void Canvas::click(const Hit& hit, Qt::KeyboardModifiers modifiers) {
    Selection& selection = live_.workspace().selection;
    if (!(modifiers & (Qt::ShiftModifier | Qt::ControlModifier)))
        selectOnly(hit);
    else if (hit.node != noId)
        selection.toggle(live_.entryOf(hit.node).section, live_.entryOf(hit.node).index);
    else if (hit.link != noId && diagram().link(hit.link).kind == LinkKind::Connection)
        selection.toggle(Section::Connection, diagram().link(hit.link).connection);
}

void Canvas::stepSelection(Side direction) {
    if (!live_.isReady() || diagram().nodeCount() == 0)
        return;
    const NodeId from = live_.currentNode();
    const NodeId to = from != noId ? neighbourToward(diagram(), from, direction) : nearestNode(diagram(), centre());
    if (to == noId)
        return;
    if (modifiers_ & Qt::ShiftModifier && !marks_.isSelected(diagram().node(to)))
        click({to}, modifiers_);
    else if (!(modifiers_ & Qt::ShiftModifier))
        selectOnly({to});
    bringIntoSight(to);
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    modifiers_ = event->modifiers();
    const auto direction = directionOfKey(event->key());
    if (event->key() == Qt::Key_Escape && press_) {
        endDrag();
    } else if (event->key() == Qt::Key_Escape) {
        selectOnly({});
    } else if (event->key() == Qt::Key_Space) {
        isSpaceDown_ = true;
        viewport()->setCursor(Qt::OpenHandCursor);
    } else if (direction && modifiers_ & Qt::AltModifier && !press_) {
        stepSelection(*direction);
    } else if (direction) {
        panBy(outward(*direction) * -60);
    } else {
        event->ignore();
    }
}

void Canvas::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Space || event->isAutoRepeat())
        return event->ignore();
    isSpaceDown_ = false;
    viewport()->unsetCursor();
}

void Canvas::focusOutEvent(QFocusEvent* event) {
    isSpaceDown_ = false;
    endDrag();
    Viewer::focusOutEvent(event);
}

bool Canvas::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave)
        hover({});
    if (event->type() != QEvent::ToolTip)
        return Viewer::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const QString text = press_ ? QString() : describeHit(live_, marks_, hitAt(help->pos()));
    QToolTip::showText(help->globalPos(), text.isEmpty() ? text : plainToolTip(text), viewport(),
                       QRect(help->pos() - QPoint(6, 6), QSize(13, 13)));
    return true;
}

} // namespace nos::ui::canvas
