#include "core/control/stepper.h"

#include <algorithm>

namespace nos {
namespace {

/// The arcs of one list, with the plant's initial state as a last column.
struct ArcColumns {
    const ValueIndex* see;
    const StartId* told; ///< null if the list has none
    std::size_t width;

    ValueIndex at(std::uint32_t arc, std::size_t column) const {
        if (column < width)
            return see[arc * width + column];
        return told ? told[arc] : anyState;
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
        const ValueIndex* row = see + arc * width;
        for (std::size_t column = 0; column < width; ++column) {
            if (row[column] != readings[column] && row[column] != anyValue)
                return row[column] < readings[column] ? -1 : 1;
        }
        if (!told || told[arc] == initial || told[arc] == anyState)
            return 0;
        return told[arc] < initial ? -1 : 1;
    }
    int compare(std::uint32_t a, std::uint32_t b) const { return compare(a, see + b * width, at(b, width)); }
};

ArcColumns columnsOf(const Machine& machine, const Arcs& arcs) {
    const bool isTold = &arcs == &machine.start && !machine.startStates.empty();
    return {arcs.see.data(), isTold ? machine.startStates.data() : nullptr, machine.readingCount};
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
    for (std::uint32_t first = 0, arc = 0; first < count; first = arc) {
        blockBegin_.push_back(order_.size());
        for (; arc < count && columns.testTheSame(first, arc); ++arc)
            order_.push_back(arc);
        const auto begin = order_.end() - (arc - first);
        std::sort(begin, order_.end(), [&](std::uint32_t a, std::uint32_t b) {
            const int order = columns.compare(a, b);
            return order != 0 ? order < 0 : a < b;
        });
        const auto isRepeat = [&](std::uint32_t a, std::uint32_t b) { return columns.compare(a, b) == 0; };
        order_.erase(std::unique(begin, order_.end(), isRepeat), order_.end());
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
    const auto found = find(state, anyState, readings);
    return found ? found : find(sharedList(), anyState, readings);
}

} // namespace nos
