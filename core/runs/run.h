#pragma once

#include "core/control/result.h"

namespace nos {

/// Why a run ended. From OffTrack on, a controller failed, which none that design delivers does.
struct Ending {
    enum class Kind : std::uint8_t {
        None,          ///< it can go on
        Done,          ///< every controller has reached its goal
        ModelFault,    ///< a type that was too large to validate has no next state here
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
    std::string text; ///< a sentence in the model's own names; empty for Kind::None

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

    StateId state(std::size_t step, SystemId system) const;
    std::vector<StateId> plantState(std::size_t step, GoalId goal) const;
    /// The value that any input has at a step: a control, a disturbance or what a connection brings.
    ValueIndex input(std::size_t step, SystemId system, std::size_t input) const;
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
    struct Step {
        std::shared_ptr<const Row> states;
        std::shared_ptr<const Row> modes;
        std::shared_ptr<const Row> inputs; ///< those that no connection feeds
    };

    std::shared_ptr<const Network> network_;
    std::shared_ptr<const std::vector<std::uint32_t>> firstSlot_; ///< for each system, in Step::inputs
    std::vector<Step> steps_;
    Ending ending_;
};

} // namespace nos
