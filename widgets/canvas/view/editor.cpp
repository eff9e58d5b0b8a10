#include "widgets/canvas/view/editor.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/painting/diagram_painter.h"
#include "widgets/canvas/painting/port_callouts.h"
#include "widgets/canvas/painting/symbols.h"
#include "widgets/canvas/view/goal_gesture.h"
#include "widgets/canvas/view/name_editor.h"
#include "widgets/canvas/view/selection_gestures.h"
#include "widgets/canvas/view/wire_gesture.h"
#include "widgets/document/workspace.h"

#include <QContextMenuEvent>
#include <QKeyEvent>
#include <QMouseEvent>

namespace nos::ui::canvas {

Editor::Editor(Workspace& workspace, QWidget* parent)
    : Canvas(workspace, {}, parent), nameEditor_(new NameEditor(*this)) {
    setObjectName("networkCanvas");
    setAccessibleDescription(tr("Alt with an arrow key selects a node, and an arrow key moves it."));
    connect(this, &Viewer::viewChanged, this, [this] { live().setLandingPoint(centre()); });
}

void Editor::rename(NodeId id) {
    if (id != noId)
        nameEditor_->open(id);
}

QPointF Editor::insertionPoint() const {
    const QPoint mouse = viewport()->mapFromGlobal(QCursor::pos());
    return viewport()->underMouse() && viewport()->rect().contains(mouse) ? toScene(mouse) : centre();
}

void Editor::showGhost(std::optional<std::pair<NodeKind, QPointF>> ghost) {
    ghost_ = std::move(ghost);
    viewport()->update();
}

std::unique_ptr<Gesture> Editor::beginGesture(const Hit& hit, QPointF point, Qt::KeyboardModifiers modifiers) {
    const bool adds = modifiers & (Qt::ShiftModifier | Qt::ControlModifier);
    if (hit.pin && hit.pin->port == noId && !diagram().node(hit.node).isController)
        return std::make_unique<GoalGesture>(*this, hit.pin->link);
    if (hit.pin)
        return std::make_unique<WireGesture>(*this, hit.node, *hit.pin);
    if (hit.node == noId)
        return makeRubberBand(*this, point, adds);
    marks().pick(noId);
    if (!marks().isSelected(diagram().node(hit.node))) {
        if (adds)
            live().workspace().selection.toggle(live().entryOf(hit.node).section, live().entryOf(hit.node).index);
        else
            selectOnly(hit);
    }
    return makeMove(*this, hit.node, point, snaps_);
}

QString Editor::emptyText() const {
    return tr("Double-click anywhere to add a system,\nor drag “Add System” here from the bar above.");
}

NodeId Editor::nodeWithCallouts() const {
    if (!live().isReady() || isDragging() || ghost_ || nameEditor_->isVisible() || zoom() >= smallZoom ||
        detailAt(zoom()) < Detail::Names)
        return noId;
    if (hovered().node != noId)
        return hovered().node;
    // Those of the selection stay, and hide what is under them: only where ports have no names at all.
    const bool isOneSelected = live().workspace().selection.entries().size() == 1 && marks().picked() == noId;
    return isOneSelected && detailAt(zoom()) == Detail::Names ? live().currentNode() : noId;
}

void Editor::paintGhost(QPainter& painter) const {
    const auto [kind, point] = *ghost_;
    QRectF box({}, kind == NodeKind::Controller ? controllerSize({}) : systemSize({}, {}));
    box.moveCenter(point);
    const NodeId under = kind == NodeKind::Controller ? nodeAt(diagram(), point) : noId;
    if (under != noId && diagram().node(under).canTakeController()) {
        painter.strokePath(outlineOf(diagram().node(under).kind(), grown(diagram().node(under).box(), 4)),
                           QPen(theme::colour(theme::Role::Solved), 3));
    }
    painter.setOpacity(0.6);
    drawBody(painter, kind, box);
}

void Editor::drawForeground(QPainter* painter, const QRectF& exposed) {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    if (ghost_) {
        paintGhost(*painter);
    } else if (hovered().pin && !isDragging()) {
        painter->setPen(QPen(theme::colour(theme::Role::Accent), 2));
        painter->setBrush(Qt::NoBrush);
        painter->drawEllipse(hovered().pin->at, pinRadius + 3, pinRadius + 3);
    }
    if (const NodeId id = nodeWithCallouts(); id != noId) {
        painter->resetTransform();
        paintCallouts(*painter, calloutsOf(diagram(), id, viewportTransform()));
    }
    painter->restore();
    Canvas::drawForeground(painter, exposed);
}

void Editor::mouseMoveEvent(QMouseEvent* event) {
    const bool wasOnPin = hovered().pin.has_value();
    Canvas::mouseMoveEvent(event);
    if (!isDragging() && hovered().pin.has_value() != wasOnPin)
        viewport()->setCursor(wasOnPin ? Qt::ArrowCursor : Qt::CrossCursor);
}

void Editor::inspect() {
    Workspace& workspace = live().workspace();
    if (const auto current = workspace.selection.current()) {
        workspace.selection.reveal({current->section, current->index});
        workspace.views.show(View::Inspector);
    }
}

void Editor::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || event->modifiers() != Qt::NoModifier || !live().isReady())
        return mousePressEvent(event);
    const QPointF point = toScene(event->position());
    const Hit hit = hitAt(event->position());
    if (hit.node == noId && hit.link == noId)
        return emit additionRequested(point);
    selectOnly(hit);
    const QPointF offset = hit.node == noId ? QPointF() : point - diagram().node(hit.node).centre;
    const bool isOnName = hit.node != noId && !hit.pin && offset.y() > -18 && offset.y() < 6 &&
                          std::abs(offset.x()) < textWidth(diagram().node(hit.node).name, titleSize) / 2 + 6;
    if (isOnName)
        rename(hit.node);
    else
        inspect();
}

