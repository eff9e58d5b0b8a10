#pragma once

#include "core/control/result.h"

#include <functional>

namespace nos {

/// A change that was tried by solving, and after which the controller is solved.
struct Remedy {
    enum class Kind : std::uint8_t {
        Accuracy,    ///< ask for `accuracy`, the least that is solvable
        AddReading,  ///< read `reading` too
        Contracts,   ///< let the controllers rely on one another
        DeeperLevel, ///< change nothing, and design up to `level`
        DropReading, ///< for a solved controller: it can do without `reading`
    };
    Kind kind = Kind::Accuracy;
    GoalId goal = 0;
    double accuracy = 0;
    OutputRef reading;
    Level level = 0;  ///< where it is then solved
    std::string text; ///< what to do, as a short sentence in the model's own names
};

struct Remedies {
    std::vector<Remedy> found;
    bool isComplete = true; ///< false if the budget ended before everything was tried
};

/// What would help a controller that is not solved in `result`, or what a solved one can do without.
/// `onFound` is told of each remedy as it is found. Never throws OutOfBudget.
Remedies findRemedies(const Network& network, const Result& result, GoalId goal, const Budget& budget,
                      const std::function<void(const Remedy&)>& onFound = {});

/// Changes the model that `network` was compiled from.
void applyRemedy(const Remedy& remedy, const Network& network, Model& model);

} // namespace nos
