#pragma once

#include "core/control/machine.h"

namespace nos::exporting {

/// A machine as arrays of numbers, for generated code to search.
///
/// List 0 holds the start arcs, list s + 1 those of state s, and the last list the shared ones. A list is some blocks,
/// of which the first with a match decides; a block is rows that test the same columns, sorted. A row has a cell for
/// each reading, in list 0 one more for the plant's initial state, and then the list of its target. A cell is the
/// value's index plus 1, or 0 for any. With runs, the first cells of all columns are followed by the last ones.
struct MachineTables {
    explicit MachineTables(const Machine& machine);

    std::vector<std::uint32_t> cells;  ///< ends with a spare 0, so that it is never empty
    std::vector<std::uint32_t> blocks; ///< where each begins in `cells`, and where the last ends
    std::vector<std::uint32_t> lists;  ///< where each begins in `blocks`, and where the last ends
    std::vector<std::uint32_t> finals; ///< 0 or 1, for the start and then for each state
    std::vector<std::uint32_t> likes;  ///< as `finals`: the list to follow. Empty if each has its own.
    bool hasRuns = false;
};

/// Some states, ascending, as bytes: bit i of byte n stands for the first of the states plus 8n + i.
std::vector<std::uint32_t> bitsOfStates(std::span<const StateId> states);

/// What a few operations on numbers of 32 bits may be off by, as a part of their size.
inline constexpr double narrowRounding = 5e-7;

/// How generated code holds the values of a domain.
struct ValueCoding {
    enum class Kind : std::uint8_t {
        Integer, ///< all fit 32 bits
        Real,
        Symbol, ///< at least one is
    };
    explicit ValueCoding(const Domain& domain);

    Kind kind = Kind::Integer;
    /// If the values are numbers that ascend evenly, the step between them: then no table is needed to find one.
    std::optional<double> step;
    /// With a step: how far a number may be from the value as code computes it, where a double has 64 bits, and 32.
    /// With cells: the same for Axis::slack().
    double slack = tolerance;
    double narrowSlack = tolerance;
    /// Whether 32 bits are too few to tell the values apart.
    bool needsWideDouble = false;

private:
    void codeCells(const Axis& axis);
};

} // namespace nos::exporting
