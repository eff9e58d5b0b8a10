#include "core/grid/grid_machine.h"

#include "core/base/sorted.h"

#include <absl/container/flat_hash_map.h>

namespace nos {

namespace {

using Cell = GridLayout::Cell;
/// A mode, and an outcome of the surroundings.
using Memory = std::pair<std::uint32_t, Id>;

/// Numbers a machine's states as they are met.
class StateBook {
public:
    StateBook(const GridSolution& solution, Machine& machine) : solution_(solution), machine_(machine) {}

    /// For a plant that arrives in a winning cell.
    std::uint32_t stateAt(std::size_t mode, Cell cell) {
        const GridGoal::Branch& branch = *solution_.goal.branchAt(mode, cell);
        const Key key = branch.endsPlay ? Key{{noId, 0}, 0, true}
                                        : Key{{branch.next, solution_.layout.beliefAt(cell.row).next},
                                              solution_.strategy.controlAt(mode, cell),
                                              branch.isComplete};
        if (!keys_.empty() && key == keys_[last_])
            return last_;
        const auto [entry, isNew] = numbers_.try_emplace(key, keys_.size());
        if (isNew) {
            keys_.push_back(key);
            machine_.states.push_back({solution_.game.controlValues(std::get<1>(key)), branch.isComplete});
        }
        return last_ = entry->second;
    }

    Memory memoryOf(std::uint32_t state) const { return std::get<0>(keys_[state]); }
    /// noId where play ends.
    std::uint32_t modeAfter(std::uint32_t state) const { return memoryOf(state).first; }
    std::uint32_t controlOf(std::uint32_t state) const { return std::get<1>(keys_[state]); }

private:
    using Key = std::tuple<Memory, std::uint32_t, bool>;

    const GridSolution& solution_;
    Machine& machine_;
    absl::flat_hash_map<Key, std::uint32_t> numbers_;
    std::vector<Key> keys_;
    std::uint32_t last_ = 0;
};

/// `seen` has the readings of the row, and a place for that of the line.
void addRunsOfRow(const GridSolution& solution, std::size_t mode, std::uint32_t row, std::vector<ValueIndex>& seen,
                  StateBook& book, Arcs& arcs) {
    const std::size_t firstArc = arcs.size();
    for (std::uint32_t word = 0; word < solution.layout.words; ++word) {
        forEachBit(solution.winning[mode].row(row)[word], word, [&](std::uint32_t place) {
            const std::uint32_t state = book.stateAt(mode, {row, place});
            if (arcs.size() > firstArc && arcs.to.back() == state && arcs.upTo.back() + 1 == place) {
                ++arcs.upTo.back();
                return;
            }
            seen.back() = place;
            arcs.see.insert(arcs.see.end(), seen.begin(), seen.end());
            arcs.upTo.insert(arcs.upTo.end(), seen.begin(), seen.end());
            arcs.to.push_back(state);
        });
    }
}

Arcs runsAfter(const GridSolution& solution, Memory memory, StateBook& book, Budget& budget) {
    const GridLayout& layout = solution.layout;
    Arcs arcs;
    std::vector<ValueIndex> seen;
    for (const std::uint32_t belief : layout.surroundings.outcomes[memory.second]) {
        for (std::uint32_t row = belief * layout.rowsOfBelief; row < (belief + 1) * layout.rowsOfBelief; ++row) {
            budget.spend(layout.length);
            seen = layout.beliefAt(row).readings;
            for (const GridLayout::Dimension& dimension : layout.across)
                seen.push_back(GridLayout::valueIn(row, dimension));
            seen.emplace_back();
            addRunsOfRow(solution, memory.first, row, seen, book, arcs);
        }
    }
    return arcs;
}

/// Follows play, and notes the cells that each state of the machine may see next.
class CellWalk {
public:
    CellWalk(const GridSolution& solution, Budget& budget)
        : solution_(solution), budget_(budget), book_(solution, machine_),
          met_(solution.winning.size(), CellSet(solution.layout, budget)) {}

