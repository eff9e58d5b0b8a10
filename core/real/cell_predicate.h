#pragma once

#include "core/base/budget.h"
#include "core/real/cells.h"
#include "core/real/tape.h"

#include <functional>

namespace nos {

/// A predicate of true values, as one of cells. Immutable.
class CellPredicate {
public:
    /// When it counts as holding of a cell.
    enum class Sense : std::uint8_t {
        Throughout, ///< for all values that may be measured there, ends included
        Inside,     ///< perhaps for some value in range, other than by touching an end
        Somewhere,  ///< the same, or at its lower end
    };

    /// The unknowns of `root` are the `variables`, which must outlive it. Some may be listed.
    CellPredicate(Terms& terms, TermId root, std::vector<const Domain*> variables);

    /// These take a run within the domain for each variable.
    using Cells = std::span<const CellRun>;

    /// Calls `visit` with boxes that together are the cells of `box` where it holds, until that returns true. Returns
    /// whether it did.
    bool forEachPart(Cells box, Sense sense, Budget& budget, const std::function<bool(Cells)>& visit) const;

    const Tape& tape() const { return tape_; }

private:
    class Search;

    Tape tape_;
    std::vector<const Domain*> variables_;
};

} // namespace nos
