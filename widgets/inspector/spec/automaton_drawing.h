#pragma once

#include "core/model/model.h"
#include "widgets/automaton/diagram_geometry.h"

#include <map>

namespace nos::ui {

/// An automaton with a place for each state. The model file has none, so they are kept here, by name.
class AutomatonDrawing {
public:
    /// Returns how many states had no place yet; they are given free ones.
    std::size_t setAutomaton(Automaton automaton);
    const Automaton& automaton() const { return automaton_; }
    /// Those of diagram(), whose arcs are the transitions.
    const std::vector<std::string>& names() const { return names_; }
    const Diagram& diagram() const { return diagram_; }
    const DiagramGeometry& geometry() const { return geometry_; }

    QPointF centreOf(const std::string& name) const {
        return centres_.contains(name) ? centres_.at(name) : freePlace();
    }
    /// The state need not exist yet.
    void place(const std::string& name, QPointF centre);
    void placeAll(const DiagramGeometry& laidOut);
    void forgetPlaces() { centres_.clear(); }
    /// Puts the places aside, and takes up those that `owner` had when it was last shown.
    void switchTo(const std::string& owner);
    QPointF freePlace() const;

private:
    void arrange();

    Automaton automaton_;
    std::vector<std::string> names_;
    std::map<std::string, QPointF> centres_;
    std::string owner_;
    std::map<std::string, std::map<std::string, QPointF>> centresByOwner_;
    Diagram diagram_;
    DiagramGeometry geometry_;
};

} // namespace nos::ui
