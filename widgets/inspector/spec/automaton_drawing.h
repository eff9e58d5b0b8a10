#pragma once

#include "core/model/model.h"
#include "widgets/automaton/diagram_geometry.h"

#include <map>

namespace nos::ui {

/// In whole pixels, which keeps the file tidy.
Position toPosition(QPointF point);

/// An automaton with a place for each state: that of its layout, or else one that is made up here and not saved.
class AutomatonDrawing {
public:
    /// Returns how many states had no place yet; they are given free ones.
    std::size_t setAutomaton(Automaton automaton);
    /// As it was set.
    const Automaton& automaton() const { return automaton_; }
    /// Those of diagram(), whose arcs are the transitions.
    const std::vector<std::string>& names() const { return names_; }
    const Diagram& diagram() const { return diagram_; }
    const DiagramGeometry& geometry() const { return geometry_; }

    /// With every name among its states, and the places on show as its layout.
    Automaton asDrawn() const;

    /// These two last until the next setAutomaton().
    void place(std::size_t state, QPointF centre);
    void placeAll(const DiagramGeometry& laidOut);
    /// The places on show become those of states that a layout does not place.
    void keepPlaces();
    QPointF freePlace() const;

private:
    void arrange();

    Automaton automaton_;
    std::vector<std::string> names_;
    std::map<std::string, QPointF> centres_;
    std::map<std::string, QPointF> madeUpCentres_;
    Diagram diagram_;
    DiagramGeometry geometry_;
};

} // namespace nos::ui
