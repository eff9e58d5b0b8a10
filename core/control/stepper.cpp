#include "core/control/stepper.h"
#include "core/control/cell_runs.h"

#include <algorithm>

namespace nos {
namespace {

/// The arcs of one list, with the plant's initial state as a last column.
struct ArcColumns {
    const ValueIndex* see;
    const ValueIndex* upTo; ///< `see` if the list has no runs
    const StartId* told;    ///< null if the list has none
    std::size_t width;

    ValueIndex at(std::uint32_t arc, std::size_t column) const {
        if (column < width)
            return see[arc * width + column];
        return told ? told[arc] : anyState;
    }

    ValueIndex lastAt(std::uint32_t arc, std::size_t column) const {
        return column < width ? upTo[arc * width + column] : at(arc, column);
    }

    bool testTheSame(std::uint32_t a, std::uint32_t b) const {
        for (std::size_t column = 0; column <= width; ++column) {
            if ((at(a, column) == anyValue) != (at(b, column) == anyValue))
                return false;
        }
        return true;
    }

    /// The sign of the arc's order against what is seen, in the columns that the arc tests.
    int compare(std::uint32_t arc, const ValueIndex* readings, StartId initial) const {
        const ValueIndex* first = see + arc * width;
        const ValueIndex* last = upTo + arc * width;
        for (std::size_t column = 0; column < width; ++column) {
            if (last[column] < readings[column])
                return -1;
            if (first[column] > readings[column] && first[column] != anyValue)
                return 1;
        }
        if (!told || told[arc] == initial || told[arc] == anyState)
            return 0;
        return told[arc] < initial ? -1 : 1;
    }

    /// The first column in which two arcs differ; past `width` if there is none.
    std::size_t firstDifference(std::uint32_t a, std::uint32_t b) const {
        std::size_t column = 0;
        while (column <= width && at(a, column) == at(b, column) && lastAt(a, column) == lastAt(b, column))
            ++column;
        return column;
    }

    bool sortsEarlier(std::uint32_t a, std::uint32_t b) const {
        const std::size_t column = firstDifference(a, b);
        if (column > width)
            return a < b;
        return std::pair(at(a, column), lastAt(a, column)) < std::pair(at(b, column), lastAt(b, column));
    }

    /// Whether binary search can tell `a` from a `b` that comes after it: where they first differ, its run ends first.
    bool precedes(std::uint32_t a, std::uint32_t b) const {
        const std::size_t column = firstDifference(a, b);
        return column <= width && lastAt(a, column) < at(b, column);
    }

    bool isSearchable(std::span<const std::uint32_t> arcs) const {
        return std::ranges::adjacent_find(arcs, [&](auto a, auto b) { return !precedes(a, b); }) == arcs.end();
    }

    /// Sorts arcs that test the same columns, and drops repeats. Leaves them as they are if their runs overlap, since
    /// their order may then count.
    void sortIfDisjoint(std::vector<std::uint32_t>& arcs) const {
        if (isSearchable(arcs))
            return;
        std::vector<std::uint32_t> sorted = arcs;
        std::sort(sorted.begin(), sorted.end(), [&](std::uint32_t a, std::uint32_t b) { return sortsEarlier(a, b); });
        const auto isRepeat = [&](std::uint32_t a, std::uint32_t b) { return firstDifference(a, b) > width; };
        sorted.erase(std::unique(sorted.begin(), sorted.end(), isRepeat), sorted.end());
        if (isSearchable(sorted))
            arcs = std::move(sorted);
    }
};

ArcColumns columnsOf(const Machine& machine, const Arcs& arcs) {
    const bool isTold = &arcs == &machine.start && !machine.startStates.empty();
    return {arcs.see.data(), (arcs.upTo.empty() ? arcs.see : arcs.upTo).data(),
            isTold ? machine.startStates.data() : nullptr, machine.readingCount};
}

} // namespace

Stepper::Stepper(const Machine& machine) : machine_(&machine) {
    for (std::size_t list = 0; list <= sharedList(); ++list)
        index(list);
    firstBlock_.push_back(blockBegin_.size());
    blockBegin_.push_back(order_.size());
}

void Stepper::index(std::size_t list) {
    const auto count = static_cast<std::uint32_t>(arcsOf(list).size());
    const ArcColumns columns = columnsOf(*machine_, arcsOf(list));
    firstBlock_.push_back(blockBegin_.size());
    std::vector<std::uint32_t> alike;
    for (std::uint32_t first = 0, arc = 0; first < count; first = arc) {
        alike.clear();
        for (; arc < count && columns.testTheSame(first, arc); ++arc)
            alike.push_back(arc);
        columns.sortIfDisjoint(alike);
        for (const std::uint32_t next : alike) {
            if (next == alike.front() || !columns.precedes(order_.back(), next))
                blockBegin_.push_back(order_.size());
            order_.push_back(next);
        }
    }
}

const Arcs& Stepper::arcsOf(std::size_t list) const {
    if (list < startList())
        return machine_->states[list].on;
    return list == startList() ? machine_->start : machine_->shared;
}

std::vector<Stepper::Block> Stepper::blocksOf(std::size_t list) const {
    std::vector<Block> blocks;
    for (std::size_t block = firstBlock_[list]; block < firstBlock_[list + 1]; ++block)
        blocks.emplace_back(order_.data() + blockBegin_[block], order_.data() + blockBegin_[block + 1]);
    return blocks;
}

std::optional<std::uint32_t> Stepper::find(std::size_t list, StartId told, std::span<const ValueIndex> readings) const {
    const Arcs& arcs = arcsOf(list);
    const ArcColumns columns = columnsOf(*machine_, arcs);
    for (std::size_t block = firstBlock_[list]; block < firstBlock_[list + 1]; ++block) {
        for (std::size_t low = blockBegin_[block], high = blockBegin_[block + 1]; low < high;) {
            const std::size_t middle = low + (high - low) / 2;
            const int order = columns.compare(order_[middle], readings.data(), told);
            if (order == 0)
                return arcs.to[order_[middle]];
            if (order < 0)
                low = middle + 1;
            else
                high = middle;
        }
    }
    return std::nullopt;
}

std::optional<std::uint32_t> Stepper::start(StartId told, std::span<const ValueIndex> readings) const {
    const auto found = find(startList(), told, readings);
    return found ? found : find(sharedList(), anyState, readings);
}

std::optional<std::uint32_t> Stepper::next(std::uint32_t state, std::span<const ValueIndex> readings) const {
    const auto found = find(holderOfArcs(*machine_, state), anyState, readings);
    return found ? found : find(sharedList(), anyState, readings);
}

} // namespace nos
