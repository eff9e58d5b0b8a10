#pragma once

#include "core/base/text.h"
#include "core/io/model_file.h"

namespace nos::test {

/// A tank whose pump moves it by half a unit up or down in each unit of time, while a leak adds to that.
struct RealTank {
    int cells = 40; ///< 8 are too coarse for the band, and 16 are not
    double leak = 0.1;
    double period = 1;
    std::string initial = "[2.05]";
    std::string spec = "[1.5..3]+";
    std::string more; ///< further keys of its range, each after a comma

    std::string text() const {
        return R"({"format": "nos/1", "period": )" + formatNumber(period) + R"(, "types": [{"name": "Tank",
            "variables": [{"name": "h", "values": {"from": 0, "to": 4, "cells": )" +
               std::to_string(cells) + more + R"(}}],
            "initial": )" +
               initial + R"(, "rate": {"h": "u - 0.5 + w"},
            "inputs": [{"name": "u", "values": [0, 1]},
                       {"name": "w", "values": {"real": true, "from": )" +
               formatNumber(-leak) + R"(, "to": )" + formatNumber(leak) + R"(}}]}],
            "systems": [{"name": "tank", "type": "Tank"}],
            "controllers": [{"name": "pump", "drives": ["tank.u"], "reads": ["tank.h"], "objective": "always", "spec": ")" +
               spec + R"("}]})";
    }

    Model model() const { return readModel(text()).model; }
};

/// A level that moves with a ramp, which nothing keeps in its range unless `edge` does.
inline Model rampFedModel(const std::string& edge = "leave") {
    return readModel(R"({"format": "nos/1", "types": [
        {"name": "Level", "variables": [{"name": "x", "values": {"from": -3, "to": 3, "cells": 60}}], "initial": [0.05],
         "inputs": [{"name": "u", "values": [-0.2, 0, 0.2]}, {"name": "y", "values": {"from": 0, "to": 2, "real": true}}],
         "rate": {"x": "0.05*y + u"}},
        {"name": "Ramp", "variables": [{"name": "y", "values": {"from": 0, "to": 2, "cells": 20, "edge": ")" +
                     edge + R"("}}],
         "initial": [0.25], "rate": {"y": "0.5"}}],
        "systems": [{"name": "level", "type": "Level"}, {"name": "ramp", "type": "Ramp"}],
        "connections": [{"from": "ramp.y", "to": "level.y"}],
        "controllers": [{"name": "keeper", "drives": ["level.u"], "reads": ["level.x"], "spec": "[-1..1]+",
                         "objective": "always"}]})")
        .model;
}

} // namespace nos::test
