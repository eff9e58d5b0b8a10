#include "widgets/inspector/spec/automaton_canvas.h"

#include "widgets/automaton/diagram_layout.h"
#include "widgets/automaton/diagram_painter.h"
#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <algorithm>
#include <utility>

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

} // namespace nos::ui