void Editor::contextMenuEvent(QContextMenuEvent* event) {
    if (!live().isReady() || isDragging())
        return;
    if (event->reason() == QContextMenuEvent::Keyboard) {
        const NodeId id = live().currentNode();
        if (id != noId)
            bringIntoSight(id);
        return emit menuRequested(id == noId ? centre() : diagram().node(id).centre,
                                  !live().workspace().selection.isEmpty());
    }
    const Hit hit = hitAt(event->pos());
    if (hit.node == noId || !marks().isSelected(diagram().node(hit.node)))
        selectOnly(hit);
    emit menuRequested(toScene(event->pos()), hit.node != noId || hit.link != noId);
}

void Editor::nudge(QPointF offset) {
    Moves moves;
    for (const NodeId id : live().selectedNodes())
        moves.emplace_back(id, diagram().node(id).centre + offset);
    moveNodes(live(), moves, tr("Move"), QStringLiteral("nudge"));
    if (moves.size() == 1)
        bringIntoSight(moves.front().first);
}

void Editor::keyPressEvent(QKeyEvent* event) {
    const auto direction = directionOfKey(event->key());
    const EntrySet& selected = live().workspace().selection.entries();
    const bool canMove = live().isReady() && !isDragging() && marks().picked() == noId &&
                         selected.systems.size() + selected.controllers.size() > 0;
    if (direction && canMove && !(event->modifiers() & (Qt::AltModifier | Qt::ControlModifier)))
        nudge(outward(*direction) * gridStep * (event->modifiers() & Qt::ShiftModifier ? 5 : 1));
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        inspect();
    else
        Canvas::keyPressEvent(event);
}

/// A key that is held down makes one undo step.
void Editor::keyReleaseEvent(QKeyEvent* event) {
    if (directionOfKey(event->key()) && !event->isAutoRepeat())
        live().workspace().document.endMerging();
    Canvas::keyReleaseEvent(event);
}

} // namespace nos::ui::canvas
