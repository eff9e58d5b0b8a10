#include "core/examples/generators.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <random>

namespace nos::example {
namespace {

/// An ellipse, since nodes and windows are wider than tall. It starts at the top and runs clockwise.
void layOutRing(Model& model) {
    const auto rooms = static_cast<double>(model.systems.size());
    const double width = std::max(210.0, 37 * rooms);
    const double height = std::max(140.0, 23 * rooms);
    for (std::size_t room = 0; room < model.systems.size(); ++room) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(room) / rooms;
        const double x = std::sin(angle);
        const double y = -std::cos(angle);
        // Boxes need more room on a diagonal.
        const double out = 1 / std::sqrt(std::hypot(x * x, y * y));
        model.systems[room].position = Position{std::round(width * x), std::round(height * y)};
        model.controllers[room].position =
            Position{std::round((width + 190 * out) * x), std::round((height + 115 * out) * y)};
    }
}

/// Rooms in a circle, each feeling its two neighbours, with a heater that reads all three. The type's first variable
/// is the temperature, and its first input the heating.
Model circleOf(int rooms, const Type& type) {
    const std::string& temperature = type.variables[0].name;
    Model model{.cooperation = Cooperation::Contracts, .types = {type}};
    model.systems.reserve(rooms);
    model.connections.reserve(2 * static_cast<std::size_t>(rooms));
    model.controllers.reserve(rooms);
    for (int room = 1; room <= rooms; ++room) {
        const std::string name = numbered("room", room);
        const Port left{numbered("room", room == 1 ? rooms : room - 1), temperature};
        const Port right{numbered("room", room == rooms ? 1 : room + 1), temperature};
        model.systems.push_back({name, "Room"});
        model.connections.push_back({left, {name, "left"}});
        model.connections.push_back({right, {name, "right"}});
        model.controllers.push_back({.name = numbered("heater", room),
                                     .drives = {{Port{name, type.inputs[0].name}}},
                                     .reads = {left, {name, temperature}, right}});
    }
    if (rooms <= mostLaidOut)
        layOutRing(model);
    return model;
}

Model circleOfRooms(int rooms, Variable heating, std::string next) {
    return circleOf(
        rooms,
        {.name = "Room",
         .description =
             "x is the temperature in °C, v the heater's setting, and left and right are the neighbours' temperatures.",
         .variables = {ranged("x", 15, 22)},
         .initial = startAt({19.0}),
         .inputs = {std::move(heating), ranged("left", 15, 22), ranged("right", 15, 22)},
         .next = {{"x", std::move(next)}}});
}

/// Gives each room a value of its own for a parameter: from `least` to below `least + spread`, in units of 1e-7.
void varyRooms(Model& model, const std::string& parameter, unsigned least, unsigned spread) {
    // This engine's numbers, unlike a distribution's, are the same in every standard library.
    std::mt19937 random(model.systems.size());
    for (System& room : model.systems)
        room.parameters = {{parameter, static_cast<double>(least + random() % spread) / 1e7}};
}

/// The paper's Table I: the change in temperature, by heater setting and by how much warmer the neighbours are.
Lookup heatTable() {
    constexpr std::array<std::array<double, 9>, 3> change{
        {{-2, -2, -1, -1, -1, 0, 0, 0, 1}, {-2, -1, -1, 0, 0, 0, 1, 1, 2}, {-1, -1, 0, 1, 1, 2, 2, 3, 3}}};
    Lookup phi{"phi", {"v", "delta"}};
    for (int setting = 0; setting <= 2; ++setting) {
        for (int delta = -4; delta <= 4; ++delta)
            phi.rows.push_back({static_cast<double>(setting), static_cast<double>(delta), change[setting][delta + 4]});
    }
    return phi;
}

std::vector<Type> microgridTypes() {
    const Variable sunshine = listed("power", {0.0, 0.5, 1.0});
    return {
        {.name = "Day",
         .description = "A day of six hours, two of them sunny.",
         .variables = {ranged("hour", 0, 5)},
         .initial = startAt({0.0}),
         .next = {{"hour", "(hour + 1) % 6"}}},
        {.name = "Panel",
         .description = "In the sunny hours the clouds decide between half and full power.",
         .variables = {sunshine},
         .initial = startAt({0.0}),
         .inputs = {ranged("hour", 0, 5)},
         .next = {{"power", "hour == 1 || hour == 2 ? {0.5, 1} : 0"}}},
        {.name = "Battery",
         .description = "The house draws 0.5 every hour. A much fuller battery upstream gives some of its charge.",
         .variables = {ranged("charge", 0, 5, 0.5)},
         .initial = startAt({2.5}),
         .inputs = {listed("grid", {-0.5, 0.0, 0.5}), {"sun", sunshine.values}, ranged("upstream", 0, 5, 0.5)},
         .outputs = {{"gauge", "floor(charge)"}},
         .next = {{"charge", "clamp(charge + grid + sun - 0.5 + (upstream - charge >= 2 ? 0.5 : 0), 0, 5)"}}},
    };
}

} // namespace

