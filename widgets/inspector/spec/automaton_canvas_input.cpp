#include "widgets/inspector/spec/automaton_canvas.h"

#include <QKeyEvent>
#include <QLineF>

#include <cmath>
#include <utility>

namespace nos::ui {

void AutomatonCanvas::wheelEvent(QWheelEvent* event) {
    if (!event->modifiers().testFlag(Qt::ControlModifier)) {
        event->ignore();
        return;
    }
    camera_.zoomAt(event->position(), std::pow(1.0015, event->angleDelta().y()));
    update();
}

void AutomatonCanvas::mousePressEvent(QMouseEvent* event) {
    pointer_ = pressedAt_ = camera_.toDiagram(event->position());
    if (source_) {
        endTransition(pointer_);
        return;
    }
    const DiagramGeometry& geometry = drawing_.geometry();
    const bool isInside = geometry.stateAt(pointer_).has_value();
    const auto arc = geometry.arcAt(pointer_, 6 / camera_.zoom);
    const auto state =
        arc && !isInside && geometry.arcs[*arc].label.contains(pointer_) ? std::nullopt : stateNear(pointer_);
    select(state ? Item(drawing_.names()[*state]) : arc ? Item(*arc) : Item());
    if (event->button() != Qt::LeftButton)
        return;
    const bool connects = !isInside || event->modifiers().testFlag(Qt::ShiftModifier);
    drag_ = !state ? Drag::Pan : connects ? Drag::Connect : Drag::Move;
}

void AutomatonCanvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF point = camera_.toDiagram(event->position());
    const auto state = selectedState();
    if (drag_ == Drag::Pan)
        camera_.origin += (point - pressedAt_) * camera_.zoom;
    else if (drag_ == Drag::Move && state)
        drawing_.place(*state, drawing_.geometry().states[*state].center() + point - pointer_);
    else if (drag_ == Drag::Connect && state && QLineF(point, pressedAt_).length() * camera_.zoom > 6)
        source_ = drawing_.names()[*state];
    pointer_ = point;
    setCursor(source_ || (stateNear(point) && !drawing_.geometry().stateAt(point)) ? Qt::CrossCursor : Qt::ArrowCursor);
    update();
}

void AutomatonCanvas::mouseReleaseEvent(QMouseEvent* event) {
    const Drag drag = std::exchange(drag_, Drag::None);
    if (drag == Drag::Connect && source_) {
        endTransition(camera_.toDiagram(event->position()));
    } else if (drag == Drag::Move && pointer_ != pressedAt_) {
        fitIfCutOff();
        emit rearranged();
    }
}

void AutomatonCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    mousePressEvent(event);
    drag_ = Drag::None;
    if (selected_ == Item())
        emit stateRequested(pointer_);
    else
        emit textRequested();
}

void AutomatonCanvas::stepSelection(int direction) {
    const std::size_t states = drawing_.names().size();
    const std::size_t count = states + (source_ ? 0 : drawing_.diagram().arcs.size());
    if (count == 0)
        return;
    const auto state = selectedState();
    const auto* transition = std::get_if<std::size_t>(&selected_);
    const std::size_t at = state ? *state : transition ? states + *transition : direction > 0 ? count - 1 : 0;
    const std::size_t next = (at + (direction > 0 ? 1 : count - 1)) % count;
    if (next < states)
        pointer_ = drawing_.geometry().states[next].center();
    select(next < states ? Item(drawing_.names()[next]) : Item(next - states));
}

void AutomatonCanvas::followArrowKey(const QKeyEvent& event) {
    constexpr double stride = 10;
    const int direction = event.key() == Qt::Key_Right || event.key() == Qt::Key_Down ? 1 : -1;
    const auto state = selectedState();
    if (!state || source_ || !event.modifiers().testFlag(Qt::ShiftModifier)) {
        stepSelection(direction);
        return;
    }
    const QPointF axis = event.key() == Qt::Key_Left || event.key() == Qt::Key_Right ? QPointF(1, 0) : QPointF(0, 1);
    drawing_.place(*state, drawing_.geometry().states[*state].center() + axis * direction * stride);
    fitIfCutOff();
    emit rearranged();
}

bool AutomatonCanvas::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && source_ &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void AutomatonCanvas::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool isEnter = key == Qt::Key_Return || key == Qt::Key_Enter;
    if (key == Qt::Key_Right || key == Qt::Key_Down || key == Qt::Key_Left || key == Qt::Key_Up) {
        followArrowKey(*event);
    } else if (isEnter && source_) {
        endTransition(pointer_);
    } else if ((isEnter || key == Qt::Key_F2) && selected_ != Item()) {
        emit textRequested();
    } else if (key == Qt::Key_Escape && source_) {
        source_.reset();
        drag_ = Drag::None;
        update();
    } else {
        event->ignore();
    }
}

} // namespace nos::ui
