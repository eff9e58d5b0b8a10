#pragma once

#include "core/real/map_image.h"
#include "core/real/regime.h"
#include "core/real/rough_flow.h"
#include "core/real/smooth_flow.h"

namespace nos {

/// Picks the way to enclose one step of a regime. It holds only scratch space: keep one for each thread.
class Encloser {
public:
    Encloser() = default;
    Encloser(const Encloser&) = delete;
    Encloser& operator=(const Encloser&) = delete;

    /// `start` has the real variables, with 0 for one that is free, and then the real inputs. The end of a variable
    /// that is relative is how far it moves. Returns whether the ends are affine in the start.
    bool enclose(const Regime& regime, std::span<const Interval> start, Motion& motion);

    TapeRunner& runner() { return runner_; }

    bool wantsTubes = false; ///< else a tube may be left looser, where the ends do not depend on it

private:
    bool encloseFlow(const Regime& regime, std::span<const Interval> start, Motion& motion);

    TapeRunner runner_;
    SmoothFlow smooth_{runner_};
    RoughFlow rough_{runner_};
    MapImage mapImage_{runner_};
    Motion other_;
    Box scratch_;
};

} // namespace nos
