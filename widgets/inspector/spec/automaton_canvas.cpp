#include "widgets/inspector/spec/automaton_canvas.h"

#include "widgets/automaton/diagram_layout.h"
#include "widgets/automaton/diagram_painter.h"
#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <QKeyEvent>

#include <algorithm>
#include <cmath>

namespace nos::ui {

namespace {

/// How far around a state a drag makes a transition, in pixels.
constexpr double rimWidth = 10;

} // namespace

AutomatonCanvas::AutomatonCanvas(QWidget* parent) : QWidget(parent) {
    setObjectName(QStringLiteral("automatonCanvas"));
    setAccessibleName(tr("Automaton of the specification"));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_Hover);
    setMinimumHeight(210);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void AutomatonCanvas::setAutomaton(const Automaton& automaton) {
    const bool isSame = automaton == drawing_.automaton();
    const std::size_t unplaced = drawing_.setAutomaton(automaton);
    if (isSame && unplaced == 0)
        return;
    if (unplaced > 1 || (!isSame && layout_.isRunning()))
        tidy();
    const auto* name = std::get_if<std::string>(&selected_);
    const auto* transition = std::get_if<std::size_t>(&selected_);
    if ((name && !numberOf(*name)) || (transition && *transition >= automaton.transitions.size()))
        selected_ = {};
    source_.reset();
    drag_ = Drag::None;
    fit(true);
}

void AutomatonCanvas::tidy() {
    layout_.start([diagram = drawing_.diagram(),
                   room = size()](const JobContext& context) { return layOut(diagram, room, context.stopToken()); },
                  [this](const DiagramGeometry& geometry) {
                      drawing_.placeAll(geometry);
                      fit(false);
                  });
}

void AutomatonCanvas::setPlaceholder(const QString& text) {
    placeholder_ = text;
    update();
}

void AutomatonCanvas::setFaultyTransition(std::optional<std::size_t> transition) {
    faulty_ = transition;
    update();
}

void AutomatonCanvas::select(Item item) {
    if (item == selected_)
        return;
    emit selectionAboutToChange();
    selected_ = std::move(item);
    emit selectionChanged();
    update();
}

void AutomatonCanvas::beginTransition() {
    if (const auto* name = std::get_if<std::string>(&selected_)) {
        source_ = *name;
        pointer_ = drawing_.geometry().states[*numberOf(*name)].center();
        setFocus();
        update();
    }
}

void AutomatonCanvas::endTransition(QPointF point) {
    const std::string from = *std::exchange(source_, std::nullopt);
    const auto state = stateNear(point);
    update();
    if (QRectF(rect()).contains(transform().map(point)))
        emit transitionRequested(from, state ? std::optional(drawing_.names()[*state]) : std::nullopt, point);
}

std::optional<std::size_t> AutomatonCanvas::numberOf(const std::string& name) const {
    const auto found = std::ranges::find(drawing_.names(), name);
    return found == drawing_.names().end() ? std::nullopt
                                           : std::optional<std::size_t>(found - drawing_.names().begin());
}

std::optional<std::size_t> AutomatonCanvas::stateNear(QPointF point) const {
    const DiagramGeometry& geometry = drawing_.geometry();
    std::optional<std::size_t> found = geometry.stateAt(point);
    for (std::size_t state = 0; state < geometry.states.size() && !found; ++state)
        if (QLineF(outlinePoint(geometry.states[state], point), point).length() <= rimWidth / zoom_)
            found = state;
    return found;
}

QRect AutomatonCanvas::stateRect(const std::string& name) const {
    const auto state = numberOf(name);
    return state ? transform().mapRect(drawing_.geometry().states[*state]).toRect() : QRect();
}

QRect AutomatonCanvas::labelRect(std::size_t transition) const {
    return transform().mapRect(drawing_.geometry().arcs.at(transition).label).toRect();
}

void AutomatonCanvas::fit(bool onlyIfNeeded) {
    update();
    const QRectF bounds = drawing_.geometry().bounds(drawing_.diagram());
    if (drawing_.names().empty() || (onlyIfNeeded && QRectF(rect()).contains(transform().mapRect(bounds))))
        return;
    zoom_ = std::clamp(std::min((width() - 20) / bounds.width(), (height() - 20) / bounds.height()), 0.1, 1.0);
    origin_ = QRectF(rect()).center() - bounds.center() * zoom_;
}

void AutomatonCanvas::resizeEvent(QResizeEvent*) {
    fit(false);
}

void AutomatonCanvas::paintEvent(QPaintEvent*) {
    using theme::Role;
    QPainter painter(this);
    theme::drawRoundedBox(painter, rect(), theme::colour(Role::Surface),
                          theme::colour(hasFocus() ? Role::Accent : Role::Border));
    if (drawing_.names().empty()) {
        painter.setPen(theme::colour(Role::MutedText));
        painter.drawText(rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
        return;
    }
    Diagram diagram = drawing_.diagram();
    if (faulty_ && *faulty_ < diagram.arcs.size())
        diagram.arcs[*faulty_].emphasis = Emphasis::Faulty;
    if (const auto* name = std::get_if<std::string>(&selected_); name && numberOf(*name))
        diagram.states[*numberOf(*name)].emphasis = Emphasis::Selected;
    if (const auto* transition = std::get_if<std::size_t>(&selected_); transition && *transition < diagram.arcs.size())
        diagram.arcs[*transition].emphasis = Emphasis::Selected;
    painter.setClipRect(rect().adjusted(1, 1, -1, -1));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setTransform(transform());
    paintHandles(painter);
    paintDiagram(painter, diagram, drawing_.geometry());
}

void AutomatonCanvas::paintHandles(QPainter& painter) const {
    const std::vector<QRectF>& states = drawing_.geometry().states;
    const auto pointed = source_ || (underMouse() && drag_ == Drag::None) ? stateNear(pointer_) : std::nullopt;
    if (pointed) {
        const double rim = 0.7 * rimWidth / zoom_;
        theme::drawRoundedBox(painter, states[*pointed].adjusted(-rim, -rim, rim, rim),
                              theme::tint(theme::Role::Accent, 0.2), {}, cornerRadius(states[*pointed]) + rim);
    }
    if (const auto from = source_ ? numberOf(*source_) : std::nullopt) {
        const QRectF target = pointed ? states[*pointed] : QRectF(pointer_, QSizeF(1, 1));
        paintArc(painter, {.emphasis = Emphasis::Selected},
                 pointed == from ? loopArc(target, 0, {}) : curvedArc(states[*from], target, 0, {}));
    }
}

void AutomatonCanvas::wheelEvent(QWheelEvent* event) {
    if (!event->modifiers().testFlag(Qt::ControlModifier)) {
        event->ignore();
        return;
    }
    const QPointF anchor = toDrawing(event->position());
    zoom_ = std::clamp(zoom_ * std::pow(1.0015, event->angleDelta().y()), 0.1, 3.0);
    origin_ = event->position() - anchor * zoom_;
    update();
}

void AutomatonCanvas::mousePressEvent(QMouseEvent* event) {
    pointer_ = pressedAt_ = toDrawing(event->position());
    if (source_) {
        endTransition(pointer_);
        return;
    }
    const DiagramGeometry& geometry = drawing_.geometry();
    const bool isInside = geometry.stateAt(pointer_).has_value();
    const auto arc = geometry.arcAt(pointer_, 6 / zoom_);
    const auto state =
        arc && !isInside && geometry.arcs[*arc].label.contains(pointer_) ? std::nullopt : stateNear(pointer_);
    select(state ? Item(drawing_.names()[*state]) : arc ? Item(*arc) : Item());
    if (event->button() != Qt::LeftButton)
        return;
    const bool connects = !isInside || event->modifiers().testFlag(Qt::ShiftModifier);
    drag_ = !state ? Drag::Pan : connects ? Drag::Connect : Drag::Move;
}

void AutomatonCanvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF point = toDrawing(event->position());
    const auto* name = std::get_if<std::string>(&selected_);
    if (drag_ == Drag::Pan)
        origin_ += (point - pressedAt_) * zoom_;
    else if (drag_ == Drag::Move && name)
        drawing_.place(*name, drawing_.geometry().states[*numberOf(*name)].center() + point - pointer_);
    else if (drag_ == Drag::Connect && name && QLineF(point, pressedAt_).length() * zoom_ > 6)
        source_ = *name;
    pointer_ = point;
    setCursor(source_ || (stateNear(point) && !drawing_.geometry().stateAt(point)) ? Qt::CrossCursor : Qt::ArrowCursor);
    update();
}

void AutomatonCanvas::mouseReleaseEvent(QMouseEvent* event) {
    const Drag drag = std::exchange(drag_, Drag::None);
    if (drag == Drag::Connect && source_)
        endTransition(toDrawing(event->position()));
    else if (drag == Drag::Move && pointer_ != pressedAt_)
        fit(true);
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
    const auto* name = std::get_if<std::string>(&selected_);
    const auto* transition = std::get_if<std::size_t>(&selected_);
    const std::size_t at = name ? *numberOf(*name) : transition ? states + *transition : direction > 0 ? count - 1 : 0;
    const std::size_t next = (at + (direction > 0 ? 1 : count - 1)) % count;
    if (next < states)
        pointer_ = drawing_.geometry().states[next].center();
    select(next < states ? Item(drawing_.names()[next]) : Item(next - states));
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
        stepSelection(key == Qt::Key_Right || key == Qt::Key_Down ? 1 : -1);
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
