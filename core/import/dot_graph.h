#pragma once

#include "core/base/budget.h"

#include <string>
#include <vector>

namespace nos {

/// A drawing of an automaton, with its labels as plain text and without the nodes that only hold a start arrow.
struct DrawnAutomaton {
    struct State {
        std::string id;
        std::vector<std::string> label; ///< its lines, or the fields of a record or table
        bool isAccepting = false;
    };
    struct Arrow {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        std::vector<std::string> label; ///< its lines
        bool isHtml = false;
    };
    std::vector<State> states;
    std::vector<Arrow> arrows;
    std::vector<std::uint32_t> initial; ///< never empty
};

/// `initial` names the initial state, or is empty to go by the drawing. Throws InputError and OutOfBudget.
DrawnAutomaton readDrawnAutomaton(std::string_view text, const std::string& initial, std::vector<std::string>& notes,
                                  const Budget& budget);

} // namespace nos
