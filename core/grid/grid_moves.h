#pragma once

#include "core/base/work_team.h"
#include "core/game/game_aids.h"
#include "core/grid/row_moves.h"

namespace nos {

/// The moves of all cells. Immutable.
class GridMoves {
public:
    /// Rows with no cell in `wanted` get no moves. Throws OutOfBudget and InputError.
    GridMoves(const Game& game, const GridLayout& layout, const CellSet& wanted, WorkTeam& team, const GameAids& aids,
              const Budget& budget);

    std::uint32_t controlCount() const { return controlCount_; }
    const MoveBlock& blockOf(std::uint32_t row) const { return blocks_[row >> blockShift_]; }
    std::span<const MoveSegment> segmentsOf(std::uint32_t row, std::uint32_t control) const {
        const MoveBlock& block = blockOf(row);
        const std::uint32_t* first = &block.firstSegment[std::size_t{placeOf(row)} * controlCount_ + control];
        return {block.segments.data() + first[0], first[1] - first[0]};
    }
    const MoveBlock::Reach& reachOf(std::uint32_t row) const { return blockOf(row).reaches[placeOf(row)]; }
    std::span<const std::uint32_t> rowsReachedFrom(std::uint32_t row) const {
        return std::span(blockOf(row).reachedRows).subspan(reachOf(row).firstRow, reachOf(row).rowCount);
    }

    /// Keeps those of `cells`, a row's words from `firstWord` up to `endWord`, whose move surely ends in `target`.
    /// Returns a measure of the work.
    std::uint64_t keepThoseInto(const CellSet& target, std::uint32_t row, std::uint32_t control,
                                std::uint32_t firstWord, std::uint32_t endWord, Word* cells) const;

    /// Some may be visited twice.
    template <typename Visit>
    void forEachSuccessor(GridLayout::Cell cell, std::uint32_t control, const Visit& visit) const {
        for (const MoveSegment& segment : segmentsOf(cell.row, control)) {
            if (cell.place < segment.begin || cell.place >= segment.end)
                continue;
            for (const std::uint32_t offset : blockOf(cell.row).rowsOf(segment)) {
                for (std::int32_t shift = segment.low; shift <= segment.high; ++shift)
                    visit(GridLayout::Cell{cell.row + offset, cell.place + static_cast<std::uint32_t>(shift)});
            }
        }
    }

private:
    std::uint32_t placeOf(std::uint32_t row) const { return row & ((1U << blockShift_) - 1); }

    std::uint32_t controlCount_;
    unsigned blockShift_ = 0;
    std::vector<MoveBlock> blocks_;
};

} // namespace nos
