#pragma once

#include "core/io/model_file.h"

namespace nos::test {

/// A light that feeds a queue, and a spare light. The warden drives the light, and its goal is about the queue.
inline Model wardenOfQueue() {
    return readModel(R"j({"format": "nos/1", "constants": {"room": 6}, "types": [
        {"name": "Light", "variables": [{"name": "x", "values": ["red", "green"]}], "initial": ["red"],
         "inputs": [{"name": "v", "values": ["red", "green"]}], "next": {"x": "v"}},
        {"name": "Queue", "parameters": {"rate": 2}, "variables": [{"name": "n", "values": {"from": 0, "to": "room"}}],
         "initial": [0], "definitions": [{"name": "served", "value": "rate * (signal == green)"}],
         "inputs": [{"name": "signal", "values": ["red", "green"]}, {"name": "cars", "values": [0, 1]},
                    {"name": "upstream", "values": {"from": 0, "to": "room"}}],
         "outputs": [{"name": "long", "value": "n > 3"}], "next": {"n": "clamp(n + cars - served, 0, 6)"}}],
      "systems": [{"name": "light", "type": "Light"}, {"name": "queue", "type": "Queue", "parameters": {"rate": 3}},
                  {"name": "spare", "type": "Light"}],
      "connections": [{"from": "light.x", "to": "queue.signal"}],
      "controllers": [{"name": "warden", "drives": ["light.v"], "plant": ["queue"], "reads": ["queue.n"],
                       "spec": "[queue.n <= 2]+", "objective": "always"}],
      "layout": {"light": [0, 0], "queue": [340, 0], "spare": [-280, 0], "warden": [60, 200]}})j")
        .model;
}

} // namespace nos::test
