// Reading and writing at two sizes, ten times apart. Costs should be linear, and writing a result well under reading.

#include "core/examples/examples.h"
#include "core/import/importers.h"
#include "core/io/model_file.h"
#include "core/io/result_file.h"

#include <benchmark/benchmark.h>

namespace {

using namespace nos;

Model ringOf(const benchmark::State& state) {
    return makeExample("ring", static_cast<int>(state.range()));
}

/// A result of the shape that design gives a ring, all of whose controllers share one machine of that many arcs.
Result ringResult(const Network& network, std::uint32_t arcs) {
    constexpr std::uint32_t arcsOfState = 10;
    Machine machine{.readingCount = 3};
    machine.states.resize(arcs / arcsOfState, {{1}});
    for (std::uint32_t arc = 0; arc < arcs; ++arc)
        machine.states[arc / arcsOfState].on.add(std::array{arc % 8, arc / 8 % 8, arc / 64 % 8},
                                                 arc % machine.states.size());
    Result result{.machines = {std::make_shared<const Machine>(std::move(machine))}};
    for (const Goal& goal : network.goals) {
        std::vector<LevelResult> levels;
        for (const Level level : {0, 1})
            levels.push_back(
                {.level = level, .members = membersAt(network, goal, level), .beliefs = 100, .seconds = 0.0001});
        result.controllers.push_back(
            {Verdict::Solved, Stopped::Solved, levels, DeliveredController{1, 0, goal.reads, 5}});
    }
    return result;
}

/// `job` handles that much text each time.
template <typename Job>
void measure(benchmark::State& state, std::size_t bytes, Job job) {
    for ([[maybe_unused]] auto iteration : state)
        benchmark::DoNotOptimize(job());
    state.SetBytesProcessed(static_cast<std::int64_t>(bytes) * state.iterations());
}

void measureSaving(benchmark::State& state, const Network& network, const Result& result) {
    measure(state, resultToText(network, result).size(), [&] {
        saveResult(network, result, "/dev/null");
        return true;
    });
}

void readRing(benchmark::State& state) {
    const std::string text = modelToText(ringOf(state));
    measure(state, text.size(), [&] { return readModel(text); });
}

void writeRing(benchmark::State& state) {
    const Model model = ringOf(state);
    measure(state, modelToText(model).size(), [&] { return modelToText(model); });
}

void writeRingResult(benchmark::State& state) {
    const auto network = compileOrThrow(ringOf(state));
    measureSaving(state, *network, ringResult(*network, 100));
}

void readRingResult(benchmark::State& state) {
    const auto network = compileOrThrow(ringOf(state));
    const std::string text = resultToText(*network, ringResult(*network, 100));
    measure(state, text.size(), [&] { return readResult(text, *network); });
}

void writeArcs(benchmark::State& state) {
    const auto network = compileOrThrow(makeExample("ring"));
    measureSaving(state, *network, ringResult(*network, static_cast<std::uint32_t>(state.range())));
}

void importGenes(benchmark::State& state) {
    const auto gene = [&](std::int64_t number) { return "g" + std::to_string(number % state.range()); };
    std::string text;
    for (std::int64_t i = 0; i < state.range(); ++i)
        text += gene(i) + ", (" + gene(i + 1) + " & !" + gene(i + 2) + ") | " + gene(i + 7) + "\n";
    Budget budget;
    measure(state, text.size(), [&] { return readBnet({text, "genes"}, {}, budget); });
}

void importRows(benchmark::State& state) {
    std::string text = "x,v,next x\n";
    for (std::int64_t row = 0; row < state.range(); ++row)
        text += std::to_string(row / 10) + "," + std::to_string(row % 10) + "," + std::to_string(row / 11) + "\n";
    Budget budget;
    measure(state, text.size(), [&] { return readTable({text, "table"}, {}, budget); });
}

void twoSizes(benchmark::internal::Benchmark* benchmark) {
    benchmark->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond);
}

BENCHMARK(readRing)->Apply(twoSizes);
BENCHMARK(writeRing)->Apply(twoSizes);
BENCHMARK(writeRingResult)->Apply(twoSizes);
BENCHMARK(readRingResult)->Apply(twoSizes);
BENCHMARK(writeArcs)->Arg(100'000)->Arg(1'000'000)->Unit(benchmark::kMillisecond);
BENCHMARK(importGenes)->Apply(twoSizes);
BENCHMARK(importRows)->Apply(twoSizes);

} // namespace
