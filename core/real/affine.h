#pragma once

#include "core/real/motion.h"

namespace nos {

/// A tape that is affine, as its coefficients.
struct AffineForm {
    AffineForm(const Tape& tape, std::size_t unknownCount);

    Interval at(std::size_t row, std::span<const Interval> unknowns) const {
        return constants[row] + slopes.dot(row, unknowns);
    }

    Matrix slopes;
    Box constants;
};

/// The flow of x' = A x + B w + b, through matrix exponentials that are worked out once. Its ends are as tight as a
/// box can be, but for a disturbance whose effect changes sign within the period.
class AffineFlow {
public:
    AffineFlow(const VectorField& field, std::size_t inputCount);

    /// `start` has the variables, then the inputs. It takes no notice of limits. The tube's bounds are convex in
    /// `start`.
    void enclose(std::span<const Interval> start, Motion& motion, Box& scratch) const;
    /// Where a variable moves one way throughout, its tube is what lies between its ends.
    void narrowTube(std::span<const Interval> start, Motion& motion, Box& scratch) const;

private:
    /// With E(t) = exp(A t), over a stretch of time from 0.
    struct Lapse {
        Matrix flow;        ///< E at its end
        Matrix integral;    ///< of E
        Matrix anyFlow;     ///< E at any time
        Matrix anyIntegral; ///< up to any time
        Matrix gain;        ///< from 0 to the integral of |E B|, which bounds what a varying input does
    };

    Lapse shortLapse(double time) const;
    Lapse joined(const Lapse& first, const Lapse& second) const;

    /// Whether a rate depends on inputs alone.
    bool isDrivenOnly(std::size_t row) const {
        return inputs_.columns() > 0 &&
               std::ranges::all_of(own_.entries().subspan(row * own_.columns(), own_.columns()), &Interval::isZero);
    }

    double period_;
    AffineForm form_;
    Matrix own_;    ///< A
    Matrix inputs_; ///< B
    Lapse whole_;
};

} // namespace nos
