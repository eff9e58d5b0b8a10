#pragma once

#include "core/control/result.h"
#include "core/runs/disturbance.h"

namespace nos {

/// Why a run ended. From OffTrack on, a controller failed, which none that design delivers does.
struct Ending {
    enum class Kind : std::uint8_t {
        None,          ///< it can go on
        Done,          ///< every controller has reached its goal
        ModelFault,    ///< a type that was too large to validate has no next state here
        Escaped,       ///< a real variable left its range, in a system that no controller at work has among its own
        Untraceable,   ///< the equations could not be integrated, or no true initial values were found
        OffTrack,      ///< the plant is outside its band
        NoMove,        ///< no arc of the machine matches the readings
        FinalTooEarly, ///< the machine is final, but no word is complete
        TooSlow,       ///< the machine is not final after the steps that it claims
        NeverDone, ///< the steps since `loopStart` can repeat for ever, and the machine is final in none; for `settle`,
                   ///< not in all
        LeftRange, ///< a real variable is outside its range
    };
    Kind kind = Kind::None;
    GoalId goal = 0; ///< the controller that failed
    std::size_t loopStart = 0;
    std::string text;         ///< a sentence in the model's own names; empty for Kind::None
    bool isAtLastStep = true; ///< false if it came on the way to a step that the run does not have

    bool isFailure() const { return kind >= Kind::OffTrack; }
};

/// A run of the whole network in closed loop. Copies share their steps, so a snapshot for another thread is cheap.
class Run {
public:
    Run() = default;
    explicit Run(std::shared_ptr<const Network> network);

    const std::shared_ptr<const Network>& network() const { return network_; }
    /// The number of steps, counting step 0.
    std::size_t length() const { return steps_.size(); }
    const Ending& ending() const { return ending_; }

    /// With real variables, the cell that is measured; the nearest, if the run ends outside a range.
    StateId state(std::size_t step, SystemId system) const;
    std::vector<StateId> plantState(std::size_t step, GoalId goal) const;
    /// The value that any input has at a step: a control, a disturbance or what a connection brings. A real input has
    /// but one index.
    ValueIndex input(std::size_t step, SystemId system, std::size_t input) const;
    /// For an input that no connection feeds: as Choice::value.
    std::uint32_t inputChoice(std::size_t step, SystemId system, std::size_t input) const;

    /// Whether it follows the equations of a real network. If not, cells stand for their centres below.
    bool hasTrueValues() const { return !steps_.empty() && steps_[0].truth; }
    /// The true value of a variable, as formulas compute with it.
    double scalar(std::size_t step, SystemId system, std::size_t variable) const;
    std::vector<double> plantScalars(std::size_t step, GoalId goal) const;
    /// The true value of an output, and of an input as the step begins.
    Value outputValue(std::size_t step, OutputRef output) const;
    Value inputValue(std::size_t step, SystemId system, std::size_t input) const;
    /// A variable at even times from `step` to the next, both included; it is not wrapped on the way. Empty unless it
    /// has a `rate` and SimulationOptions::keepsCurves was set.
    std::vector<double> curve(std::size_t step, SystemId system, std::size_t variable) const;

    /// The state that a machine is in after reading this step. None if the controller was not delivered, has no move,
    /// or reached its goal at an earlier step.
    std::optional<std::uint32_t> machineState(std::size_t step, GoalId goal) const;
    /// Whether the machine is final at this step, or for Objective::Reach has been.
    bool isDone(std::size_t step, GoalId goal) const;
    /// Whether the controller sets the inputs that it drives at this step. If not, they are free.
    bool isDriving(std::size_t step, GoalId goal) const;

    /// The memory that the steps take.
    std::size_t bytes() const;

private:
    friend class Simulator;
    class Row;
    struct Truth {
        std::vector<double> values; ///< as World::values
        std::vector<float> curves;  ///< that lead here, as Flow::Task::curves
    };
    struct Step {
        std::shared_ptr<const Row> states;
        std::shared_ptr<const Row> modes;
        std::shared_ptr<const Row> inputs;  ///< those that no connection feeds
        std::shared_ptr<const Truth> truth; ///< null in a run of cells
    };

    std::shared_ptr<const Network> network_;
    std::shared_ptr<const std::vector<std::uint32_t>> firstSlot_;  ///< for each system, in Step::inputs
    std::shared_ptr<const std::vector<std::uint32_t>> firstValue_; ///< and in Truth::values
    std::vector<Step> steps_;
    Ending ending_;
};

} // namespace nos
