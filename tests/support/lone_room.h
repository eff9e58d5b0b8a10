#pragma once

#include "core/examples/examples.h"

namespace nos::test {

/// The ring with a controller in room 1 only; the other heaters do as they please.
inline Model loneRoom(int rooms, double accuracy) {
    Model model = makeExample("ring-no-contracts", rooms);
    model.controllers.resize(1);
    model.controllers[0].accuracy = accuracy;
    return model;
}

} // namespace nos::test
