#pragma once

#include "core/import/condition.h"
#include "core/import/dot_graph.h"

namespace nos {

/// One transition of a drawn automaton.
struct Move {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::string input; ///< empty in all moves, or in none
    std::optional<std::string> output;
    std::optional<LabelCondition> guard;
    bool isFallback = false; ///< it is taken when no other move from its state on its input is
};

/// What the labels of the arrows mean. If `isLiteral`, each line is a name, or `input / output` if all are.
/// Throws InputError for a label that can be read in two ways, or means what a system cannot do; and OutOfBudget.
std::vector<Move> readMoves(const DrawnAutomaton& drawn, bool isLiteral, std::vector<std::string>& notes,
                            Budget& budget);

} // namespace nos
