#pragma once

#include "core/base/budget.h"

#include "core/real/cells.h"

#include <cstdint>
#include <memory>
#include <span>

namespace nos {

class Abstraction;

/// Where a state can be a step later.
struct CellStep {
    enum class Leaving : std::uint8_t {
        No,
        AtTheStep,
        BetweenSteps, ///< a variable that feeds another system's `rate`
        Unbounded,    ///< no bound on the motion was found
        Undefined,    ///< a formula has no value somewhere
    };

    std::vector<CellRun> runs; ///< boxes, one after another: each has a run for every variable
    Leaving leaving = Leaving::No;
    std::uint32_t leaver = 0; ///< the variable that is to blame
    /// A bit for each variable such that, if two states differ in it alone, have the bit and move by the same numbers
    /// of cells, so do all states between them.
    std::uint64_t evenAlong = 0;
    std::vector<Interval> places; ///< for each variable, Landing::places of the last box: a guide to where that ends

    bool mayLeave() const { return leaving != Leaving::No; }
};

/// Works out the steps of an Abstraction. It holds scratch space: keep one for each thread.
class CellStepper {
public:
    /// `watched` has a bit for each variable that also counts as leaving between two steps.
    explicit CellStepper(const Abstraction& abstraction, std::uint64_t watched = 0);
    CellStepper(CellStepper&&) noexcept;
    ~CellStepper();

    /// `values` has an index for each slot. `spans` is empty, or has an entry for each input: for a real one, the
    /// values that it may take during the step, which otherwise are all of its range. Valid until the next call. Throws
    /// EvaluationError.
    const CellStep& step(std::span<const ValueIndex> values, std::span<const Interval> spans, Budget& budget);

    /// For each variable, all its true values during the last step, ends included. One that moves by `next` is held.
    /// Empty if no bound was found. It is tighter after wantTubes(), which changes no step.
    std::span<const Interval> tube() const;
    void wantTubes();
    /// The same at the end of the last step, before any wrapping.
    std::span<const Interval> ends() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace nos
