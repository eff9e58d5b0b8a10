#include "core/control/cell_runs.h"

#include "core/control/stepper.h"

#include <algorithm>

namespace nos {
namespace {

/// Merges the arcs of a Stepper's block, and leaves them a block. Two neighbouring runs of a column become one if the
/// columns before agree, and the same arcs follow in those after.
class BlockMerger {
public:
    explicit BlockMerger(std::span<const Domain* const> readings)
        : readings_(readings), stride_(2 * readings.size() + 2) {}

    /// `told` is empty, or has the plant's initial state for each arc. Those of the merged arcs go to `mergedTold`.
    void merge(const Arcs& arcs, std::span<const StartId> told, Stepper::Block block, Arcs& merged,
               std::vector<StartId>& mergedTold) {
        rows_.clear();
        for (const std::uint32_t arc : block) {
            for (std::size_t column = 0; column < readings_.size(); ++column)
                rows_.insert(rows_.end(), {arcs.seenAt(arc)[column], lastSeenAt(arcs, arc)[column]});
            rows_.insert(rows_.end(), {told.empty() ? anyState : told[arc], arcs.to[arc]});
        }
        for (std::size_t column = readings_.size(); column-- > 0;) {
            if (readings_[column]->axis() && rows_[2 * column] != anyValue)
                mergeAlong(2 * column);
        }
        for (std::size_t row = 0; row < rows_.size(); row += stride_) {
            for (std::size_t column = 0; column < readings_.size(); ++column) {
                merged.see.push_back(rows_[row + 2 * column]);
                merged.upTo.push_back(rows_[row + 2 * column + 1]);
            }
            if (!told.empty())
                mergedTold.push_back(rows_[row + stride_ - 2]);
            merged.to.push_back(rows_[row + stride_ - 1]);
        }
    }

private:
    bool agree(std::size_t a, std::size_t b, std::size_t from, std::size_t to) const {
        return std::equal(rows_.data() + a + from, rows_.data() + a + to, rows_.data() + b + from);
    }

    /// Whether the rows from `b` on continue those from `a` on, in the run at place `run`.
    bool continues(std::size_t a, std::size_t b, std::size_t length, std::size_t run) const {
        bool isSame = rows_[a + run + 1] + 1 == rows_[b + run] && agree(a, b, 0, run);
        for (std::size_t row = 0; isSame && row < length; row += stride_)
            isSame = agree(a + row, b + row, run + 2, stride_);
        return isSame;
    }

    void mergeAlong(std::size_t run) {
        std::size_t latest = 0; // where the last group that was kept begins
        std::size_t kept = 0;
        for (std::size_t begin = 0, end = 0; begin < rows_.size(); begin = end) {
            while (end < rows_.size() && agree(begin, end, 0, run + 2))
                end += stride_;
            if (kept - latest == end - begin && continues(latest, begin, end - begin, run)) {
                for (std::size_t row = latest; row < kept; row += stride_)
                    rows_[row + run + 1] = rows_[begin + run + 1];
                continue;
            }
            latest = kept;
            for (std::size_t at = begin; at < end; ++at)
                rows_[kept++] = rows_[at];
        }
        rows_.resize(kept);
    }

    std::span<const Domain* const> readings_;
    std::size_t stride_;
    std::vector<std::uint32_t> rows_; ///< the first and last cell of each reading, the initial state, and the target
};

} // namespace

Machine withRuns(Machine machine, std::span<const Domain* const> readings) {
    if (std::ranges::none_of(readings, [](const Domain* domain) { return domain->axis() != nullptr; }))
        return machine;
    const Stepper stepper(machine);
    BlockMerger merger(readings);
    std::vector<StartId> startStates;
    const auto mergedList = [&](std::size_t list, std::span<const StartId> told) {
        Arcs merged;
        for (const Stepper::Block block : stepper.blocksOf(list))
            merger.merge(stepper.arcsOf(list), told, block, merged, startStates);
        if (merged.upTo == merged.see)
            merged.upTo = {};
        return merged;
    };
    machine.start = mergedList(stepper.startList(), machine.startStates);
    machine.shared = mergedList(stepper.sharedList(), {});
    for (std::size_t state = 0; state < machine.states.size(); ++state)
        machine.states[state].on = mergedList(state, {});
    machine.startStates = std::move(startStates);
    return machine;
}

} // namespace nos
