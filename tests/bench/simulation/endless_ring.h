#pragma once

#include "core/examples/examples.h"

namespace nos::test {

/// Rooms that hold their temperature for ever, so that every controller works at every step.
inline Model endlessRing(int rooms) {
    Model model = makeExample("ring", rooms);
    for (Controller& controller : model.controllers) {
        controller.spec = &controller == &model.controllers.front() ? "(19 21 18 17 19 20)+" : "19+";
        controller.objective = Objective::Always;
    }
    return model;
}

} // namespace nos::test
