#pragma once

#include "core/language/evaluator.h"
#include "core/real/equations.h"
#include "core/runs/departure.h"
#include "core/runs/disturbance.h"
#include "core/runs/integrator.h"

namespace nos {

/// A system with equations, while it makes a step.
struct Mover {
    SystemId system = 0;
    const Equations* equations = nullptr;
    std::uint64_t watched = 0;
    std::size_t firstValue = 0;                                      ///< in World::values
    std::vector<Scalar> slots;                                       ///< of its formulas
    std::vector<std::pair<std::uint32_t, Disturbance>> disturbances; ///< by slot
};

/// The true value of an output, which has the variables first. Throws EvaluationError.
Scalar trueOutput(const Equations& equations, std::size_t output, std::span<const Scalar> variables,
                  Evaluator& evaluator);

/// The variables with a `rate` of some systems that feed one another, which are integrated as one.
class Flow final : private Ode {
public:
    /// The movers must stay where they are.
    void add(Mover& mover);
    void link(Mover& from, std::uint32_t output, Mover& to, std::uint32_t slot);

    struct Task {
        double tolerance = 0;
        std::size_t pieces = Disturbance::quarters; ///< of a curve: a multiple of the quarters
        std::span<float> curves; ///< empty, or for each of World::values how far it has moved after each piece
        std::stop_token stop;
    };
    /// Moves the movers' slots on by a period; a wrapping variable is not yet wrapped. False if it does not get there.
    /// Throws OutOfBudget if it is stopped.
    bool run(const Task& task, Evaluator& evaluator);
    /// The first of the last run.
    const std::optional<Departure>& departure() const { return departure_; }

private:
    struct Flowing {
        Mover* mover;
        std::uint32_t variable;
        const Axis* axis;
    };
    struct Link {
        const Mover* from;
        std::uint32_t output;
        Mover* to;
        std::uint32_t slot;
    };

    bool slope(const Vector& x, Vector& rates) override;
    bool pass(Vector& x) override;
    void sample(const Vector& x) override;
    void watch(const Vector& x);
    /// Sets the disturbances for a quarter, and returns the next in which one switches.
    std::uint32_t enterQuarter(std::uint32_t quarter);
    void noteFailure(Integration outcome);

    std::vector<Mover*> movers_;
    std::vector<Flowing> flowing_;
    std::vector<Link> links_;
    double scale_ = 1;
    Vector start_;
    Vector x_;
    const Task* task_ = nullptr;
    Evaluator* evaluator_ = nullptr;
    std::size_t piece_ = 0;
    std::optional<Departure> departure_;
    Departure undefined_; ///< the last place where a formula had no value
};

} // namespace nos
