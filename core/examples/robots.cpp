#include "core/base/text.h"
#include "core/examples/generators.h"

#include <array>
#include <cmath>

namespace nos::example {
namespace {

Type wind() {
    const auto row = [](const char* phase, const std::vector<StateLiteral>& next) {
        return TableRow{{{"phase", {phase}}}, nextStatesOf(next)};
    };
    return {.name = "Wind",
            .description = "A gust lasts one step. It is announced by a rising wind, and followed by a calm.",
            .variables = {listed("phase", {"calm", "still", "rising", "north", "south"})},
            .initial = startAt({"calm"}),
            .outputs = {{"gust", "phase == north ? 1 : phase == south ? -1 : 0"}},
            .table = {row("calm", {{"still"}}), row("still", {{"still"}, {"rising"}}),
                      row("rising", {{"north"}, {"south"}}), TableRow{{}, {nextStateOf({"calm"})}}}};
}

constexpr double cellSize = 0.2;

/// One step of 0.3 s of a bicycle model, in closed form, for each speed and steering angle. Lengths are in cells.
std::vector<Lookup> vehicleMotion() {
    constexpr double period = 0.3;
    constexpr double controlStep = 0.3;
    std::vector<Lookup> lookups;
    for (const char* name : {"slip", "turn", "travel", "spread"})
        lookups.push_back({name, {"v", "s"}});
    for (int v = -3; v <= 3; ++v) {
        for (int s = -3; s <= 3; ++s) {
            const double speed = controlStep * v;
            const double steer = std::tan(controlStep * s);
            const double slip = std::atan(steer / 2);
            const double halfTurn = speed * steer * period / 2;
            const double arc = speed / std::cos(slip) * period / cellSize;
            const double chord = halfTurn == 0 ? arc : arc * (std::sin(halfTurn) / halfTurn);
            const std::array values{slip + halfTurn, 2 * halfTurn / cellSize, chord, 0.500001 + std::abs(arc) * 0.1};
            for (std::size_t i = 0; i < values.size(); ++i)
                lookups[i].rows.push_back({static_cast<double>(v), static_cast<double>(s), tidy(values[i])});
        }
    }
    return lookups;
}

/// The cells that an interval touches.
std::string cellsAround(const std::string& centre, const std::string& radius, const std::string& bounds) {
    const auto end = [&](const char* sign) {
        return "clamp(floor(" + centre + sign + radius + " + 0.5), " + bounds + ")";
    };
    return "{" + end(" - ") + ".." + end(" + ") + "}";
}

std::string mazeWalls() {
    // Left, right, bottom and top, in cells.
    constexpr std::array<std::array<double, 4>, 15> walls{{{5, 6, 0, 45},
                                                           {11, 12, 0, 25},
                                                           {11, 12, 30, 50},
                                                           {17, 18, 0, 45},
                                                           {23, 24, 5, 50},
                                                           {29, 30, 0, 30},
                                                           {29, 30, 35, 50},
                                                           {35, 36, 5, 50},
                                                           {41, 42, 0, 42.5},
                                                           {42, 46.5, 17.5, 18.5},
                                                           {42, 46.5, 29.5, 30.5},
                                                           {42, 46.5, 41.5, 42.5},
                                                           {46.5, 50, 11.5, 12.5},
                                                           {46.5, 50, 23.5, 24.5},
                                                           {46.5, 50, 35.5, 36.5}}};
    const auto between = [](const std::string& name, double low, double high) {
        return name + " >= " + formatNumber(low - 0.5) + " && " + name + " <= " + formatNumber(high + 0.5);
    };
    std::vector<std::string> touched;
    touched.reserve(walls.size());
    for (const auto& wall : walls)
        touched.push_back(between("x", wall[0], wall[1]) + " && " + between("y", wall[2], wall[3]));
    return joined(touched, " || ");
}

} // namespace

Model rover(int size) {
    const double top = size - 1;
    const std::string middle = std::to_string(size / 2);
    const std::string clear = "x != " + middle + " || y >= " + middle;
    // The way back excludes home, or else resting there would complete a word at every step.
    const std::string patrol =
        "([" + clear + "]* <" + formatNumber(top) + ", 0> [(" + clear + ") && x + y > 0]* <0, 0>)+";
    return {
        .name = "Rover on a " + std::to_string(size) + " by " + std::to_string(size) + " field",
        .description = "The rover must visit two corners again and again, and never touch the wall that rises from the "
                       "bottom edge between them. At level 0 the wind is unknown, and may hold it back for ever. Level "
                       "1 adds the wind's own rules and its reading: gusts are short, so the rover gets through.",
        .constants = {{"top", top}},
        .types = {{.name = "Rover",
                   .description = "It moves one cell in any direction, and a gust moves it one more, north or south.",
                   .variables = {ranged("x", 0, top), ranged("y", 0, top)},
                   .initial = startAt({0.0, 0.0}),
                   .inputs = {ranged("dx", -1, 1), ranged("dy", -1, 1), ranged("gust", -1, 1)},
                   .next = {{"x", "clamp(x + dx, 0, top)"}, {"y", "clamp(y + dy + gust, 0, top)"}},
                   .metric = {Metric::Kind::Euclidean}},
                  wind()},
        .systems = {placed("rover", "Rover", 300, 0), placed("wind", "Wind", 0, 0)},
        .connections = {wire("wind.gust", "rover.gust")},
        .controllers = {{.name = "pilot",
                         .drives = {{Port{"rover", "dx"}}, {Port{"rover", "dy"}}},
                         .reads = {{"rover", "x"}, {"rover", "y"}, {"wind", "gust"}},
                         .spec = patrol,
                         .objective = Objective::Repeat,
                         .position = Position{300, 170}}}};
}

Model vehicle(int) {
    const std::string inside = "x >= 0 && x <= 50 && y >= 0 && y <= 50 && abs(heading) <= 17";
    const auto along = [](const std::string& axis, const std::string& function) {
        return cellsAround(axis + " + travel(v, s) * " + function + "(0.2 * heading + slip(v, s))", "spread(v, s)",
                           "-1, 51");
    };
    return {
        .name = "Vehicle in a maze",
        .description = "A car must reach the far corner of a maze, cut into cells of 0.2 m and 0.2 rad. It cannot from "
                       "every start, so the verdict is partial: 48,158 cells win. The maze and the car are those of "
                       "the vehicle example of the SCOTS tool, by M. Rungger and M. Zamani.",
        .lookups = vehicleMotion(),
        .types = {{.name = "Vehicle",
                   .description = "v is the speed and s the steering. The outermost cells stand for leaving the field.",
                   .variables = {ranged("x", -1, 51), ranged("y", -1, 51), ranged("heading", -18, 18)},
                   .initial = inside,
                   .inputs = {ranged("v", -3, 3), ranged("s", -3, 3)},
                   .next = {{"x", along("x", "cos")},
                            {"y", along("y", "sin")},
                            {"heading", cellsAround("heading + turn(v, s)", "0.500001", "-18, 18")}}}},
        .systems = {placed("car", "Vehicle", 0, 0)},
        .controllers = {{.name = "driver",
                         .drives = {{Port{"car", "v"}}, {Port{"car", "s"}}},
                         .reads = {{"car", "x"}, {"car", "y"}, {"car", "heading"}},
                         .spec = "[" + inside + " && !(" + mazeWalls() + ")]* [" + inside +
                                 " && x >= 46 && x <= 47 && y >= 1 && y <= 2]",
                         .position = Position{0, 170}}}};
}

} // namespace nos::example