Model ring(int rooms) {
    Model model = circleOfRooms(rooms, listed("v", {0.0, 1.0, 2.0}),
                                "clamp(x + phi(v, clamp(left + right - 2*x, -4, 4)), 15, 22)");
    model.name = "Ring of " + std::to_string(rooms) + " rooms";
    model.description =
        "Rooms in a circle pass heat to their neighbours. Room 1 must follow the schedule 19, 21, 18, 17, 19, 20 to "
        "within 1.5 degrees, while the others stay near 19. At level 0 a heater knows only its own room, and room 1 "
        "cannot keep to its band. At level 1 it sees both neighbours and relies on their promises, and every room "
        "succeeds, however large the ring. The building is the example of G. Pola's paper on incremental design.";
    model.lookups = {heatTable()};
    for (Controller& heater : model.controllers) {
        heater.spec = "19{6}";
        heater.accuracy = 1.5;
    }
    model.controllers[0].spec = "19, 21, 18, 17, 19, 20";
    return model;
}

Model ringWithoutContracts(int rooms) {
    Model model = ring(rooms);
    model.name += " without contracts";
    model.description = "The ring of rooms again, but here each heater must succeed whatever the other heaters do. "
                        "Room 1 cannot: its neighbours may push it out of its band, and no deeper level changes that. "
                        "Design it, then ask why it fails and what would help.";
    model.cooperation = Cooperation::None;
    return model;
}

Model offices(int rooms) {
    Model model =
        circleOfRooms(rooms, ranged("v", -3, 3), "clamp(x + v + round((left + right - 2*x) / 3) + {0, 1}, 15, 22)");
    model.name = std::to_string(rooms) + " offices with their own schedules";
    model.description = "Each office repeats its own schedule of 24 hours for ever. A draught adds 0 or 1 degree every "
                        "hour, so no heater can do better than accuracy 1; level 1 reaches that. No two offices are "
                        "alike, so each is a game of its own, and they are designed in parallel.";
    // This engine's numbers, unlike a distribution's, are the same in every standard library.
    std::mt19937 random(rooms);
    for (Controller& heater : model.controllers) {
        std::string day = "19";
        for (int hour = 1; hour < 24; ++hour)
            day += " " + std::to_string(18 + random() % 3);
        heater.spec = "(" + day + ")+";
        heater.objective = Objective::Always;
        heater.accuracy = 1;
    }
    return model;
}

