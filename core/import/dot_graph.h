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

/// Throws InputError and OutOfBudget.
DrawnAutomaton readDrawnAutomaton(std::string_view text, std::vector<std::string>& notes, const Budget& budget);

/// The parts of a label between separators that are outside all brackets and quotes, trimmed.
std::vector<std::string> splitOutsideBrackets(std::string_view label, std::string_view separators);

} // namespace nos
