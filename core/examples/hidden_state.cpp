#include "core/examples/generators.h"

namespace nos::example {
namespace {

std::vector<Type> relayTypes() {
    return {{.name = "Catcher",
             .description = "It has caught the signal if the guess was right.",
             .variables = {listed("x", {"caught", "missed"})},
             .initial = startAt({"caught"}),
             .inputs = {bit("guess"), bit("signal")},
             .next = {{"x", "guess == signal ? caught : missed"}}},
            {.name = "Stage",
             .description = "Levels 0 to 2 mean 0, and 3 to 5 mean 1. Noise moves the level within its half.",
             .variables = {ranged("level", 0, 5)},
             .initial = startAt({0.0}),
             .inputs = {bit("signal")},
             .outputs = {{"bit", "level >= 3"}},
             .next = {{"level", "3*signal + {level % 3, (level + 1) % 3}"}}},
            {.name = "Clock",
             .description = "It sends 0, 1, 1, 0, 0 over and over.",
             .variables = {ranged("tick", 0, 4)},
             .initial = startAt({0.0}),
             .outputs = {{"bit", "tick == 1 || tick == 2"}},
             .next = {{"tick", "(tick + 1) % 5"}}}};
}

/// Along rows that run to and fro.
Position alongSnake(int step, int length) {
    const int width = length <= 6 ? length : length <= 30 ? 5 : 10;
    const int row = step / width;
    const int column = row % 2 == 0 ? step % width : width - 1 - step % width;
    return {210.0 * column, 140.0 * row};
}

Type geneType(std::string name, std::initializer_list<const char*> regulators, std::string rule) {
    Type type{.name = std::move(name),
              .variables = {bit("on")},
              .initial = startAt({0.0}),
              .next = {{"on", std::move(rule)}}};
    for (const char* regulator : regulators)
        type.inputs.push_back(bit(regulator));
    return type;
}

/// One plant, whose controller reads nothing and is not told the initial state.
Model blindPuzzle(std::string name, std::string description, Type type, std::string spec) {
    type.name = "Puzzle";
    return {.name = std::move(name),
            .description = std::move(description),
            .types = {std::move(type)},
            .systems = {placed("puzzle", "Puzzle", 260, 0)},
            .controllers = {{.name = "player",
                             .drives = {{Port{"puzzle", "v"}}},
                             .spec = std::move(spec),
                             .knowsInitialState = false,
                             .position = Position{0, 0}}}};
}

} // namespace

Model relay(int stages) {
    Model model{.name = "Relay of " + std::to_string(stages) + " stages",
                .description = "A clock's signal passes through noisy stages, and the hand must guess each bit as it "
                               "arrives, without reading anything. Every level adds one stage and still fails, since "
                               "the stage before it could send anything. Only level " +
                               std::to_string(stages + 1) +
                               ", which reaches the clock, succeeds: the controller then simply counts.",
                .types = relayTypes()};
    const int length = stages + 2;
    for (int fromEnd = 0; fromEnd < length; ++fromEnd) {
        System system = fromEnd == 0        ? System{"catcher", "Catcher"}
                        : fromEnd <= stages ? System{numbered("stage", fromEnd), "Stage"}
                                            : System{"clock", "Clock"};
        system.position = alongSnake(length - 1 - fromEnd, length);
        if (fromEnd > 0)
            model.connections.push_back({{system.name, "bit"}, {model.systems.back().name, "signal"}});
        model.systems.push_back(std::move(system));
    }
    const Position catcher = *model.systems[0].position;
    model.controllers.push_back({.name = "hand",
                                 .drives = {{Port{"catcher", "guess"}}},
                                 .spec = "caught+",
                                 .objective = Objective::Always,
                                 .position = Position{catcher.x, catcher.y + 140}});
    return model;
}

Model genes(int) {
    Model model{
        .name = "Pulses of a gene",
        .description =
            "A drug can only hold the target gene off, yet must make it pulse for exactly two steps, again and again. "
            "It sees the target alone. The target depends on a clock of three genes that repress each other, and on a "
            "ligand that comes and goes at will. Levels 0 to 2 fail, since part of the clock is still outside and "
            "might never tick. Level 3 closes the clock's loop: the controller counts to the phase in which the ligand "
            "makes no difference, so level 4, which adds the ligand, is never needed.",
        .types = {geneType("Target", {"activator", "repressor", "drug"}, "activator && !repressor && !drug"),
                  geneType("Either", {"clock", "signal"}, "clock || signal"),
                  geneType("Both", {"clock", "signal"}, "clock && signal"),
                  geneType("Repressed", {"repressor"}, "!repressor"), geneType("Activated", {"activator"}, "activator"),
                  geneType("Environment", {}, "{0, 1}")},
        .systems = {placed("target", "Target", 560, 150), placed("activator", "Either", 560, 0),
                    placed("repressor", "Both", 560, 300), placed("clockA", "Repressed", 0, 150),
                    placed("clockB", "Repressed", 200, 0), placed("clockC", "Repressed", 200, 300),
                    placed("kinase", "Activated", 820, 150), placed("receptor", "Activated", 1070, 150),
                    placed("ligand", "Environment", 1070, 0)},
        .connections = {wire("activator.on", "target.activator"), wire("repressor.on", "target.repressor"),
                        wire("clockB.on", "activator.clock"), wire("kinase.on", "activator.signal"),
                        wire("clockC.on", "repressor.clock"), wire("kinase.on", "repressor.signal"),
                        wire("clockA.on", "clockB.repressor"), wire("clockB.on", "clockC.repressor"),
                        wire("clockC.on", "clockA.repressor"), wire("receptor.on", "kinase.activator"),
                        wire("ligand.on", "receptor.activator")},
        .controllers = {{.name = "therapy",
                         .drives = {{Port{"target", "drug"}}},
                         .reads = {{"target", "on"}},
                         .spec = "(0+ 1 1)+",
                         .objective = Objective::Repeat,
                         .position = Position{340, 150}}}};
    // With all three off the clock would only flicker.
    model.systems[3].initial = startAt({1.0});
    return model;
}

Model fox(int holes) {
    const std::string last = std::to_string(holes);
    return blindPuzzle("Fox in " + last + " holes",
                       "A fox hides in one of a row of holes, and moves to a neighbouring one every night. Each "
                       "morning you may look into one hole. The player reads nothing, so it must reason about every "
                       "place where the fox might be, until it knows that the fox is caught. The fastest way takes " +
                           std::to_string(2 * (holes - 2)) + " looks.",
                       {.description = "x is the fox's hole, or 0 once it is caught. v is the hole to look into.",
                        .variables = {ranged("x", 0, holes)},
                        .initial = "x > 0",
                        .inputs = {ranged("v", 1, holes)},
                        .next = {{"x", "x == 0 || x == v ? 0 : x == 1 ? 2 : x == " + last + " ? x - 1 : x + {-1, 1}"}}},
                       ".* 0");
}

Model cerny(int states) {
    const std::string count = std::to_string(states);
    return blindPuzzle(
        "Cerny automaton with " + count + " states",
        "The automaton starts in any state, and the player sees nothing. One fixed sequence of moves must bring it to "
        "state 1 from everywhere. Černý showed that the shortest has (n - 1)² moves: here " +
            std::to_string((states - 1) * (states - 1)) + ". Ask for the fastest controller to find it.",
        {.description =
             "A turn moves every state one step round the circle. A merge moves only state 0, on to state 1.",
         .variables = {ranged("x", 0, states - 1)},
         .initial = "true",
         .inputs = {listed("v", {"turn", "merge"})},
         .next = {{"x", "v == turn ? (x + 1) % " + count + " : max(x, 1)"}}},
        ".* 1");
}

} // namespace nos::example
