#pragma once

#include "core/real/motion.h"

namespace nos {

/// Encloses a flow that is smooth, or has kinks. In each part of the period, Picard iteration finds a box that holds
/// all solutions; a Taylor series moves one point; and the Jacobian over that box bounds how far the others are from
/// it. It holds only scratch space: keep one for each thread.
class SmoothFlow {
public:
    enum class Outcome : std::uint8_t {
        Failed, ///< at a jump, an infinite slope or a stopping edge, or it is too stiff
        Loose,  ///< it holds, but the slopes vary so much that another method may do better
        Tight,
    };

    explicit SmoothFlow(TapeRunner& runner) : runner_(runner), differentiator_(runner) {}

    /// `start` has the variables, then the inputs.
    Outcome enclose(const VectorField& field, std::span<const Interval> start, Motion& motion);

private:
    enum class Attempt : std::uint8_t { Done, Shorten, Hopeless };

    /// With `isFussy`, a part that holds but is inaccurate is not taken.
    Attempt tryPart(double time, bool isFussy, Motion& motion);
    bool findTube(double time);
    /// Returns the greatest error, in cells.
    double moveCentre(double time);
    /// Of the Jacobian, with each variable in cells.
    double scaledNorm() const;
    void moveSpread(double time, double norm);
    void finishPart(double time, Motion& motion);

    TapeRunner& runner_;
    Differentiator differentiator_;
    const VectorField* field_ = nullptr;
    std::size_t size_ = 0;

    /// Every solution is in `box_`, and also within `centre_ + sensitivity_ * offsets_ + drift_`.
    Box box_;
    Box centre_; ///< a point, and the middles of the inputs
    Matrix sensitivity_;
    Box offsets_; ///< of the start from its middle, and likewise of the inputs
    Box drift_;

    Box tube_;
    Box rates_; ///< over the tube
    Box movedCentre_;
    Box scratch_;
    Box pushes_;
    Box pushed_;
    Matrix worst_;
    Matrix jacobian_;
    Matrix tubeSeries_;
    Matrix centreSeries_;
    Matrix flow_;
    Matrix term_;
    Matrix product_;
};

} // namespace nos
