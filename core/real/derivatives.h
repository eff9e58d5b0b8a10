#pragma once

#include "core/real/matrix.h"
#include "core/real/tape.h"

namespace nos {

/// Bounds on the derivatives of a tape over a box. At a kink the first derivative holds the slopes of both sides, which
/// is enough for the mean value theorem. Higher ones there, and all at a jump, are undefined. It holds only scratch
/// space: keep one for each thread.
class Differentiator {
public:
    static constexpr std::size_t highestOrder = 5;

    explicit Differentiator(TapeRunner& runner) : runner_(runner) {}

    /// Runs the tape. Both of the others then speak of this box.
    void prepare(const Tape& tape, std::span<const Interval> unknowns);

    /// A row for each result, and a column for each unknown.
    void findJacobian(Matrix& jacobian);
    /// Takes the results as the rates of the first unknowns, and the rest as constant. Sets a row for each of those
    /// unknowns to its Taylor coefficients in time, from order 0 up to `order`.
    void findSeries(std::size_t order, Matrix& series);

private:
    /// Sets one coefficient of each step, given that of the unknowns and all lower ones.
    void propagate(std::size_t order, std::size_t count);
    Interval coefficientOf(std::size_t place, std::size_t order) const;
    Interval ofOperation(const Tape::Step& step, std::size_t place, std::size_t order) const;
    Interval atKink(const Term& term, std::size_t order) const;
    Interval bySlopes(const Tape::Step& step, std::size_t order) const;
    /// The sum of the products of two steps' coefficients whose orders add up to `order`, from `first` of `a` on.
    Interval convolution(std::size_t a, std::size_t b, std::size_t first, std::size_t order) const;
    Interval at(std::size_t place, std::size_t order) const { return coefficients_[place * highestOrder + order]; }

    TapeRunner& runner_;
    const Tape* tape_ = nullptr;
    Box unknowns_;
    Box seeds_; ///< the coefficient at hand of each unknown
    std::vector<Interval> coefficients_;
};

} // namespace nos
