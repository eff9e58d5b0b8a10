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
    if (automaton == drawing_.automaton())
        return;
    const bool wasEmpty = drawing_.names().empty();
    const bool wasLayingOut = layout_.isRunning();
    layout_.cancel();
    const std::size_t unplaced = drawing_.setAutomaton(automaton);
    if (automaton.layout.empty() && (unplaced > 1 || wasLayingOut))
        startLayout([this] { drawing_.keepPlaces(); });
    const auto* transition = std::get_if<std::size_t>(&selected_);
    if (transition ? *transition >= automaton.transitions.size() : !selectedState())
        selected_ = {};
    source_.reset();
    drag_ = Drag::None;
    describeSelection();
    // The first state that is drawn stays under the pointer.
    if (wasEmpty && drawing_.names().size() > 1)
        fit();
    else
        fitIfCutOff();
}

void AutomatonCanvas::clear() {
    select({});
    setAutomaton({});
    layout_.cancel();
    drawing_ = {};
}

void AutomatonCanvas::tidy() {
    if (!drawing_.names().empty())
        startLayout([this] { emit rearranged(); });
}

void AutomatonCanvas::startLayout(const std::function<void()>& then) {
    layout_.start([diagram = drawing_.diagram(),
                   room = size()](const JobContext& context) { return layOut(diagram, room, context.stopToken()); },
                  [this, then](const DiagramGeometry& geometry) {
                      drawing_.placeAll(geometry);
                      fit();
                      then();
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
    describeSelection();
    emit selectionChanged();
    update();
}

void AutomatonCanvas::describeSelection() {
    const Diagram& diagram = drawing_.diagram();
    if (const auto number = selectedState()) {
        const DiagramState& state = diagram.states[*number];
        QStringList words{tr("State %1").arg(state.text)};
        if (state.isInitial)
            words += tr("initial");
        if (state.isFinal)
            words += tr("accepting");
        setAccessibleDescription(words.join(QStringLiteral(", ")));
    } else if (const auto* transition = std::get_if<std::size_t>(&selected_)) {
        const DiagramArc& arc = diagram.arcs.at(*transition);
        setAccessibleDescription(tr("Transition from %1 to %2 on %3")
                                     .arg(diagram.states[arc.from].text, diagram.states[arc.to].text, arc.label));
    } else {
        setAccessibleDescription(tr("The arrow keys go through the states and transitions."));
    }
}

void AutomatonCanvas::beginTransition() {
    if (const auto state = selectedState()) {
        source_ = drawing_.names()[*state];
        pointer_ = drawing_.geometry().states[*state].center();
        setFocus();
        update();
    }
}

void AutomatonCanvas::endTransition(QPointF point) {
    const std::string from = *std::exchange(source_, std::nullopt);
    const auto state = stateNear(point);
    update();
    if (QRectF(rect()).contains(camera_.transform().map(point)))
        emit transitionRequested(from, state ? std::optional(drawing_.names()[*state]) : std::nullopt, point);
}

std::optional<std::size_t> AutomatonCanvas::numberOf(const std::string& name) const {
    const auto found = std::ranges::find(drawing_.names(), name);
    return found == drawing_.names().end() ? std::nullopt
                                           : std::optional<std::size_t>(found - drawing_.names().begin());
}

std::optional<std::size_t> AutomatonCanvas::selectedState() const {
    const auto* name = std::get_if<std::string>(&selected_);
    return name ? numberOf(*name) : std::nullopt;
}

std::optional<std::size_t> AutomatonCanvas::stateNear(QPointF point) const {
    const DiagramGeometry& geometry = drawing_.geometry();
    std::optional<std::size_t> found = geometry.stateAt(point);
    for (std::size_t state = 0; state < geometry.states.size() && !found; ++state)
        if (QLineF(outlinePoint(geometry.states[state], point), point).length() <= rimWidth / camera_.zoom)
            found = state;
    return found;
}

QRect AutomatonCanvas::stateRect(const std::string& name) const {
    const auto state = numberOf(name);
    return state ? camera_.transform().mapRect(drawing_.geometry().states[*state]).toRect() : QRect();
}

QRect AutomatonCanvas::labelRect(std::size_t transition) const {
    return camera_.transform().mapRect(drawing_.geometry().arcs.at(transition).label).toRect();
}

void AutomatonCanvas::fit() {
    if (!drawing_.names().empty())
        camera_.fit(drawing_.geometry().bounds(drawing_.diagram()), rect().adjusted(10, 10, -10, -10), 1);
    update();
}

void AutomatonCanvas::fitIfCutOff() {
    if (!QRectF(rect()).contains(camera_.transform().mapRect(drawing_.geometry().bounds(drawing_.diagram()))))
        fit();
    update();
}

void AutomatonCanvas::resizeEvent(QResizeEvent*) {
    fit();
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
    if (const auto state = selectedState())
        diagram.states[*state].emphasis = Emphasis::Selected;
    if (const auto* transition = std::get_if<std::size_t>(&selected_); transition && *transition < diagram.arcs.size())
        diagram.arcs[*transition].emphasis = Emphasis::Selected;
    painter.setClipRect(rect().adjusted(1, 1, -1, -1));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setTransform(camera_.transform());
    paintHandles(painter);
    paintDiagram(painter, diagram, drawing_.geometry());
}

void AutomatonCanvas::paintHandles(QPainter& painter) const {
    const std::vector<QRectF>& states = drawing_.geometry().states;
    const auto pointed = source_ || (underMouse() && drag_ == Drag::None) ? stateNear(pointer_) : std::nullopt;
    if (pointed) {
        const double rim = 0.7 * rimWidth / camera_.zoom;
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
