#include "core/grid/sweeper.h"

#include <numeric>

namespace nos {

namespace {

/// Less is done sooner than another thread wakes.
constexpr std::uint64_t leastSharedWork = 30'000;
constexpr std::uint32_t itemsOfRound = 64;

/// The blocks that lie from `low` to `high` blocks before one of `blocks`.
Word blocksBefore(Word blocks, std::int32_t low, std::int32_t high) {
    Word found = blocks;
    for (std::int32_t shift = 1; shift <= std::min(high, 63); ++shift)
        found |= blocks >> shift;
    for (std::int32_t shift = 1; shift <= std::min(-low, 63); ++shift)
        found |= blocks << shift;
    return found;
}

bool hasBit(const Word* words, std::uint32_t place) {
    return (words[place / wordBits] >> place % wordBits & 1U) != 0;
}

/// Where the run of set bits from `place` on ends.
std::uint32_t endOfRun(const Word* words, std::uint32_t place, std::uint32_t endWord) {
    for (bool goesOn = true; goesOn && place / wordBits < endWord;) {
        const auto ones = static_cast<std::uint32_t>(std::countr_one(words[place / wordBits] >> place % wordBits));
        place += ones;
        goesOn = ones > 0 && place % wordBits == 0;
    }
    return place;
}

} // namespace

GridStrategy::GridStrategy(const GridLayout& layout, std::size_t modeCount, const Budget& budget)
    : length_(layout.length), entries_(modeCount) {
    budget.reserve(modeCount * layout.cellCount() * sizeof(std::uint16_t));
    for (std::vector<std::uint16_t>& entries : entries_)
        entries.resize(layout.cellCount());
}

Sweeper::Sweeper(const GridLayout& layout, const GridGoal& goal, const GridMoves& moves, WorkTeam& team,
                 const GameAids& aids, Budget& budget)
    : layout_(layout), goal_(goal), moves_(moves), team_(team), aids_(aids), budget_(budget),
      strategy_(layout, goal.modes.size(), budget),
      trails_(goal.modes.size(), {std::vector<Word>(layout.rowCount), std::vector<std::uint32_t>(layout.rowCount + 1)}),
      workers_(team.size(),
               {std::vector<Word>(layout.words), std::vector<Word>(std::size_t{layout.words} * moves.controlCount()),
                std::vector<Word>(layout.words)}) {}

void Sweeper::shrink(ModeSets& sets, const ModeSets& open) {
    for (auto changes = playRound(Aim::Shrink, sets, open, true); !changes.empty();
         changes = playRound(Aim::Shrink, sets, open, false))
        applyChanges(changes, sets);
}

void Sweeper::grow(ModeSets& sets, const ModeSets& open, const CellSet& watched,
                   const std::function<bool(std::uint64_t)>& goesOn) {
    for (auto changes = playRound(Aim::Grow, sets, open, true); !changes.empty();
         changes = playRound(Aim::Grow, sets, open, false)) {
        applyChanges(changes, sets);
        std::uint64_t count = 0;
        for (const Change& change : changes)
            count += change.mode == 0 ? std::popcount(change.cells & watched.row(change.row)[change.word]) : 0;
        if (!goesOn(count))
            return;
    }
}

ModeSets Sweeper::choose(const ModeSets& target, const ModeSets& open) {
    ModeSets chosen(target.size(), CellSet(layout_, budget_));
    for (const Change& change : playRound(Aim::Choose, target, open, true))
        chosen[change.mode].row(change.row)[change.word] |= change.cells;
    return chosen;
}

std::vector<Sweeper::Change> Sweeper::playRound(Aim aim, const ModeSets& sets, const ModeSets& open, bool isFirst) {
    aim_ = aim;
    sets_ = &sets;
    open_ = &open;
    std::vector<std::pair<std::uint32_t, const GridGoal::Branch*>> branches;
    for (std::uint32_t mode = 0; mode < goal_.modes.size(); ++mode) {
        for (const GridGoal::Branch& branch : goal_.modes[mode]) {
            if (!branch.endsPlay && (isFirst || !trails_[branch.next].isEmpty))
                branches.emplace_back(mode, &branch);
        }
    }
    const std::uint32_t itemCount =
        isFirst || lastWork_ >= leastSharedWork ? std::min(itemsOfRound, layout_.rowCount) : 1;
    team_.run(itemCount, [&](std::size_t item, unsigned worker) {
        if (const auto shortage = budget_.ended())
            throw OutOfBudget(*shortage);
        const auto rowAt = [&](std::uint64_t part) {
            return static_cast<std::uint32_t>(layout_.rowCount * part / itemCount);
        };
        for (const auto& [mode, branch] : branches) {
            for (std::uint32_t row = rowAt(item), end = rowAt(item + 1); row < end; ++row) {
                Piece piece{mode, row};
                const Word blocks = isFirst ? ~Word{0} : touchedBlocks(row, trails_[branch->next]);
                if (blocks != 0 && gatherAsked(*branch, blocks, piece, workers_[worker]))
                    playPiece(sets[branch->next], piece, workers_[worker]);
            }
        }
    });
    std::vector<Change> changes;
    lastWork_ = branches.size() * layout_.rowCount;
    for (Worker& worker : workers_) {
        changes.insert(changes.end(), worker.changes.begin(), worker.changes.end());
        worker.changes.clear();
        lastWork_ += std::exchange(worker.work, 0);
    }
    budget_.spend(lastWork_ + goal_.modes.size());
    return changes;
}

void Sweeper::applyChanges(std::span<const Change> changes, ModeSets& sets) {
    for (Trail& trail : trails_) {
        if (!std::exchange(trail.isEmpty, true))
            std::ranges::fill(trail.blocks, 0);
    }
    for (const Change& change : changes) {
        sets[change.mode].row(change.row)[change.word] ^= change.cells;
        Trail& trail = trails_[change.mode];
        trail.isEmpty = false;
        const std::uint32_t first = change.word * wordBits + std::countr_zero(change.cells);
        const std::uint32_t last = change.word * wordBits + std::bit_width(change.cells) - 1;
        trail.blocks[change.row] |= bitsIn(0, first >> layout_.blockShift, (last >> layout_.blockShift) + 1);
        decided_ += std::popcount(change.cells);
    }
    for (Trail& trail : trails_) {
        for (std::uint32_t row = 0; !trail.isEmpty && row < layout_.rowCount; ++row)
            trail.before[row + 1] = trail.before[row] + (trail.blocks[row] != 0 ? 1 : 0);
    }
    const std::uint64_t total = layout_.cellCount() * sets.size();
    budget_.reach(std::min(decided_, total));
    if (aids_.onProgress)
        aids_.onProgress({GameProgress::Stage::Solving, std::min(decided_, total), total});
}

Word Sweeper::touchedBlocks(std::uint32_t row, const Trail& trail) const {
    const std::span<const std::uint32_t> rows = moves_.rowsReachedFrom(row);
    if (rows.empty() || trail.before[rows.back() + 1] == trail.before[rows.front()])
        return 0;
    Word blocks = 0;
    for (const std::uint32_t reached : rows)
        blocks |= trail.blocks[reached];
    const MoveBlock::Reach& reach = moves_.reachOf(row);
    return blocks == 0 ? 0
                       : blocksBefore(blocks, reach.low >> layout_.blockShift, -(-reach.high >> layout_.blockShift));
}

bool Sweeper::gatherAsked(const GridGoal::Branch& branch, Word blocks, Piece& piece, Worker& worker) const {
    const unsigned shift = layout_.blockShift;
    const Word* cells = branch.cells.row(piece.row);
    const Word* open = (*open_)[piece.mode].row(piece.row);
    const Word* present = (*sets_)[piece.mode].row(piece.row);
    const std::uint32_t firstWord = (static_cast<std::uint32_t>(std::countr_zero(blocks)) << shift) / wordBits;
    const std::uint32_t endWord = std::min(
        layout_.words, ((static_cast<std::uint32_t>(std::bit_width(blocks)) << shift) + wordBits - 1) / wordBits);
    for (std::uint32_t word = firstWord; word < endWord; ++word) {
        Word asked = cells[word] & open[word] &
                     (aim_ == Aim::Shrink ? present[word]
                      : aim_ == Aim::Grow ? ~present[word]
                                          : ~Word{0});
        const std::uint32_t firstBlock = word * wordBits >> shift;
        const Word near = blocks & bitsIn(0, firstBlock, ((word * wordBits + wordBits - 1) >> shift) + 1);
        if (asked != 0 && near != 0)
            asked &= bitsIn(word, static_cast<std::uint32_t>(std::countr_zero(near)) << shift,
                            static_cast<std::uint32_t>(std::bit_width(near)) << shift);
        worker.asked[word] = near != 0 ? asked : 0;
        if (worker.asked[word] != 0) {
            piece.firstWord = piece.endWord == 0 ? word : piece.firstWord;
            piece.endWord = word + 1;
        }
    }
    worker.work += endWord - std::min(firstWord, endWord);
    return piece.endWord != 0;
}

void Sweeper::playPiece(const CellSet& target, const Piece& piece, Worker& worker) {
    const bool notesControls = aim_ != Aim::Shrink;
    std::fill(worker.won.begin() + piece.firstWord, worker.won.begin() + piece.endWord, 0);
    Word anyWon = 0;
    for (std::uint32_t control = 0; control < moves_.controlCount(); ++control) {
        Word* kept = worker.kept.data() + std::size_t{control} * layout_.words;
        Word anyAsked = 0;
        for (std::uint32_t word = piece.firstWord; word < piece.endWord; ++word)
            anyAsked |= kept[word] = worker.asked[word] & (notesControls ? ~Word{0} : ~worker.won[word]);
        if (anyAsked == 0)
            return;
        worker.work += moves_.keepThoseInto(target, piece.row, control, piece.firstWord, piece.endWord, kept);
        for (std::uint32_t word = piece.firstWord; word < piece.endWord; ++word)
            anyWon |= worker.won[word] |= kept[word];
    }
    for (std::uint32_t word = piece.firstWord; word < piece.endWord; ++word) {
        if (const Word changed = notesControls ? worker.won[word] : worker.asked[word] & ~worker.won[word];
            changed != 0)
            worker.changes.push_back({piece.mode, piece.row, word, changed});
    }
    if (notesControls && anyWon != 0)
        noteControls(piece, worker);
}

/// Each run of cells gets the control that goes furthest, or better one that joins a neighbour's run. That keeps the
/// machine small.
void Sweeper::noteControls(const Piece& piece, Worker& worker) {
    std::uint16_t* entries = strategy_.row(piece.mode, piece.row);
    std::uint32_t done = 0;
    for (std::uint32_t word = piece.firstWord; word < piece.endWord; ++word) {
        forEachBit(worker.won[word], word, [&](std::uint32_t place) {
            if (place < done)
                return;
            std::tuple<int, std::uint32_t, std::int32_t> best; // the neighbours joined, the end, and the lowest entry
            for (std::uint32_t control = 0; control < moves_.controlCount(); ++control) {
                const Word* kept = worker.kept.data() + std::size_t{control} * layout_.words;
                if (!hasBit(kept, place))
                    continue;
                const std::uint32_t end = endOfRun(kept, place, piece.endWord);
                const auto entry = static_cast<std::int32_t>(control + 1);
                const int joined = (place > 0 && entries[place - 1] == entry ? 1 : 0) +
                                   (end < layout_.length && entries[end] == entry ? 1 : 0);
                best = std::max(best, {joined, end, -entry});
            }
            done = std::get<1>(best);
            std::fill(entries + place, entries + done, static_cast<std::uint16_t>(-std::get<2>(best)));
        });
    }
}

} // namespace nos
