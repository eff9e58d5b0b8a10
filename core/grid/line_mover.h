#pragma once

#include "core/grid/layout.h"
#include "core/network/type_definition.h"

namespace nos {

/// The moves of the actor that has the line, as boxes, and how far along a row they stay the same. For one thread.
class LineMover {
public:
    /// The cells from some place up to `end` all move as the first does, shifted with them.
    struct Stretch {
        std::uint32_t end = 0;
        bool mayLeave = false;
        std::vector<CellRun> runs; ///< as CellStep::runs, for the first cell
    };

    LineMover(const Actor& actor, const GridLayout& layout, Budget& budget);

    /// A value for every slot, and the span of each real input. Set all but the line's before find().
    std::vector<ValueIndex> values;
    std::vector<Interval> spans;

    /// The stretch that begins at `place`, and ends at `limit` or before. Valid until the next call. Throws InputError.
    const Stretch& find(std::uint32_t place, std::uint32_t limit);

private:
    void findReal(std::uint32_t place, std::uint32_t limit);
    bool movesAlike(std::uint32_t place, std::uint32_t other);
    /// About how many cells it takes until an end of a run passes into another cell.
    double guessLength() const;
    void findListed(std::uint32_t place, std::uint32_t limit);

    void addBoxesOfPacked();
    void addBoxesOfStates();

    const TypeDefinition& type_;
    std::uint32_t line_;
    std::uint32_t length_;
    Budget& budget_;
    Stretch stretch_;

    std::optional<RealMoves> real_;
    std::vector<Interval> places_; ///< CellStep::places at the start of the stretch
    /// How much each of their ends gains on a mere shift, from one cell to the next.
    std::vector<std::array<double, 2>> gains_;

    std::vector<std::uint32_t> dependents_; ///< the variables whose formulas read the line, and the line
    std::vector<NextValue::Packed> packed_;
    std::vector<StateId> states_;
};

} // namespace nos
