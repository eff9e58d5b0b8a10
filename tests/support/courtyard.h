#pragma once

#include "core/model/model.h"

namespace nos::test {

/// A room with values from 0 to `top`, which its heater `u` is to hold in the middle. The heater reads it and the
/// four rooms `n`, `s`, `e` and `w` around it. Each rule gives the next `x`, before it is clamped.
inline Model courtyard(int top, const std::string& roomRule, const std::string& neighbourRule) {
    const Range values{0, static_cast<double>(top)};
    const int middle = top / 2;
    const auto typeOf = [&](const char* name, const std::string& rule) {
        return Type{.name = name,
                    .variables = {{"x", values}},
                    .initial = std::vector<StateLiteral>{{static_cast<double>(middle)}},
                    .next = {{"x", "clamp(" + rule + ", 0, " + std::to_string(top) + ")"}}};
    };
    Model model{.types = {typeOf("Room", roomRule), typeOf("Neighbour", neighbourRule)}, .systems = {{"room", "Room"}}};
    model.types[0].inputs = {{"u", Range{-2, 2}}};
    model.controllers = {{.name = "heater",
                          .drives = {{Port{"room", "u"}}},
                          .reads = {{"room", "x"}},
                          .spec = std::to_string(middle) + "+",
                          .objective = Objective::Always}};
    for (const char* side : {"n", "s", "e", "w"}) {
        model.types[0].inputs.push_back({side, values});
        model.systems.push_back({side, "Neighbour"});
        model.connections.push_back({{side, "x"}, {"room", side}});
        model.controllers[0].reads.push_back({side, "x"});
    }
    return model;
}

} // namespace nos::test
