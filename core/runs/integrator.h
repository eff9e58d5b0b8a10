#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace nos {

/// Equations dx/dt = f(x), and whoever follows their solution.
class Ode {
public:
    using Vector = std::vector<double>;

    virtual ~Ode() = default;
    /// False where f has no value.
    virtual bool slope(const Vector& x, Vector& rates) = 0;
    /// The solution has come this far. It may move `x` to where f is the same. False ends the integration.
    virtual bool pass(Vector& x) = 0;
    /// The solution at each of Stretch::samples, in order.
    virtual void sample(const Vector& x) = 0;
};

struct Stretch {
    double duration = 1;
    std::size_t samples = 1; ///< evenly spaced; the last is at the end
    double tolerance = 0;    ///< of each step, as a share of `scale` plus the value itself
    double scale = 1;
};

enum class Integration : std::uint8_t {
    Finished,
    Ended,     ///< by Ode::pass()
    Undefined, ///< the solution runs into a place where f has no value
    TooHard,   ///< it would take too many steps
};

/// Moves `x` along the solution, with adaptive steps. Explicit and implicit methods take turns where either is slow,
/// which settles stiff equations. Where both are, as when the solution slides along a jump in f, the tolerance widens.
Integration integrate(Ode& ode, Ode::Vector& x, const Stretch& stretch);

} // namespace nos
