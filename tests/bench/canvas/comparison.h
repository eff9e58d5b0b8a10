#pragma once

#include "tests/bench/thread_cost.h"

#include <benchmark/benchmark.h>

namespace nos::test {

/// Reports what `action(Window&, int turn)` costs on a `Window(rooms)`, and as `vs100` its cost against 100 rooms. The
/// two take turns, so that both meet the same load on the machine.
template <class Window, class Action>
void compareWithSmallRing(benchmark::State& state, const Action& action) {
    Window small(100);
    Window large(static_cast<int>(state.range(0)));
    double smallCost = 0;
    double largeCost = 0;
    int turn = 0;
    action(small, turn);
    action(large, turn);
    for ([[maybe_unused]] auto iteration : state) {
        ++turn;
        smallCost += threadCostOf([&] { action(small, turn); });
        const double cost = threadCostOf([&] { action(large, turn); });
        largeCost += cost;
        state.SetIterationTime(cost);
    }
    state.counters["vs100"] = largeCost / smallCost;
}

template <int Turns>
void onTenThousand(benchmark::internal::Benchmark* family) {
    family->Arg(10'000)->Iterations(Turns)->UseManualTime()->Unit(benchmark::kMillisecond);
}

} // namespace nos::test
