#pragma once
#include <bit>

#include "core/grid/surroundings.h"

namespace nos {

/// This folder solves large games in which the controller sees its plant in full. Beliefs are then single states, the
/// *cells* of a grid over the variables. Sets of them are bit sets, and a move is a box of offsets that many cells
/// share.

/// How the cells are numbered. A *row* has those that differ only in one variable, the *line*, and a bit for each.
struct GridLayout {
    struct Dimension {
        std::uint32_t actor = 0;
        std::uint32_t variable = 0;
        const Domain* domain = nullptr;
        std::uint32_t rowStride = 0;
        std::uint32_t stateStride = 0; ///< in the actor's StateId
    };

    struct Cell {
        std::uint32_t row = 0;
        std::uint32_t place = 0;

        auto operator<=>(const Cell&) const = default;
    };

    /// `around` must outlive it.
    GridLayout(const Game& game, const Surroundings& around, Sensor lineVariable);

    const Surroundings& surroundings;
    Dimension line;
    std::vector<Dimension> across;  ///< the others, the last running fastest
    std::uint32_t rowsOfBelief = 1; ///< the belief about the surroundings runs slowest of all
    std::uint32_t rowCount = 1;
    std::uint32_t length = 0; ///< of a row
    std::uint32_t words = 0;  ///< in a row
    unsigned blockShift = 0;  ///< a row has at most 64 *blocks* of cells, by which changes are followed

    std::uint64_t cellCount() const { return std::uint64_t{rowCount} * length; }
    static ValueIndex valueIn(std::uint32_t row, const Dimension& dimension) {
        return row / dimension.rowStride % dimension.domain->size();
    }
    const Surroundings::Belief& beliefAt(std::uint32_t row) const { return surroundings.beliefs[row / rowsOfBelief]; }
    /// Sets `states` to those of the actors in the row's first cell.
    void statesAt(std::uint32_t row, std::vector<StateId>& states) const;
    /// What one actor's state adds to a cell.
    Cell partOf(std::uint32_t actor, StateId state) const;
};

using Word = std::uint64_t;
inline constexpr std::uint32_t wordBits = 64;

/// The bits from `begin` up to `end` that lie in one word of a row. There must be some.
inline Word bitsIn(std::uint32_t word, std::uint32_t begin, std::uint32_t end) {
    const Word fromBegin = begin > word * wordBits ? ~Word{0} << begin % wordBits : ~Word{0};
    return end < (word + 1) * wordBits ? fromBegin & ((Word{1} << end % wordBits) - 1) : fromBegin;
}

template <typename Visit>
void forEachBit(Word bits, std::uint32_t word, const Visit& visit) {
    for (; bits != 0; bits &= bits - 1)
        visit(word * wordBits + static_cast<std::uint32_t>(std::countr_zero(bits)));
}

class CellSet {
public:
    CellSet() = default;
    /// Empty.
    CellSet(const GridLayout& layout, const Budget& budget);

    /// A few words before the first row and after the last may be read too.
    Word* row(std::size_t row) { return bits_.data() + margin + row * words_; }
    const Word* row(std::size_t row) const { return bits_.data() + margin + row * words_; }

    bool has(GridLayout::Cell cell) const {
        return (row(cell.row)[cell.place / wordBits] >> cell.place % wordBits & 1U) != 0;
    }
    void add(GridLayout::Cell cell) { row(cell.row)[cell.place / wordBits] |= Word{1} << cell.place % wordBits; }
    void remove(GridLayout::Cell cell) { row(cell.row)[cell.place / wordBits] &= ~(Word{1} << cell.place % wordBits); }
    std::uint64_t count() const;
    bool isEmpty() const;

    CellSet& operator|=(const CellSet& other);
    CellSet& operator&=(const CellSet& other);
    CellSet& operator-=(const CellSet& other);
    friend CellSet operator&(CellSet a, const CellSet& b) { return std::move(a &= b); }
    friend CellSet operator-(CellSet a, const CellSet& b) { return std::move(a -= b); }
    bool operator==(const CellSet&) const = default;

private:
    static constexpr std::size_t margin = 4;

    std::size_t words_ = 0;
    std::vector<Word> bits_;
};

} // namespace nos
