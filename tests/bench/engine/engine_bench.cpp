#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "core/io/result_file.h"
#include "core/synthesis/design.h"
#include "tests/bench/engine/aircraft.h"
#include "tests/bench/engine/boolean_network.h"
#include "tests/support/courtyard.h"
#include "tests/support/lone_room.h"

#include <benchmark/benchmark.h>

// Each benchmark goes from a model's text to its result's, checks the answer, and reports ratios within its own run.
namespace nos::bench {
namespace {

template <typename Job>
double secondsOf(const Job& job) {
    const auto begin = Budget::Clock::now();
    job();
    return std::chrono::duration<double>(Budget::Clock::now() - begin).count();
}

struct Synthesis {
    Result result;
    double loading = 0;
    double total = 0;
};

Synthesis synthesise(benchmark::State& state, const Model& model, Verdict expected, const DesignOptions& options = {}) {
    const std::string text = modelToText(model);
    Synthesis run;
    std::shared_ptr<const Network> network;
    run.loading = secondsOf([&] { network = compileOrThrow(readModel(text).model); });
    run.total = run.loading + secondsOf([&] {
                    run.result = design(*network, options);
                    benchmark::DoNotOptimize(resultToText(*network, run.result));
                });
    if (run.result.verdict != expected)
        state.SkipWithError("wrong verdict");
    return run;
}

/// The time that is reported is that of the run which `measure` returns.
template <typename Measure>
void define(const char* name, const Measure& measure) {
    const auto run = [measure](benchmark::State& state) {
        for ([[maybe_unused]] const auto iteration : state)
            state.SetIterationTime(measure(state).total);
    };
    benchmark::RegisterBenchmark(name, run)->UseManualTime()->Iterations(1)->Unit(benchmark::kMillisecond);
}

Synthesis growth(benchmark::State& state, const char* example, int small, int large) {
    const double before = synthesise(state, makeExample(example, small), Verdict::Solved).total;
    Synthesis run = synthesise(state, makeExample(example, large), Verdict::Solved);
    state.counters["ten_times_the_size"] = run.total / before;
    return run;
}

Synthesis ring(benchmark::State& state) {
    Synthesis run = growth(state, "ring", 10'000, 100'000);
    state.counters["over_loading"] = run.total / run.loading;
    return run;
}

Synthesis hopeless(benchmark::State& state) {
    Synthesis run = synthesise(state, test::loneRoom(10'000, 1.5), Verdict::Unsolved);
    state.counters["over_loading"] = run.total / run.loading;
    state.counters["level"] = run.result.controllers[0].levels.back().level;
    return run;
}

Synthesis offices(benchmark::State& state) {
    const Model model = makeExample("offices", 1000);
    state.counters["two_threads_over_one"] = synthesise(state, model, Verdict::Solved, {.threads = 2}).total /
                                             synthesise(state, model, Verdict::Solved, {.threads = 1}).total;
    return growth(state, "offices", 100, 1000);
}

Synthesis reuse(benchmark::State& state) {
    const Model model = test::loneRoom(21, 3);
    const double first = synthesise(state, model, Verdict::Solved).total;
    Synthesis run = synthesise(state, model, Verdict::Solved, {.until = Until::Whole});
    state.counters["over_first_solving"] = run.total / first;
    return run;
}

Synthesis neighbours(benchmark::State& state) {
    Model model = test::courtyard(7, "x + u + round((n + s + e + w - 4 * x) / 6)", "x + {-3..3}");
    model.controllers[0].accuracy = 1;
    Synthesis run = synthesise(state, model, Verdict::Solved);
    state.counters["over_lists_alone"] =
        run.total / synthesise(state, model, Verdict::Solved, {.representation = Representation::Flat}).total;
    return run;
}

Synthesis puzzle(benchmark::State& state, const char* example, int size, std::uint64_t steps) {
    Synthesis run = synthesise(state, makeExample(example, size), Verdict::Solved, {.fastest = true});
    if (const auto& controller = run.result.controllers[0].controller; controller && controller->steps != steps)
        state.SkipWithError("not the published optimum");
    return run;
}

Synthesis winningCells(benchmark::State& state, const Model& model, unsigned threads = 0) {
    Synthesis run = synthesise(state, model, Verdict::Partial, {.threads = threads});
    if (const auto& winning = run.result.controllers[0].levels.back().winningInitial)
        state.counters["winning_cells"] = static_cast<double>(winning->size());
    return run;
}

Synthesis aircraft(benchmark::State& state) {
    const Model model = readModel(aircraftText).model;
    const double single = winningCells(state, model, 1).total;
    Synthesis run = winningCells(state, model, 2);
    state.counters["two_threads_over_one"] = run.total / single;
    return run;
}

Synthesis genes(benchmark::State& state) {
    Synthesis all;
    for (std::uint32_t seed = 0; seed < 20; ++seed) {
        const auto network = compileOrThrow(booleanNetwork(139, seed));
        all.total += secondsOf([&] { all.result = design(*network, {.levelSeconds = 4}); });
        for (const LevelResult& level : all.result.controllers[0].levels)
            state.counters[level.verdict == Verdict::Undecided ? "levels_undecided" : "levels_decided"] += 1;
    }
    return all;
}

[[maybe_unused]] const bool areDefined = [] {
    define("ring", ring);
    define("hopeless", hopeless);
    define("offices", offices);
    define("reuse", reuse);
    define("neighbours", neighbours);
    define("hidden",
           [](benchmark::State& state) { return synthesise(state, makeExample("relay", 60), Verdict::Solved); });
    define("cerny", [](benchmark::State& state) { return puzzle(state, "cerny", 22, 441); });
    define("fox", [](benchmark::State& state) { return puzzle(state, "fox", 60, 116); });
    define("rover", [](benchmark::State& state) { return growth(state, "rover", 201, 635); });
    for (const char* name : {"vehicle", "converter", "car", "pendulum"})
        define(name, [name](benchmark::State& state) { return winningCells(state, makeExample(name)); });
    define("aircraft", aircraft);
    define("thermostats", [](benchmark::State& state) { return growth(state, "thermostats", 1000, 10'000); });
    define("building",
           [](benchmark::State& state) { return synthesise(state, makeExample("building", 100), Verdict::Solved); });
    define("genes", genes);
    return true;
}();

} // namespace
} // namespace nos::bench
