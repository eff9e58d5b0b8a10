#pragma once

#include <QString>

#include <cstdint>
#include <vector>

namespace nos::ui {

enum class Emphasis : std::uint8_t {
    Normal,
    Faded,    ///< dashed and pale
    Marked,   ///< part of a chosen subset, such as the enforced part
    Current,  ///< where a run stands
    Selected, ///< what the user has picked
    Faulty,
};

struct DiagramState {
    enum class Shape : std::uint8_t {
        State,
        Point, ///< a dot that labelled initial arcs start from
        Note,  ///< plain text that stands for other states: "any state", "12 more"
    };
    QString text;    ///< may have several lines
    QString caption; ///< small, above the text
    bool isInitial = false;
    bool isFinal = false;
    Shape shape = Shape::State;
    Emphasis emphasis = Emphasis::Normal;
    QString toolTip;
    bool operator==(const DiagramState&) const = default;
};

struct DiagramArc {
    std::size_t from = 0;
    std::size_t to = 0;
    QString label; ///< may have several lines
    Emphasis emphasis = Emphasis::Normal;
    QString toolTip;
    bool operator==(const DiagramArc&) const = default;
};

/// An automaton to show. All text is plain; what is too long to draw is cut short.
struct Diagram {
    std::vector<DiagramState> states;
    std::vector<DiagramArc> arcs;
    bool operator==(const Diagram&) const = default;
};

} // namespace nos::ui
