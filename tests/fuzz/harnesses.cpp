#include "tests/fuzz/harnesses.h"

#include "core/import/importers.h"
#include "core/io/csv_reader.h"
#include "core/io/model_file.h"
#include "core/io/result_file.h"
#include "core/io/text_file.h"
#include "core/network/real_moves.h"
#include "core/network/starts.h"
#include "core/network/warnings.h"
#include "core/real/abstraction.h"
#include "tests/support/paths.h"

#include <map>

namespace nos::test {
namespace {

void require(bool holds, const std::string& what) {
    if (!holds)
        throw std::logic_error(what);
}

/// Keeps each input to milliseconds. A job that overruns it anyway is a hang that the fuzzer reports.
Budget shortBudget() {
    return Budget().withWork(100'000).withMemory(std::size_t{1} << 30U);
}

Model hostModel() {
    const Type type{
        .name = "T",
        .variables = {{"x", Range{0, 3}}, {"y", Range{0, 1, 0.5}}, {"mode", std::vector<Value>{"off", "full power"}}},
        .initial = "x == 0",
        .inputs = {{"v", Range{0, 1}}},
        .next = {{"x", "x"}, {"y", "y"}, {"mode", "mode"}},
        .parameters = {{"mark", 2.0}},
        .definitions = {{"room", "top - x"}, {"toss", "{0, v}"}}};
    return {.constants = {{"top", 3.0}},
            .lookups = {{"gain", {"v"}, {{0.0, -1.0}, {1.0, 1.0}}}},
            .types = {type},
            .systems = {{"s", "T"}, {.name = "zone 1", .type = "T", .parameters = {{"mark", 1.0}}}},
            .controllers = {{.name = "c", .drives = {{Port{"s", "v"}}}, .spec = ".+"}}};
}

/// From the first, a middle and the last cell, under the first, a middle and the last input.
void stepCells(const NetworkSystem& system) {
    const Equations& equations = system.type->abstraction()->equations();
    RealMoves moves(system.type->definition(), system.watched);
    Budget budget = shortBudget();
    std::vector<ValueIndex> values(equations.slots.size());
    for (std::uint32_t halves = 0; halves <= 2; ++halves) {
        for (std::size_t slot = 0; slot < values.size(); ++slot)
            values[slot] = (equations.slots[slot].values.size() - 1) * halves / 2;
        const CellStep& step = moves.step(values, {}, budget);
        require(step.mayLeave() || !step.runs.empty(), "a cell goes somewhere");
        require(step.runs.size() % equations.variableCount() == 0, "a box has a run for every variable");
        require(std::ranges::all_of(step.runs, [](CellRun run) { return run.first <= run.last; }),
                "no run is reversed");
    }
}

void exercise(const Model& model) {
    const auto network = compile(model, shortBudget()).network;
    if (!network)
        return;
    fingerprint(*network);
    findWarnings(model, *network, shortBudget());
    for (const NetworkSystem& system : network->systems) {
        if (system.type->abstraction())
            stepCells(system);
    }
    for (const Goal& goal : network->goals) {
        const NetworkSystem& plant = network->systems[goal.plant[0]];
        if (!plant.type->abstraction()) {
            const std::vector<ValueIndex> inputs(plant.inputs.size());
            std::vector<StateId> next;
            plant.type->successors(plant.initial[0], inputs, next);
            require(!next.empty() && next.back() < plant.type->stateCount(), "a valid type has next states");
        }
        goal.spec->isComplete(goal.spec->advance(
            Specification::start(), Starts(*network, goal).stateOf(Starts(*network, goal).at(0)), goal.accuracy));
    }
}

void fuzzFormula(const std::string& text) {
    Model asNext = hostModel();
    asNext.types[0].next[0].formula = text;
    exercise(asNext);
    Model asOutput = hostModel();
    asOutput.types[0].outputs = {{"out", text}};
    asOutput.systems[0].initial = text;
    exercise(asOutput);
    Model asDefinition = hostModel();
    asDefinition.types[0].definitions.push_back({"tried", text});
    asDefinition.types[0].next[0].formula = "tried";
    exercise(asDefinition);
    Model asEnd = hostModel();
    asEnd.types[0].inputs[0].values = Range{0, Quantity::of(text)};
    exercise(asEnd);
}

Model realHostModel() {
    Model model = hostModel();
    Type& type = model.types[0];
    type.variables[0].values = RealRange{0, 3, 6};
    type.variables[1].values = RealRange{-1, 1, 4, RangeEdge::Wrap};
    type.initial = "x < 1";
    type.inputs.push_back({"w", RealRange{-0.5, 0.5}});
    type.rate = {{"x", "v - x"}};
    type.next.erase(type.next.begin());
    return model;
}

void fuzzRealFormula(const std::string& text) {
    Model asRate = realHostModel();
    asRate.types[0].rate[0].formula = text;
    exercise(asRate);
    Model asNext = realHostModel();
    asNext.types[0].next[0].formula = text;
    exercise(asNext);
    Model asPredicate = realHostModel();
    asPredicate.systems[0].initial = text;
    asPredicate.controllers[0].spec = "[" + text + "]+";
    exercise(asPredicate);
}

void fuzzPattern(const std::string& text) {
    Model model = hostModel();
    model.controllers[0].spec = text;
    exercise(model);
    model.controllers[0].spec = Automaton{{"a"}, {"a"}, {"a"}, {{"a", text, "a"}}};
    exercise(model);
    model.controllers[0] = {.name = "c", .spec = text, .accuracy = 0.5, .plant = {"s", "zone 1"}};
    exercise(model);
}

void requireRoundTrip(const Model& model) {
    try {
        require(readModel(decodeText(modelToText(model)).text).model == model, "saving and loading changes nothing");
    } catch (const InputError& error) {
        require(false, std::string("a saved model is refused: ") + error.what());
    }
}

void fuzzModel(const std::string& text) {
    const Model model = readModel(text).model;
    requireRoundTrip(model);
    exercise(model);
}

void requireResultRoundTrip(const std::string& text, const Network& network) {
    const std::string saved = resultToText(network, readResult(text, network, shortBudget()));
    try {
        require(resultToText(network, readResult(saved, network)) == saved, "saving and loading changes nothing");
    } catch (const InputError& error) {
        require(false, std::string("a saved result is refused: ") + error.what());
    }
}

void fuzzResult(const std::string& text) {
    static const auto network = compileOrThrow(loadModel(dataPath("formats/nos-1.nos")).model);
    requireResultRoundTrip(text, *network);
}

void fuzzRealResult(const std::string& text) {
    static const auto network = compileOrThrow(loadModel(dataPath("formats/nos-1-real.nos")).model);
    requireResultRoundTrip(text, *network);
}

void requireValid(const Model& model) {
    requireRoundTrip(model);
    const std::vector<Problem> problems = compile(model, shortBudget()).problems;
    require(problems.empty(), "an import is not valid: " + (problems.empty() ? "" : problems[0].message));
}

void fuzzBnet(const std::string& text) {
    Budget budget = shortBudget();
    requireValid(readBnet({text, "genes"}, {.freeInputs = text.size() % 2 == 0}, budget).content);
}

void fuzzPaste(const std::string& text) {
    readCsv(text, {.hasHeader = false});
}

void fuzzLookup(const std::string& text) {
    Budget budget = shortBudget();
    requireValid({.lookups = {readLookup({text, "table"}, budget).content}});
}

void fuzzTable(const std::string& text) {
    Budget budget = shortBudget();
    requireValid(readTable({text, "table"}, {}, budget).content);
}

} // namespace

void runHarness(std::string_view name, std::string_view bytes) {
    using Step = void (*)(const std::string&);
    static const std::map<std::string_view, std::vector<Step>> harnesses{{"formula", {fuzzFormula, fuzzRealFormula}},
                                                                         {"pattern", {fuzzPattern}},
                                                                         {"model", {fuzzModel}},
                                                                         {"result", {fuzzResult, fuzzRealResult}},
                                                                         {"bnet", {fuzzBnet}},
                                                                         {"csv", {fuzzPaste, fuzzLookup, fuzzTable}}};
    for (const Step step : harnesses.at(name)) {
        try {
            step(decodeText(std::string(bytes)).text);
        } catch (const InputError& error) {
            require(!error.problems()[0].message.empty(), "a refusal names its cause");
        } catch (const OutOfBudget&) {
            continue;
        }
    }
}

} // namespace nos::test
