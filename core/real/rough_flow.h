#pragma once

#include "core/real/motion.h"

namespace nos {

/// Encloses any flow, with jumps, infinite slopes and stopping edges, and however stiff. Each face of the box moves at
/// least as fast outward as any solution on it can, so none crosses it (Müller's theorem). That takes no derivatives
/// and is exact for monotone equations, but its error only shrinks in proportion to the parts that it cuts the period
/// into. It holds only scratch space: keep one for each thread.
class RoughFlow {
public:
    explicit RoughFlow(TapeRunner& runner) : runner_(runner) {}

    /// `start` has the variables, then the inputs.
    void enclose(const VectorField& field, std::span<const Interval> start, Motion& motion);

private:
    /// One face of the box. Its numbers have their sign turned so that outward is up.
    struct Face {
        std::size_t variable;
        double sign;
    };

    /// Sets `moved_`, and returns its error in cells. None if no bound was found.
    std::optional<double> tryPart(double time);
    std::optional<double> moveFace(Face face, double time);
    std::optional<double> moveOutward(Face face, double from, double speed, double time);
    double moveInward(Face face, double from, double speed, double time);
    /// More than the greatest outward speed where the face is between two places, and the other variables anywhere in
    /// the tube. Not a number where the rate is undefined.
    double speedAt(Face face, double from, double to);
    bool isDefinedInTube();
    void noteError(Face face, double distance);

    TapeRunner& runner_;
    const VectorField* field_ = nullptr;
    Box box_;
    Box tube_;
    Box moved_;
    Box firstEnds_; ///< as if the other variables stood still
    double faceError_ = 0;
    bool metUndefined_ = false;
};

} // namespace nos
