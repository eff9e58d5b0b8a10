// What comes after design: simulation, verification and minimisation. Each is linear if its `each` stays level.

#include "core/control/minimise.h"
#include "core/runs/simulator.h"
#include "core/synthesis/design.h"
#include "core/verification/verify.h"
#include "tests/bench/simulation/endless_ring.h"

#include <benchmark/benchmark.h>

#include <array>
#include <map>

namespace {

using namespace nos;

struct Ring {
    std::shared_ptr<const Network> network;
    Result result;
};

const Ring& ringOf(std::int64_t rooms) {
    static std::map<std::int64_t, Ring> rings;
    Ring& ring = rings[rooms];
    if (!ring.network) {
        ring.network = compileOrThrow(test::endlessRing(static_cast<int>(rooms)));
        ring.result = design(*ring.network, {.maxLevel = 1});
    }
    return ring;
}

void reportEach(benchmark::State& state, std::int64_t items) {
    state.counters["each"] = benchmark::Counter(
        static_cast<double>(items), benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert);
}

void simulate(benchmark::State& state, Chooser chooser) {
    const Ring& ring = ringOf(state.range(0));
    const auto steps = static_cast<std::size_t>(state.range(1));
    while (state.KeepRunning()) {
        Simulator simulator(ring.network, ring.result, {chooser});
        if (simulator.advance(steps) != steps || !simulator.run().isDriving(steps, 0))
            state.SkipWithError("the run ended early");
        state.counters["bytes"] = static_cast<double>(simulator.run().bytes());
    }
    reportEach(state, state.range(0) * state.range(1));
}

void verifyRing(benchmark::State& state, VerifyOptions options) {
    const Ring& ring = ringOf(state.range(0));
    while (state.KeepRunning()) {
        if (verify(ring.network, ring.result, options).outcome != Outcome::Verified)
            state.SkipWithError("not verified");
    }
    reportEach(state, state.range(0));
}

/// A walk on a grid, with a state for each cell and eight arcs from each. With `modes` above 1, the control also
/// depends on the step, which the readings do not tell.
Machine walkMachine(std::uint32_t cells, std::uint32_t modes) {
    Machine machine{.readingCount = 3};
    const auto seen = [](std::uint32_t cell) { return std::array{cell % 37, cell / 37 % 37, cell / (37 * 37)}; };
    for (std::uint32_t state = 0; state < cells * modes; ++state) {
        const std::uint32_t cell = state % cells;
        const std::uint32_t mode = state / cells;
        if (mode == 0) {
            machine.start.add(seen(cell), cell);
            machine.startStates.push_back(cell);
        }
        machine.states.push_back({{(cell / 3 + mode) % 5}, false, {}});
        for (std::uint32_t move = 1; move <= 8; ++move)
            machine.states.back().on.add(seen((cell + move) % cells),
                                         (mode + 1) % modes * cells + (cell + move) % cells);
    }
    return machine;
}

void minimiseWalk(benchmark::State& state) {
    const Machine machine = walkMachine(state.range(0), state.range(1));
    while (state.KeepRunning())
        state.counters["states"] = static_cast<double>(minimise(machine, Objective::Always).machine.states.size());
    reportEach(state, 8 * state.range(0) * state.range(1));
}

void minimiseChain(benchmark::State& state) {
    const auto length = static_cast<std::uint32_t>(state.range(0));
    Machine machine{.start = {{}, {0}}, .startStates = {anyState}};
    for (std::uint32_t next = 1; next < length; ++next)
        machine.states.push_back({{next % 20 == 0 ? 1U : 0U}, false, {{}, {next}}});
    machine.states.push_back({{0}, true, {}});
    while (state.KeepRunning())
        benchmark::DoNotOptimize(minimise(machine, Objective::Reach));
    reportEach(state, length);
}

} // namespace

BENCHMARK_CAPTURE(simulate, random, Chooser::Random)
    ->ArgsProduct({{1000, 10000}, {100, 1000}})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(simulate, worstCase, Chooser::WorstCase)
    ->Args({10000, 100})
    ->Args({10000, 1000})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(verifyRing, whole, VerifyOptions{})->Arg(10000)->Arg(100000)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(verifyRing, subNetworks, VerifyOptions{.wholeNetworkWork = 0})
    ->Arg(10000)
    ->Arg(100000)
    ->Unit(benchmark::kMillisecond);
BENCHMARK(minimiseWalk)
    ->Args({10, 3})
    ->Args({50000, 1})
    ->Args({10000, 3})
    ->Args({100000, 3})
    ->Unit(benchmark::kMicrosecond);
BENCHMARK(minimiseChain)->Arg(10000)->Arg(100000)->Unit(benchmark::kMillisecond);
