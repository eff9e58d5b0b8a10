#include "widgets/inspector/spec/automaton_drawing.h"

#include "widgets/automaton/spec_diagram.h"
#include "widgets/common/text.h"
#include "widgets/edits/automaton_edits.h"

#include <QLineF>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace nos::ui {

namespace {

bool crossesOtherState(const DiagramGeometry& geometry, const DiagramArc& arc, const ArcShape& shape) {
    const QRectF extent = shape.path.controlPointRect().adjusted(-1, -1, 1, 1);
    std::vector<QRectF> near;
    for (std::size_t state = 0; state < geometry.states.size(); ++state)
        if (state != arc.from && state != arc.to && extent.intersects(geometry.states[state]))
            near.push_back(geometry.states[state]);
    constexpr double stride = 12;
    const int samples = near.empty() ? 0 : static_cast<int>(std::min(shape.path.length() / stride, 100.0));
    for (int sample = 1; sample < samples; ++sample) {
        const QPointF point = shape.path.pointAtPercent(static_cast<double>(sample) / samples);
        if (std::ranges::any_of(near, [&](const QRectF& state) { return state.contains(point); }))
            return true;
    }
    return false;
}

/// The first of a few ways that passes all other states, or else the first of them. Each of the `earlier` detours
/// between the same states pushes it further out.
ArcShape detourFor(const DiagramGeometry& geometry, const DiagramArc& arc, QSizeF labelSize, int earlier) {
    const QRectF& from = geometry.states[arc.from];
    const QRectF& to = geometry.states[arc.to];
    const double push = 24.0 * earlier;
    for (const double bend : {40 + push, -70 - push, 100 + push})
        if (ArcShape shape = curvedArc(from, to, bend, labelSize); !crossesOtherState(geometry, arc, shape))
            return shape;
    QRectF all;
    for (const QRectF& state : geometry.states)
        all |= state.adjusted(-initialArrowLength - push, -push, 0, push);
    ArcShape around = arcAround(all, from, to, labelSize);
    return crossesOtherState(geometry, arc, around) ? curvedArc(from, to, 40 + push, labelSize) : std::move(around);
}

} // namespace

Position toPosition(QPointF point) {
    return {std::round(point.x()) + 0.0, std::round(point.y()) + 0.0};
}

std::size_t AutomatonDrawing::setAutomaton(Automaton automaton) {
    automaton_ = std::move(automaton);
    names_ = stateNames(automaton_);
    diagram_ = {};
    centres_ = madeUpCentres_;
    for (const auto& [name, centre] : automaton_.layout)
        centres_[name] = {centre.x, centre.y};
    std::map<std::string, std::size_t> numbers;
    std::size_t unplaced = 0;
    for (const std::string& name : names_) {
        const auto isIn = [&](const std::vector<std::string>& list) { return std::ranges::count(list, name) > 0; };
        numbers[name] = diagram_.states.size();
        diagram_.states.push_back({.text = toQt(name),
                                   .isInitial = isIn(automaton_.initial),
                                   .isFinal = isIn(automaton_.accepting),
                                   .emphasis = isIn(automaton_.states) ? Emphasis::Normal : Emphasis::Faulty});
        if (!centres_.contains(name)) {
            madeUpCentres_[name] = freePlace();
            centres_[name] = madeUpCentres_[name];
            ++unplaced;
        }
    }
    for (const AutomatonTransition& transition : automaton_.transitions)
        diagram_.arcs.push_back({numbers[transition.from], numbers[transition.to], atomLabel(transition.atom)});
    arrange();
    return unplaced;
}

Automaton AutomatonDrawing::asDrawn() const {
    Automaton drawn = automaton_;
    drawn.states = names_;
    drawn.layout.clear();
    for (const std::string& name : names_)
        drawn.layout.push_back({name, toPosition(centres_.at(name))});
    return drawn;
}

void AutomatonDrawing::place(std::size_t state, QPointF centre) {
    centres_[names_[state]] = centre;
    arrange();
}

void AutomatonDrawing::placeAll(const DiagramGeometry& laidOut) {
    for (std::size_t state = 0; state < std::min(names_.size(), laidOut.states.size()); ++state)
        centres_[names_[state]] = laidOut.states[state].center().toPoint();
    arrange();
}

void AutomatonDrawing::keepPlaces() {
    madeUpCentres_ = centres_;
}

QPointF AutomatonDrawing::freePlace() const {
    constexpr double spacing = 90;
    constexpr int perRow = 3;
    for (int slot = 0;; ++slot) {
        const std::div_t cell = std::div(slot, perRow);
        const QPointF place(spacing * cell.rem, spacing * cell.quot);
        const auto isNear = [&](const std::string& name) {
            const auto centre = centres_.find(name);
            return centre != centres_.end() && QLineF(centre->second, place).length() < spacing * 0.75;
        };
        if (std::ranges::none_of(names_, isNear))
            return place;
    }
}

void AutomatonDrawing::arrange() {
    std::vector<QPointF> centres;
    centres.reserve(names_.size());
    for (const std::string& name : names_)
        centres.push_back(centres_[name]);
    geometry_ = geometryAround(diagram_, centres);
    // This runs at each move of a drag, and in a tangle detours help little.
    constexpr std::size_t mostDetours = 30;
    std::map<std::pair<std::size_t, std::size_t>, int> detours;
    for (std::size_t at = 0; at < diagram_.arcs.size() && detours.size() < mostDetours; ++at) {
        const DiagramArc& arc = diagram_.arcs[at];
        ArcShape& shape = geometry_.arcs[at];
        if (arc.from != arc.to && (detours.contains({arc.from, arc.to}) || crossesOtherState(geometry_, arc, shape)))
            shape = detourFor(geometry_, arc, shape.label.size(), detours[{arc.from, arc.to}]++);
    }
}

} // namespace nos::ui
