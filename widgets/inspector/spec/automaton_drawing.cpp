#include "widgets/inspector/spec/automaton_drawing.h"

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
    constexpr int samples = 24;
    const QLineF line(shape.path.pointAtPercent(0), shape.path.currentPosition());
    for (std::size_t state = 0; state < geometry.states.size(); ++state)
        for (int sample = 1; sample < samples && state != arc.from && state != arc.to; ++sample)
            if (geometry.states[state].contains(line.pointAt(static_cast<double>(sample) / samples)))
                return true;
    return false;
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
        diagram_.arcs.push_back({numbers[transition.from], numbers[transition.to], toQt(transition.atom)});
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
    std::map<std::pair<std::size_t, std::size_t>, double> detours;
    for (std::size_t at = 0; at < diagram_.arcs.size(); ++at) {
        const DiagramArc& arc = diagram_.arcs[at];
        ArcShape& shape = geometry_.arcs[at];
        if (arc.from != arc.to && (detours.contains({arc.from, arc.to}) || crossesOtherState(geometry_, arc, shape)))
            shape = curvedArc(geometry_.states[arc.from], geometry_.states[arc.to],
                              16 + (detours[{arc.from, arc.to}] += 24), shape.label.size());
    }
}

} // namespace nos::ui
