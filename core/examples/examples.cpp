#include "core/examples/examples.h"

#include "core/base/text.h"
#include "core/examples/generators.h"
#include "core/model/limits.h"
#include "core/model/problem.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

constexpr int mostRooms = limits::systems;

constexpr std::array catalogue{
    Example{"ring", "Ring of rooms", "The paper's circular building: heaters that rely on their neighbours' promises.",
            "rooms", 8, 3, mostRooms, example::ring},
    Example{"ring-no-contracts", "Ring without contracts", "The same building with no promises, and why it fails.",
            "rooms", 4, 3, mostRooms, example::ringWithoutContracts},
    Example{"offices", "Offices", "Draughty rooms that each follow a daily schedule of their own, for ever.", "rooms",
            6, 3, mostRooms, example::offices},
    Example{"microgrid", "Micro-grid", "Batteries on one feeder hold their charge with only a coarse gauge.", "houses",
            3, 1, mostRooms / 2 - 1, example::microgrid},
    Example{"rover", "Rover", "A patrol between two corners, around a wall and through gusts.", "cells a side", 9, 7,
            10'000, example::rover},
    Example{"genes", "Gene network", "A drug times a gene's pulses by a clock that it cannot see.", "", 0, 0, 0,
            example::genes},
    Example{"relay", "Relay", "A signal can be foretold only once every hidden stage is understood.", "stages", 3, 1,
            10'000, example::relay},
    Example{"fox", "Fox in the holes", "Catch a fox that moves every night, without ever seeing it.", "holes", 5, 3,
            3000, example::fox},
    Example{"cerny", "Černý's automaton", "Bring a machine to a known state blindly, from wherever it is.", "states", 6,
            2, 10'000, example::cerny},
    Example{"vehicle", "Vehicle in a maze", "One large plant: 100,000 cells and 49 controls, from every start.", "", 0,
            0, 0, example::vehicle},
    Example{"thermostats", "Thermostats", "Rooms that pass heat in continuous time, each with an on-off heater.",
            "rooms", 6, 3, mostRooms, example::thermostats},
    Example{"building", "Building", "Real temperatures that track a schedule, relying on the neighbours' promises.",
            "rooms", 4, 3, mostRooms, example::building},
    Example{"converter", "Boost converter", "Switch a converter so that its current and voltage stay in range.", "", 0,
            0, 0, [](int) { return example::stored("converter"); }},
    Example{"pendulum", "Pendulum", "Swing up with too weak a motor, and stay upright.", "", 0, 0, 0,
            [](int) { return example::stored("pendulum"); }},
    Example{"car", "Car in a maze", "Through a maze, straight from the car's differential equations.", "", 0, 0, 0,
            [](int) { return example::stored("car"); }},
};

} // namespace

std::span<const Example> examples() {
    return catalogue;
}

Model makeExample(std::string_view name, std::optional<int> size) {
    const auto* found = std::ranges::find(catalogue, name, &Example::name);
    if (found == catalogue.end()) {
        std::vector<std::string> names(catalogue.size());
        std::ranges::transform(catalogue, names.begin(), &Example::name);
        throw InputError("There is no example " + inQuotes(name) + ". There are: " + joined(names, ", ") + ".");
    }
    if (size && found->sizeUnit.empty())
        throw InputError("The example " + inQuotes(name) + " comes in one size only.");
    if (size && (*size < found->leastSize || *size > found->greatestSize))
        throw InputError("The example " + inQuotes(name) + " takes from " + formatCount(found->leastSize) +
                         " to a limit of " + formatCount(found->greatestSize) + " " + std::string(found->sizeUnit) +
                         ", not " + std::to_string(*size) + ".");
    return found->generate(size.value_or(found->defaultSize));
}

} // namespace nos