Model thermostats(int rooms) {
    Model model = circleOf(
        rooms, {.name = "Room",
                .description =
                    "T is the temperature in °C and u the heater, on or off. Heat flows to the neighbours, left and "
                    "right, and through the wall to the outdoors, which may change at any moment.",
                .variables = {{"T", RealRange{18, 22, 80}}},
                .initial = "T >= 19 && T <= 21",
                .inputs = {bit("u"),
                           {"left", RealRange{18, 22}},
                           {"right", RealRange{18, 22}},
                           {"outdoors", RealRange{9, 11}}},
                .parameters = {{"wall", 0.005}},
                .rate = {{"T", "0.05*(left + right - 2*T) + wall*(outdoors - T) + 0.0036*(50 - T)*u"}}});
    model.name = std::to_string(rooms) + " thermostats";
    model.description =
        "Rooms in a circle pass heat to each other all the time, and each has a wall of its own. Twice in "
        "a unit of time, a thermostat reads its own room and switches its heater. Alone it cannot keep "
        "the room between 19 and 21 degrees, since its neighbours might be cold. Once they promise the "
        "same band, it can. The proof is about the differential equations themselves.";
    model.period = 0.5;
    varyRooms(model, "wall", 50'000, 10'000);
    for (Controller& heater : model.controllers) {
        heater.reads = {heater.reads[1]};
        heater.spec = "[T >= 19 && T <= 21]+";
        heater.objective = Objective::Always;
    }
    return model;
}

Model building(int rooms) {
    Model model = circleOf(
        rooms,
        {.name = "Room",
         .description =
             "T is the temperature in °C and u the heater's valve. It is -1 °C outdoors, and the heater is at 50.",
         .variables = {{"T", RealRange{16.2, 22.5, 280}}},
         .initial = startAt({18.0}),
         .inputs = {ranged("u", 0, 1, 0.025), {"left", RealRange{16.2, 22.5}}, {"right", RealRange{16.2, 22.5}}},
         .next = {{"T", "T + 0.45*(left + right - 2*T) + loss*(-1 - T) + 0.09*(50 - T)*u"}},
         .parameters = {{"loss", 0.045}}});
    model.name = "Building of " + std::to_string(rooms) + " rooms";
    model.description =
        "Room 1 must stay at 19 degrees while the others follow a schedule between 18 and 20, all to "
        "within half a degree of the true temperature. Each heater relies on its neighbours' promises, "
        "and with those it need not even read them. It follows the circular building of G. Pola, P. Pepe "
        "and M. D. Di Benedetto, except that each room loses heat at a rate of its own.";
    varyRooms(model, "loss", 450'000, 50'000);
    for (Controller& heater : model.controllers) {
        heater.spec = "(18 18.5 19 19.5 20 20 20 20 19.5 19 18.5 18.25)+";
        heater.accuracy = 0.5;
        heater.objective = Objective::Always;
    }
    model.systems[0].initial = startAt({19.0});
    model.controllers[0].spec = "19+";
    return model;
}

Model microgrid(int houses) {
    Model model{.name = "Micro-grid of " + std::to_string(houses) + " houses",
                .description = "Each inverter buys from the grid or sells to it, to hold its battery near half charge "
                               "for ever. It reads only a gauge in whole units. Level 1 adds the solar panel and level "
                               "2 the time of day: an inverter never reads them, but learns what they can do.",
                .cooperation = Cooperation::Contracts,
                .types = microgridTypes()};
    const auto at = [&](double column, double y) {
        return houses <= mostLaidOut ? std::optional(Position{260 * column, y}) : std::nullopt;
    };
    model.systems.push_back({.name = "day", .type = "Day", .position = at((houses - 1) / 2.0, 0)});
    for (int house = 1; house <= houses; ++house) {
        const std::string panel = numbered("panel", house);
        const std::string battery = numbered("battery", house);
        model.systems.push_back({.name = panel, .type = "Panel", .position = at(house - 1, 150)});
        model.systems.push_back({.name = battery, .type = "Battery", .position = at(house - 1, 300)});
        model.connections.push_back({{"day", "hour"}, {panel, "hour"}});
        model.connections.push_back({{panel, "power"}, {battery, "sun"}});
        if (house > 1)
            model.connections.push_back({{numbered("battery", house - 1), "charge"}, {battery, "upstream"}});
        model.controllers.push_back({.name = numbered("inverter", house),
                                     .drives = {{Port{battery, "grid"}}},
                                     .reads = {{battery, "gauge"}},
                                     .spec = "2.5+",
                                     .accuracy = house == 1 ? 1 : 0.5,
                                     .objective = Objective::Always,
                                     .position = at(house - 1, 450)});
    }
    return model;
}

} // namespace nos::example
