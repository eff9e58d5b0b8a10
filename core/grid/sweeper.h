#pragma once

#include "core/grid/grid_goal.h"
#include "core/grid/grid_moves.h"

namespace nos {

/// For each mode, the cells in which a plant may arrive.
using ModeSets = std::vector<CellSet>;

/// The control of each cell, by mode.
class GridStrategy {
public:
    static constexpr std::uint32_t mostControls = 0xFFFF;

    GridStrategy(const GridLayout& layout, std::size_t modeCount, const Budget& budget);

    /// Each entry is a control plus one, or 0 for none.
    std::uint16_t* row(std::size_t mode, std::uint32_t row) {
        return entries_[mode].data() + std::size_t{row} * length_;
    }
    std::uint32_t controlAt(std::size_t mode, GridLayout::Cell cell) const {
        return entries_[mode][std::size_t{cell.row} * length_ + cell.place] - 1U;
    }

private:
    std::uint32_t length_;
    std::vector<std::vector<std::uint16_t>> entries_;
};

/// Fixed points over sets of cells, in rounds. A round only reads the sets, and its changes are made after it, so the
/// outcome is the same for any number of threads. It looks at just those blocks of a row whose moves reach a block that
/// the round before changed.
class Sweeper {
public:
    Sweeper(const GridLayout& layout, const GridGoal& goal, const GridMoves& moves, WorkTeam& team,
            const GameAids& aids, Budget& budget);

    /// Takes out of `sets` those of the `open` cells that have no move into `sets`, until all have.
    void shrink(ModeSets& sets, const ModeSets& open);
    /// Adds the `open` cells that have a move into `sets`, and notes that move. After each round that added some,
    /// `goesOn` is told how many of them are `watched`, in mode 0.
    void grow(ModeSets& sets, const ModeSets& open, const CellSet& watched,
              const std::function<bool(std::uint64_t)>& goesOn);
    /// The `open` cells that have a move into `target`. Notes those moves.
    ModeSets choose(const ModeSets& target, const ModeSets& open);

    const GridStrategy& strategy() const { return strategy_; }

private:
    enum class Aim : std::uint8_t { Shrink, Grow, Choose };

    struct Change {
        std::uint32_t mode;
        std::uint32_t row;
        std::uint32_t word;
        Word cells;
    };

    /// What changed in one mode in the last round.
    struct Trail {
        std::vector<Word> blocks;          ///< by row
        std::vector<std::uint32_t> before; ///< by row, and one more: how many earlier rows changed
        bool isEmpty = true;
    };

    struct alignas(64) Worker {
        std::vector<Word> asked;
        std::vector<Word> kept; ///< by control
        std::vector<Word> won;
        std::vector<Change> changes;
        std::uint64_t work = 0;
    };

    /// One row of one branch, as far as it is looked at.
    struct Piece {
        std::uint32_t mode;
        std::uint32_t row;
        std::uint32_t firstWord;
        std::uint32_t endWord;
    };

    /// The cells to change, in no order.
    std::vector<Change> playRound(Aim aim, const ModeSets& sets, const ModeSets& open, bool isFirst);
    void applyChanges(std::span<const Change> changes, ModeSets& sets);
    Word touchedBlocks(std::uint32_t row, const Trail& trail) const;
    /// Sets Worker::asked and narrows the piece to it. False if there are none.
    bool gatherAsked(const GridGoal::Branch& branch, Word blocks, Piece& piece, Worker& worker) const;
    void playPiece(const CellSet& target, const Piece& piece, Worker& worker);
    void noteControls(const Piece& piece, Worker& worker);

    const GridLayout& layout_;
    const GridGoal& goal_;
    const GridMoves& moves_;
    WorkTeam& team_;
    const GameAids& aids_;
    Budget& budget_;
    GridStrategy strategy_;
    std::vector<Trail> trails_;
    std::vector<Worker> workers_;

    Aim aim_ = Aim::Grow;
    const ModeSets* sets_ = nullptr;
    const ModeSets* open_ = nullptr;
    std::uint64_t lastWork_ = 0;
    std::uint64_t decided_ = 0;
};

} // namespace nos
