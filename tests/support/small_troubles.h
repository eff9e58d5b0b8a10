#pragma once

#include "core/io/model_file.h"

/// Small models that cannot be solved as they stand.
namespace nos::test {

/// Two tanks of one type. The pump moves the level of the first by 1, and the rain by up to 3.
inline Model rainyTank() {
    return readModel(R"j({"format": "nos/1", "types": [{"name": "Tank",
        "variables": [{"name": "h", "values": {"from": 0, "to": 12}}], "initial": [5],
        "inputs": [{"name": "pump", "values": [-1, 0, 1]}, {"name": "rain", "values": {"from": 0, "to": 3}}],
        "table": [{"when": {"h": 12, "rain": 3}, "next": [12]}], "next": {"h": "clamp(h + pump + rain, 0, 12)"}}],
      "systems": [{"name": "tank", "type": "Tank"}, {"name": "other", "type": "Tank"}],
      "controllers": [{"name": "keeper", "drives": ["tank.pump"], "reads": ["tank.h"], "spec": "[4..7]+",
                       "objective": "always"}]})j")
        .model;
}

/// A lamp that only a switch lights, and the switch has a controller of its own that does not care.
inline Model lampAndSwitch() {
    return readModel(R"j({"format": "nos/1", "types": [
        {"name": "Switch", "variables": [{"name": "on", "values": [0, 1]}], "initial": [0],
         "inputs": [{"name": "hand", "values": [0, 1]}], "next": {"on": "hand"}},
        {"name": "Lamp", "variables": [{"name": "lit", "values": [0, 1]}], "initial": [0],
         "inputs": [{"name": "power", "values": [0, 1]}, {"name": "key", "values": [0, 1]}],
         "next": {"lit": "power * key"}}],
      "systems": [{"name": "lamp", "type": "Lamp"}, {"name": "switch", "type": "Switch"}],
      "connections": [{"from": "switch.on", "to": "lamp.power"}],
      "controllers": [{"name": "reader", "drives": ["lamp.key"], "spec": ".* 1", "objective": "settle"},
                      {"name": "porter", "drives": ["switch.hand"], "spec": "0 0 .*", "objective": "always"}]})j")
        .model;
}

} // namespace nos::test
