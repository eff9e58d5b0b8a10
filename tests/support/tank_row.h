#pragma once

#include "core/model/model.h"

namespace nos::test {

/// "t0.h + t1.h", given ".h" and " + ".
inline std::string joinedOverTanks(int count, const std::string& suffix, const std::string& separator) {
    std::string text;
    for (int tank = 0; tank < count; ++tank)
        text.append(tank == 0 ? "t" : separator + "t").append(std::to_string(tank)).append(suffix);
    return text;
}

/// Tanks of levels 0 to 9 that start at 5. One control moves them all, unread, and they are to settle at 8.
inline Model tankRow(int count, const std::string& next = "clamp(h + v, 0, 9)") {
    Model model{.types = {{.name = "Tank",
                           .variables = {{"h", Range{0, 9}}},
                           .initial = "h == 5",
                           .inputs = {{"v", Range{-1, 1}}},
                           .next = {{"h", next}}}}};
    Control all;
    for (int tank = 0; tank < count; ++tank)
        all.push_back({model.systems.emplace_back(System{"t" + std::to_string(tank), "Tank"}).name, "v"});
    model.controllers = {{.name = "pump",
                          .drives = {all},
                          .spec = ".* [" + joinedOverTanks(count, ".h == 8", " && ") + "]",
                          .objective = Objective::Settle}};
    return model;
}

} // namespace nos::test
