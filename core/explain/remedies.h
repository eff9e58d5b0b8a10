#pragma once

#include "core/control/result.h"

#include <functional>

namespace nos {

/// A change that was tried by solving, and after which the controller is solved.
struct Remedy {
    enum class Kind : std::uint8_t {
        Accuracy,      ///< ask for the least that is solvable
        AddReading,    ///< read one more output
        Contracts,     ///< let the controllers rely on one another
        DeeperLevel,   ///< change nothing, and design up to `level`
        DropReading,   ///< for a solved controller: a reading that it can do without
        InitialStates, ///< start the plant where it wins
        NarrowInput,   ///< leave a disturbance fewer values, or fix it
        DriveInput,    ///< drive one more free input
        Join,          ///< one controller, with this one's name, for this goal and another
        FinerCells,    ///< cut real variables into more cells
        Period,        ///< let a step last longer or shorter
    };
    Kind kind = Kind::Accuracy;
    std::string text;   ///< what to do, as a short sentence in the model's own names
    std::string detail; ///< what else follows from it, in whole sentences; may be empty
    /// Makes the change in the model that was searched, or in one that differs only in layout and descriptions.
    std::function<void(Model&)> apply = [](Model&) {};
    Level level = 0; ///< where it is then solved
};

struct Remedies {
    std::vector<Remedy> found;
    bool isComplete = true; ///< false if the budget ended before everything was tried
    /// For a real network that fails: whether the cells are too coarse, a real run loses, or that is open, in
    /// sentences.
    std::string diagnosis;
};

/// What would help a controller that is not solved in `result`, or what a solved one can do without. `network` is
/// `model`, compiled. No remedy leaves a goal that asks nothing. `onFound` is told of each as it is found. Never throws
/// OutOfBudget.
Remedies findRemedies(const Model& model, const std::shared_ptr<const Network>& network, const Result& result,
                      GoalId goal, const Budget& budget, const std::function<void(const Remedy&)>& onFound = {});

} // namespace nos
