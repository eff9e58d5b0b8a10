#pragma once

namespace nos::bench {

/// The landing from the examples of the SCOTS tool, by M. Rungger and M. Zamani, on the same 8,125,090 cells.
inline constexpr const char* aircraftText = R"json({"format": "nos/1", "period": 0.25,
  "constants": {"mass": 60000, "g": 9.81},
  "types": [{"name": "Aircraft",
    "variables": [
      {"name": "speed", "values": {"from": "839.5 * 25/362", "to": "1201.5 * 25/362", "cells": 362, "error": 0.0125}},
      {"name": "slope", "values": {"from": "-66.5 * pi/3960", "to": "0.5 * pi/3960", "cells": 67, "error": "pi/72000"}},
      {"name": "height", "values": {"from": "-0.5 * 56/334", "to": "334.5 * 56/334", "cells": 335, "error": 0.05}}],
    "initial": "true",
    "inputs": [
      {"name": "thrust", "values": [0, 32000]},
      {"name": "degrees", "values": {"from": 0, "to": 7.875, "step": 1.125}},
      {"name": "gust", "values": {"from": -0.108, "to": 0.108, "real": true}},
      {"name": "draught", "values": {"from": -0.002, "to": 0.002, "real": true}}],
    "definitions": [
      {"name": "attack", "value": "degrees * pi/180"},
      {"name": "lift", "value": "1.25 + 4.2*attack"},
      {"name": "drag", "value": "2.7 + 3.08*lift*lift"}],
    "rate": {
      "speed": "(thrust*cos(attack) - drag*speed*speed) / mass - g*sin(slope) + gust",
      "slope": "(thrust*sin(attack) + 68.6*lift*speed*speed - mass*g*cos(slope)) / (mass*speed) + draught",
      "height": "speed * sin(slope)"}}],
  "systems": [{"name": "plane", "type": "Aircraft"}],
  "controllers": [{"name": "pilot", "drives": ["plane.thrust", "plane.degrees"],
    "reads": ["plane.speed", "plane.slope", "plane.height"],
    "spec": ".* [speed >= 63 && speed <= 75 && slope >= -pi/60 && slope <= 0 && height >= 0 && height <= 2.5 && speed*sin(slope) >= -0.91]"}]
})json";

} // namespace nos::bench
