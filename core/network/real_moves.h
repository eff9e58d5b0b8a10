#pragma once

#include "core/network/network.h"
#include "core/real/cell_stepper.h"

namespace nos {

/// The next states of a type with real values. It holds scratch space: keep one for each thread.
class RealMoves {
public:
    /// `watched` is NetworkSystem::watched.
    explicit RealMoves(const TypeDefinition& type, std::uint64_t watched = 0);

    /// As CellStepper::step(), but throws InputError.
    const CellStep& step(std::span<const ValueIndex> values, std::span<const Interval> spans, Budget& budget);
    /// Sets `states` to those of the step, ascending, and then `outsideState` if it may leave.
    void successors(std::span<const ValueIndex> values, std::span<const Interval> spans, std::vector<StateId>& states,
                    Budget& budget);

    CellStepper& stepper() { return stepper_; }

private:
    const TypeDefinition& type_;
    CellStepper stepper_;
    std::vector<StateId> box_;
    std::vector<ValueIndex> indices_;
};

/// When the true value of an output counts.
enum class Moment : std::uint8_t {
    AtTheStep,   ///< it only feeds `next`
    ThroughStep, ///< it feeds a `rate`
};

Moment momentOf(const SystemType& type, std::size_t input);

/// All true values of an output that has only numbers.
Interval rangeOfOutput(const SystemType& type, std::size_t output);
/// Those that it may have from one state, whatever the inputs do within their ranges, until a variable leaves its own.
Interval spanOf(const SystemType& type, StateId state, std::size_t output, Moment moment);
/// Those of a real input about whose source nothing is known.
Interval openSpanOf(const Network& network, SystemId system, std::size_t input);

} // namespace nos
