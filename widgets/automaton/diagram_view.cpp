#include "widgets/automaton/diagram_view.h"

#include "widgets/automaton/diagram_layout.h"
#include "widgets/automaton/diagram_painter.h"
#include "widgets/common/text.h"
#include "widgets/document/job.h"
#include "widgets/theme/theme.h"

#include <QApplication>
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <cmath>

namespace nos::ui {
namespace {

constexpr double diagramMargin = 12;

Diagram withoutEmphasis(Diagram diagram) {
    for (DiagramState& state : diagram.states) {
        state.emphasis = Emphasis::Normal;
        state.toolTip.clear();
    }
    for (DiagramArc& arc : diagram.arcs) {
        arc.emphasis = Emphasis::Normal;
        arc.toolTip.clear();
    }
    return diagram;
}

QRectF withMargin(const QRectF& rect) {
    return rect.adjusted(-diagramMargin, -diagramMargin, diagramMargin, diagramMargin);
}

} // namespace

DiagramView::DiagramView(QWidget* parent) : QWidget(parent), job_(new Job(this)) {
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Automaton"));
    setMinimumSize(80, 60);
    connect(theme::notifier(), &theme::Notifier::changed, this, qOverload<>(&QWidget::update));
}

void DiagramView::setDiagram(Diagram diagram) {
    const bool keepsLayout = withoutEmphasis(diagram) == withoutEmphasis(wanted_);
    wanted_ = std::move(diagram);
    if (!keepsLayout)
        startLayout();
    else if (!isLayingOut())
        diagram_ = wanted_;
    update();
}

bool DiagramView::isLayingOut() const {
    return job_->isRunning();
}

void DiagramView::setPlaceholder(const QString& text) {
    placeholder_ = text;
    update();
}

void DiagramView::startLayout() {
    room_ = size();
    if (wanted_.states.empty()) {
        job_->cancel();
        adopt({});
        return;
    }
    job_->start(
        [diagram = wanted_, room = room_](const JobContext& job) { return layOut(diagram, room, job.stopToken()); },
        [this](DiagramGeometry geometry) { adopt(std::move(geometry)); });
}

void DiagramView::adopt(DiagramGeometry geometry) {
    diagram_ = wanted_;
    geometry_ = std::move(geometry);
    focusedState_.reset();
    setAccessibleDescription(tr("%1 states and %2 arcs").arg(diagram_.states.size()).arg(diagram_.arcs.size()));
    fit();
    emit laidOut();
}

void DiagramView::fit() {
    camera_.fit(withMargin(geometry_.bounds(diagram_)), rect(), height() > 260 ? 1.25 : 1);
    isFitted_ = true;
    update();
}

void DiagramView::zoomBy(double factor) {
    zoomAt(factor, QRectF(rect()).center());
}

void DiagramView::zoomAt(double factor, QPointF anchor) {
    camera_.zoomAt(anchor, factor);
    isFitted_ = false;
    update();
}

void DiagramView::reveal(std::size_t state) {
    if (state >= geometry_.states.size() || isFitted_)
        return;
    const QRectF place = withMargin(stateRect(state));
    camera_.origin.rx() += std::max(0.0, -place.left()) - std::max(0.0, place.right() - width());
    camera_.origin.ry() += std::max(0.0, -place.top()) - std::max(0.0, place.bottom() - height());
    update();
}

QRectF DiagramView::stateRect(std::size_t state) const {
    return camera_.transform().mapRect(geometry_.states.at(state));
}

QRectF DiagramView::labelRect(std::size_t arc) const {
    return camera_.transform().mapRect(geometry_.arcs.at(arc).label);
}

Figure DiagramView::figure(const QString& title) const {
    const QRectF bounds = withMargin(geometry_.bounds(diagram_));
    return {title, bounds.size(), [bounds, diagram = diagram_, geometry = geometry_](QPainter& painter) {
                painter.translate(-bounds.topLeft());
                paintDiagram(painter, diagram, geometry);
            }};
}

QString DiagramView::toolTipAt(QPointF point) const {
    if (const auto state = geometry_.stateAt(point))
        return diagram_.states[*state].toolTip;
    if (const auto index = geometry_.arcAt(point)) {
        const DiagramArc& arc = diagram_.arcs[*index];
        return arc.toolTip.isEmpty() ? arc.label : arc.toolTip;
    }
    return {};
}

bool DiagramView::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const QString text = toolTipAt(camera_.toDiagram(help->pos()));
    QToolTip::showText(help->globalPos(), text.isEmpty() ? text : plainToolTip(text), this);
    return true;
}