    Machine run(const CellSet& starts) && {
        std::vector<Cell> first;
        for (std::uint32_t row = 0; row < solution_.layout.rowCount; ++row) {
            for (std::uint32_t word = 0; word < solution_.layout.words; ++word)
                forEachBit(starts.row(row)[word], word, [&](std::uint32_t place) {
                    meet(0, first.emplace_back(Cell{row, place}));
                });
        }
        while (!pending_.empty()) {
            const auto [mode, cell] = pending_.back();
            pending_.pop_back();
            follow(book_.stateAt(mode, cell), cell);
        }
        machine_.readingCount = solution_.game.sensors.size();
        machine_.start = arcsTo(first, 0);
        machine_.startStates.assign(first.size(), anyState);
        for (std::uint32_t state = 0; state < seen_.size(); ++state)
            machine_.states[state].on = arcsTo(std::exchange(seen_[state], {}), book_.modeAfter(state));
        return std::move(machine_);
    }

private:
    void meet(std::uint32_t mode, Cell cell) {
        if (!met_[mode].has(cell))
            pending_.emplace_back(mode, cell);
        met_[mode].add(cell);
    }

    void follow(std::uint32_t state, Cell cell) {
        const std::uint32_t mode = book_.modeAfter(state);
        seen_.resize(machine_.states.size());
        if (mode == noId)
            return;
        solution_.moves.forEachSuccessor(cell, book_.controlOf(state), [&](Cell next) {
            budget_.spend(2);
            seen_[state].push_back(next);
            meet(mode, next);
        });
    }

    Arcs arcsTo(const std::vector<Cell>& cells, std::uint32_t mode) {
        const GridLayout& layout = solution_.layout;
        Arcs arcs;
        std::vector<StateId> states;
        for (const Cell cell : cells) {
            // All marks are set by now, so taking one off tells that a cell has its arc.
            if (!met_[mode].has(cell))
                continue;
            met_[mode].remove(cell);
            budget_.spend(8);
            layout.statesAt(cell.row, states);
            states[layout.line.actor] += cell.place * layout.line.stateStride;
            const std::vector<ValueIndex>& around = layout.beliefAt(cell.row).readings;
            for (const Sensor sensor : std::span(solution_.game.sensors).first(machine_.readingCount - around.size()))
                arcs.see.push_back(
                    solution_.game.actors[sensor.actor].type->outputValue(states[sensor.actor], sensor.output));
            arcs.see.insert(arcs.see.end(), around.begin(), around.end());
            arcs.to.push_back(book_.stateAt(mode, cell));
        }
        for (const Cell cell : cells)
            met_[mode].add(cell);
        return arcs;
    }

    const GridSolution& solution_;
    Budget& budget_;
    Machine machine_;
    StateBook book_;
    ModeSets met_;
    std::vector<std::pair<std::uint32_t, Cell>> pending_;
    std::vector<std::vector<Cell>> seen_; ///< by state; some twice
};

} // namespace

Machine machineOfRuns(const GridSolution& solution, std::vector<Sensor>& reads, Budget& budget) {
    std::ranges::copy_if(solution.game.sensors, std::back_inserter(reads),
                         [&](Sensor sensor) { return sensor.actor >= solution.layout.surroundings.seenCount; });
    for (const GridLayout::Dimension& dimension : solution.layout.across)
        reads.push_back({dimension.actor, dimension.variable});
    reads.push_back({solution.layout.line.actor, solution.layout.line.variable});
    Machine machine{reads.size()};
    StateBook book(solution, machine);
    Arcs first = runsAfter(solution, {0, 0}, book, budget);
    const auto needsMemory = [&] {
        for (std::uint32_t state = 0; state < machine.states.size(); ++state) {
            if (book.memoryOf(state) != Memory{0, 0} && book.modeAfter(state) != noId)
                return true;
        }
        return false;
    };
    if (!needsMemory()) {
        machine.shared = std::move(first);
        return machine;
    }
    machine.startStates.assign(first.size(), anyState);
    machine.start = std::move(first);
    absl::flat_hash_map<Memory, std::uint32_t> holders;
    for (std::uint32_t state = 0; state < machine.states.size(); ++state) {
        if (book.modeAfter(state) == noId)
            continue;
        if (const auto [holder, isNew] = holders.try_emplace(book.memoryOf(state), state); !isNew) {
            machine.states[state].like = holder->second;
            continue;
        }
        Arcs arcs = runsAfter(solution, book.memoryOf(state), book, budget);
        machine.states[state].on = std::move(arcs);
    }
    return machine;
}

Machine machineOfCells(const GridSolution& solution, const CellSet& starts, Budget& budget) {
    return CellWalk(solution, budget).run(starts);
}

} // namespace nos
