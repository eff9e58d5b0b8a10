#pragma once

#include "core/model/model.h"

namespace nos::test {

/// A tank that a pump fills and a hole drains, with cells 0.05 wide; and `tank` of that type.
inline Model drainingTank() {
    return {.constants = {{"hole", 0.5}},
            .types = {{.name = "Tank",
                       .variables = {{"h", RealRange{0, Quantity::of("top"), 40}}},
                       .initial = "h >= 0.9 && h <= 1.1",
                       .inputs = {{"pump", Range{0, 1}}},
                       .parameters = {{"top", 2.0}},
                       .rate = {{"h", "pump - hole*h"}}}},
            .systems = {{.name = "tank", .type = "Tank", .position = Position{0, 0}}},
            .period = 0.25};
}

/// An angle that wraps and its speed, both with cells 0.1 wide. In a step the speed changes by a tenth of the push.
inline Model spinningWheel() {
    return {.types = {{.name = "Wheel",
                       .variables = {{"angle", RealRange{0, 6, 60, RangeEdge::Wrap}}, {"speed", RealRange{-4, 4, 80}}},
                       .initial = "true",
                       .inputs = {{"push", std::vector<Value>{-2.5, 0.0, 2.5}}, {"wind", RealRange{-0.1, 0.1}}},
                       .rate = {{"angle", "speed"}, {"speed", "push + wind"}}}},
            .systems = {{.name = "wheel", .type = "Wheel", .position = Position{0, 0}}},
            .period = 0.1};
}

} // namespace nos::test
