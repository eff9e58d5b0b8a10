#pragma once

#include "core/runs/closed_loop.h"
#include "core/runs/flow.h"
#include "core/runs/habit.h"

namespace nos {

/// Where the systems are a step later.
struct Arrival {
    std::vector<StateId> states;
    std::vector<double> values;        ///< as World::values
    std::vector<float> curves;         ///< as Flow::Task::curves
    std::vector<Departure> departures; ///< the states of these systems are the nearest cells
    bool isCutShort = false;           ///< the first departure leaves the step without an end
};

/// Moves some of a network's systems by their equations, with the ordinary Evaluator: nothing here is shared with the
/// intervals that design uses. Systems that feed them and are not among them are held still.
class TrueMotion {
public:
    /// Those of `systems` that have no equations are left out.
    TrueMotion(const ClosedLoop& loop, std::span<const SystemId> systems, double tolerance);
    TrueMotion(const TrueMotion&) = delete;
    TrueMotion& operator=(const TrueMotion&) = delete;

    /// Makes the step that leads to `step`, under the inputs in `world`. It fills in curves if `next` has room for
    /// them. Throws InputError, and OutOfBudget if it is stopped.
    void step(const World& world, std::size_t step, const std::function<const Habit&(SystemId)>& habitOf, Arrival& next,
              const std::stop_token& stop = {});
    /// The cells that a system could as well have been measured in after the last step, ascending.
    std::vector<StateId> alternatives(SystemId system);
    /// Makes one of those the outcome; nothing happens if `state` is none.
    void prefer(SystemId system, StateId state, Arrival& next);
    /// A measure of all the work so far, in instructions of formulas.
    std::uint64_t work() const { return evaluator_.steps(); }

private:
    using Pick = std::function<std::uint32_t(std::uint32_t choice, std::size_t count)>;
    using Visit = std::function<bool(StateId state, std::span<const double> values)>;

    void findFlows();
    std::size_t placeOf(SystemId system) const;
    void load(const World& world, Mover& mover);
    void chooseDefinitions(const Equations& equations, std::vector<Scalar>& slots, const Pick& pick);
    void applyNext(std::size_t place, std::span<const Scalar> start, const Pick& pick, std::span<double> values);
    void measure(const Mover& mover, const Habit& habit, std::size_t step, Arrival& next);
    /// Until `visit` returns false, or many were seen.
    void forEachAlternative(std::size_t place, const Visit& visit);

    const ClosedLoop& loop_;
    double tolerance_;
    std::vector<Mover> movers_;               ///< ascending by system
    std::vector<std::vector<Scalar>> starts_; ///< each mover's slots at the start of the last step
    std::vector<Flow> flows_;
    Evaluator evaluator_;
    std::uint32_t variableAtHand_ = 0;
    std::vector<ValueIndex> cells_;
};

} // namespace nos
