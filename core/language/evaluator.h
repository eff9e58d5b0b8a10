#pragma once

#include "core/language/formula.h"

#include <functional>

namespace nos {

/// The most values that a set, or combinations that one operator, may have while a formula is evaluated.
inline constexpr std::size_t mostCombinations = 10'000'000;

/// Runs formulas. It holds only scratch space: keep one for each thread. What it returns lasts until its next call.
class Evaluator {
public:
    /// The values of the formula, in the order of scalarLess(). Throws EvaluationError.
    std::span<const Scalar> evaluate(const Formula& formula, std::span<const Scalar> slots);

    /// A superset of the values that the formula takes as each slot runs through `valuesOf(slot)`, if this quick
    /// estimate also shows that it always has a value.
    std::optional<std::span<const Scalar>>
    enclose(const Formula& formula, const std::function<std::span<const Scalar>(std::uint32_t)>& valuesOf);

    /// A measure of all the work that this evaluator has done.
    std::uint64_t steps() const { return steps_; }
    /// Whether it has met a `{a..b}` whose ends are not whole.
    bool hasRoundedRange() const { return hasRoundedRange_; }

private:
    /// Runs the code that has no sets, and returns the height of the stack that it leaves in singles_.
    std::size_t runSingle(const Formula& formula, std::span<const Scalar> slots);
    template <typename ValuesOf>
    void runSets(const Formula& formula, std::size_t from, std::span<const Scalar> stack, const ValuesOf& valuesOf);
    void combine(const Formula& formula, const Instruction& instruction);
    void expandRange();
    void unite(std::size_t count);
    void push(std::span<const Scalar> values);
    std::span<const Scalar> entry(std::size_t index) const;

    std::vector<Scalar> singles_;
    /// The stack: its entries lie one after another in values_.
    std::vector<Scalar> values_;
    std::vector<std::size_t> starts_;
    std::vector<bool> wantsElse_;
    std::vector<Scalar> arguments_;
    std::vector<std::size_t> cursors_;
    bool isEnclosing_ = false;
    bool hasRoundedRange_ = false;
    std::uint64_t steps_ = 0;
};

/// The first and the last integer of `{low..high}`. Throws EvaluationError.
std::pair<double, double> integerRange(Scalar low, Scalar high);

} // namespace nos
