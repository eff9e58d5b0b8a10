#pragma once
#include <utility>

#include "core/real/interval.h"
#include "core/real/terms.h"

namespace nos {

/// A box of values: an interval for each unknown.
using Box = std::vector<Interval>;

/// A value of a formula as a number. A symbol is one far past all that arithmetic gives.
Interval intervalOf(Scalar scalar);

/// Some terms in the order in which they are worked out. Immutable.
struct Tape {
    struct Step {
        Term term; ///< its operands are places on the tape
        /// For a smooth function that has no rule of its own: the places of its derivative by each operand.
        std::array<std::uint32_t, 2> slopes{};
    };

    Tape() = default;
    /// Adds to `terms` what the derivatives need.
    Tape(Terms& terms, std::span<const TermId> results);

    std::vector<Step> steps;
    std::size_t valueSteps = 0; ///< the steps after these only serve derivatives
    std::vector<std::uint32_t> roots;
    std::vector<LookupCall> calls;
    bool isAffine = true;
    bool mayJump = false; ///< it tests, rounds or wraps a value

    bool mentions(std::size_t unknown) const;
};

/// Whether a step's derivative is by way of Tape::Step::slopes.
bool hasSlopes(const Term& term);

/// Runs tapes on intervals. It holds only scratch space: keep one for each thread.
class TapeRunner {
public:
    /// What the others give is valid until the next run.
    void run(const Tape& tape, std::span<const Interval> unknowns) { runSteps(tape, unknowns, tape.valueSteps); }
    /// Also works out what derivatives need.
    void runAll(const Tape& tape, std::span<const Interval> unknowns) { runSteps(tape, unknowns, tape.steps.size()); }

    Interval at(std::size_t place) const { return values_[place]; }
    Interval result(std::size_t root) const { return values_[tape_->roots[root]]; }
    /// The separate values that a result may have. Empty if it has others, too many, or none somewhere.
    const std::vector<Scalar>& choicesOf(std::size_t root) { return choicesAt(tape_->roots[root]); }

    /// A measure of all the work that it has done since this was last asked.
    std::uint64_t takeWork() { return std::exchange(work_, 0); }
    void addWork(std::uint64_t steps) { work_ += steps; }

private:
    void runSteps(const Tape& tape, std::span<const Interval> unknowns, std::size_t count);
    Interval lookUp(std::size_t place);
    const std::vector<Scalar>& choicesAt(std::size_t place);
    std::vector<Scalar> findChoices(std::size_t place) const;
    std::vector<Scalar> combineChoices(const Term& term) const;

    const Tape* tape_ = nullptr;
    std::vector<Interval> values_;
    std::vector<std::vector<Scalar>> choices_; ///< for the first steps, as far as they were asked for
    std::uint64_t work_ = 0;
};

/// 1 if the value counts as true throughout, 0 if as false, and else both.
Interval truthOf(Interval value);

} // namespace nos
