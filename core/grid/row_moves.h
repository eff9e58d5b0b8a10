#pragma once
#include <absl/container/flat_hash_map.h>

#include "core/game/actor_moves.h"
#include "core/grid/line_mover.h"

namespace nos {

/// Where some cells of a row that follow one another may go under one control. A cell may be in several segments, and
/// may go where any of them says.
struct MoveSegment {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::int32_t low = 0; ///< the offsets along the line, which stay within it
    std::int32_t high = 0;
    Id rows = 0; ///< a list of the offsets to the rows, in MoveBlock::rowLists; noId if the move may leave a range

    bool operator==(const MoveSegment&) const = default;
};

/// The moves of some rows that follow one another.
struct MoveBlock {
    /// What the moves of one row lead to.
    struct Reach {
        std::uint32_t firstRow = 0; ///< in `reachedRows`, which are ascending
        std::uint32_t rowCount = 0;
        std::int32_t low = 0; ///< the offsets along the line
        std::int32_t high = 0;
    };

    std::vector<std::uint32_t> firstSegment{0}; ///< by row, then control
    std::vector<MoveSegment> segments;
    /// Each list is its length, then the offsets, which wrap round as unsigned numbers do.
    std::vector<std::uint32_t> rowLists;
    std::vector<Reach> reaches; ///< by row
    std::vector<std::uint32_t> reachedRows;

    std::span<const std::uint32_t> rowsOf(const MoveSegment& segment) const {
        return {rowLists.data() + segment.rows + 1, rowLists[segment.rows]};
    }
};

/// Works out the moves of rows. For one thread.
class RowMover {
public:
    /// It counts its work in `budget`.
    RowMover(const Game& game, const GridLayout& layout, Budget& budget);

    void beginBlock() { listPlaces_.clear(); }
    /// Appends the moves of one control. Throws InputError.
    void addMoves(std::uint32_t row, std::uint32_t control, MoveBlock& block);
    /// After the last control of a row.
    void finishRow(std::uint32_t row, std::uint32_t controlCount, MoveBlock& block);

private:
    /// Sets an actor's inputs that are not open, from `states_` and `controls_`.
    template <typename SetValue, typename SetSpan>
    void bindInputs(std::uint32_t actor, const SetValue& setValue, const SetSpan& setSpan) const;
    /// Sets `sets` to the next states of each actor but the line's, at one place of the row.
    void moveOthers(std::uint32_t place, std::vector<StateSetId>& sets);
    /// Sets `otherRows_` to what they add to a row; false if one may leave its range.
    bool findOtherRows();
    void addLineMoves(std::uint32_t begin, std::uint32_t end);
    void addBox(std::uint32_t begin, std::uint32_t end, std::span<const CellRun> box);
    Id listRows(std::span<const CellRun> box);
    void addSegment(MoveSegment segment);

    const Game& game_;
    const GridLayout& layout_;
    const Actor& lineActor_;
    Effort effort_;
    LineMover line_;
    std::vector<std::optional<ActorMoves>> others_; ///< by actor
    std::vector<std::uint32_t> openInputs_;         ///< of the line's actor
    bool feedsOthers_ = false;

    MoveBlock* block_ = nullptr;
    std::uint32_t row_ = 0;
    std::vector<StateId> states_;
    std::vector<std::uint32_t> controls_;
    std::vector<StateSetId> sets_;
    std::vector<StateSetId> nextSets_;
    std::vector<std::uint32_t> otherRows_;
    std::vector<std::uint32_t> rows_;
    std::vector<ValueIndex> indices_;
    std::vector<std::uint32_t> digits_;
    absl::flat_hash_map<std::vector<std::uint32_t>, Id> listPlaces_;
};

} // namespace nos
