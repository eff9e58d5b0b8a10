#pragma once

#include "core/model/model.h"

namespace nos::test {

/// tank1, tank2, … of one type, which has the parameters gain and top and no system with values of its own; and a pump.
inline Model tanksModel(std::size_t count = 3) {
    Model model;
    model.types.push_back({.name = "Tank",
                           .variables = {{"h", Range{0, Quantity::of("top")}}},
                           .initial = std::vector<StateLiteral>{{0.0}},
                           .inputs = {{"u", Range{0, 1}}},
                           .next = {{"h", "min(h + floor(gain * u), top)"}},
                           .parameters = {{"gain", 1.0}, {"top", 4.0}}});
    model.types.push_back(
        {.name = "Pump", .variables = {{"on", Range{0, 1}}}, .initial = "true", .next = {{"on", "on"}}});
    for (std::size_t number = 1; number <= count; ++number)
        model.systems.push_back({"tank" + std::to_string(number), "Tank"});
    model.systems.insert(model.systems.begin() + 1, {"pump", "Pump"});
    return model;
}

} // namespace nos::test
