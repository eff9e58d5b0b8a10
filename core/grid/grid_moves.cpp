#include "core/grid/grid_moves.h"

namespace nos {

namespace {

/// Enough for any number of threads to share evenly.
constexpr std::uint32_t mostMoveBlocks = 512;

__extension__ using Window = unsigned __int128;

/// Keeps those of the 64 `cells` from `first` on for which all `count` bits from their own on are set, in all `rows`.
/// `count` is at most 64.
Word keepThoseOver(Word cells, const CellSet& target, std::uint32_t row, std::span<const std::uint32_t> rows,
                   std::int64_t first, std::uint32_t count) {
    const std::int64_t word = first >> 6;
    const auto shift = static_cast<unsigned>(first & 63);
    Window window = ~Window{0};
    for (const std::uint32_t offset : rows) {
        const Word* bits = target.row(row + offset) + word;
        const auto lower = static_cast<Word>((Window{bits[1]} << wordBits | bits[0]) >> shift);
        cells &= lower;
        if (cells == 0)
            return 0;
        window &= Window{static_cast<Word>((Window{bits[2]} << wordBits | bits[1]) >> shift)} << wordBits | lower;
    }
    for (std::uint32_t covered = 1; covered < count;) {
        const std::uint32_t more = std::min(covered, count - covered);
        window &= window >> more;
        covered += more;
    }
    return cells & static_cast<Word>(window);
}

} // namespace

GridMoves::GridMoves(const Game& game, const GridLayout& layout, const CellSet& wanted, WorkTeam& team,
                     const GameAids& aids, const Budget& budget)
    : controlCount_(game.controlCount()) {
    while (layout.rowCount >> blockShift_ >= mostMoveBlocks)
        ++blockShift_;
    blocks_.resize(((layout.rowCount - 1) >> blockShift_) + 1);
    // What a thread remembers depends on the rows that it gets, so its work is not counted.
    std::vector<Budget> budgets(team.size(), budget.withoutWorkLimit());
    std::vector<std::optional<RowMover>> movers(team.size());
    team.run(blocks_.size(), [&](std::size_t index, unsigned worker) {
        const auto first = static_cast<std::uint32_t>(index << blockShift_);
        if (worker == 0 && aids.onProgress)
            aids.onProgress({GameProgress::Stage::Moves, std::uint64_t{first} * layout.length, layout.cellCount()});
        RowMover& mover = movers[worker] ? *movers[worker] : movers[worker].emplace(game, layout, budgets[worker]);
        mover.beginBlock();
        MoveBlock block;
        for (std::uint32_t row = first; row < std::min(layout.rowCount, first + (1U << blockShift_)); ++row) {
            budgets[worker].spend(layout.words + controlCount_);
            const bool isWanted =
                std::any_of(wanted.row(row), wanted.row(row + 1), [](Word word) { return word != 0; });
            for (std::uint32_t control = 0; control < controlCount_; ++control)
                isWanted ? mover.addMoves(row, control, block)
                         : block.firstSegment.push_back(block.firstSegment.back());
            mover.finishRow(row, controlCount_, block);
        }
        block.segments.shrink_to_fit();
        blocks_[index] = std::move(block);
    });
}

std::uint64_t GridMoves::keepThoseInto(const CellSet& target, std::uint32_t row, std::uint32_t control,
                                       std::uint32_t firstWord, std::uint32_t endWord, Word* cells) const {
    const MoveBlock& block = blockOf(row);
    const std::span<const MoveSegment> segments = segmentsOf(row, control);
    std::uint64_t work = segments.size() / 4 + 1;
    for (const MoveSegment& segment : segments) {
        const std::uint32_t last = std::min(endWord, (segment.end + wordBits - 1) / wordBits);
        for (std::uint32_t word = std::max(firstWord, segment.begin / wordBits); word < last; ++word) {
            const Word asked = cells[word] & bitsIn(word, segment.begin, segment.end);
            if (asked == 0)
                continue;
            Word kept = segment.rows == noId ? 0 : asked;
            for (std::int32_t low = segment.low; kept != 0 && low <= segment.high; low += wordBits) {
                const auto count = static_cast<std::uint32_t>(std::min<std::int32_t>(segment.high - low + 1, wordBits));
                kept =
                    keepThoseOver(kept, target, row, block.rowsOf(segment), std::int64_t{word} * wordBits + low, count);
                work += 2;
            }
            cells[word] ^= asked ^ kept;
        }
    }
    return work;
}

} // namespace nos