void DiagramView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::colour(theme::Role::Surface));
    if (diagram_.states.empty()) {
        painter.setPen(theme::colour(theme::Role::MutedText));
        painter.drawText(rect().adjusted(12, 0, -12, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         isLayingOut() ? tr("Laying out…") : placeholder_);
        return;
    }
    painter.setTransform(camera_.transform(), true);
    paintDiagram(painter, diagram_, geometry_, camera_.transform().inverted().mapRect(QRectF(rect())));
    if (focusedState_ && hasFocus()) {
        const QRectF ring = geometry_.states[*focusedState_].adjusted(-4, -4, 4, 4);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(theme::colour(theme::Role::Accent), 1.2, Qt::DotLine));
        painter.drawRoundedRect(ring, cornerRadius(ring) + 4, cornerRadius(ring) + 4);
    }
}

void DiagramView::resizeEvent(QResizeEvent*) {
    if (!isFitted_)
        return;
    fit();
    const double change = std::max(std::abs(width() / room_.width() - 1), std::abs(height() / room_.height() - 1));
    if (!wanted_.states.empty() && change > 0.25)
        startLayout();
}

void DiagramView::wheelEvent(QWheelEvent* event) {
    if (wheelZooms_ || event->modifiers().testFlag(Qt::ControlModifier))
        zoomAt(std::pow(1.2, event->angleDelta().y() / 120.0), event->position());
    else
        event->ignore();
}

void DiagramView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::RightButton)
        pressedAt_ = event->position();
}

void DiagramView::mouseMoveEvent(QMouseEvent* event) {
    if (!pressedAt_)
        return;
    const QPointF moved = event->position() - *pressedAt_;
    if (!isPanning_ && moved.manhattanLength() < QApplication::startDragDistance())
        return;
    isPanning_ = true;
    isFitted_ = false;
    camera_.origin += moved;
    pressedAt_ = event->position();
    setCursor(Qt::ClosedHandCursor);
    update();
}

void DiagramView::mouseReleaseEvent(QMouseEvent* event) {
    const bool isClick = pressedAt_ && !isPanning_ && event->button() == Qt::LeftButton && !isLayingOut();
    pressedAt_.reset();
    isPanning_ = false;
    unsetCursor();
    if (!isClick)
        return;
    focusedState_.reset();
    const QPointF point = camera_.toDiagram(event->position());
    if (const auto state = geometry_.stateAt(point))
        emit stateClicked(*state);
    else if (const auto arc = geometry_.arcAt(point))
        emit arcClicked(*arc);
}

void DiagramView::mouseDoubleClickEvent(QMouseEvent* event) {
    const auto state = geometry_.stateAt(camera_.toDiagram(event->position()));
    if (!state)
        fit();
    else if (!isLayingOut())
        emit stateActivated(*state);
}

void DiagramView::stepFocus(int direction) {
    const std::size_t count = diagram_.states.size();
    if (count == 0 || isLayingOut())
        return;
    const std::size_t state = focusedState_ ? (*focusedState_ + count + direction) % count : 0;
    focusedState_ = state;
    reveal(state);
    update();
    emit stateStepped(state);
}

void DiagramView::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoomBy(1.25);
    case Qt::Key_Minus:
        return zoomBy(0.8);
    case Qt::Key_0:
        return fit();
    case Qt::Key_Right:
    case Qt::Key_Down:
        return stepFocus(1);
    case Qt::Key_Left:
    case Qt::Key_Up:
        return stepFocus(-1);
    case Qt::Key_Return:
    case Qt::Key_Enter:
        if (focusedState_ && !isLayingOut())
            emit stateActivated(*focusedState_);
        return;
    default:
        QWidget::keyPressEvent(event);
    }
}

} // namespace nos::ui
