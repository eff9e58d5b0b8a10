// How long the Simulation view holds up the event loop on a ring of rooms. The time is that of the longest stall, in
// CPU time of the GUI thread, and `vs100` is that against a ring of 100 in the same run.

#include "tests/bench/simulation/endless_ring.h"
#include "tests/bench/thread_cost.h"
#include "widgets/document/workspace.h"
#include "widgets/simulation/playback.h"
#include "widgets/simulation/simulation_view.h"

#include <QAction>
#include <QApplication>
#include <QTest>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <limits>
#include <utility>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;

namespace {

constexpr std::size_t longRun = 1000;

class Window {
public:
    Window(int rooms, bool isDesigned) {
        workspace_.document.reset(endlessRing(rooms));
        workspace_.session.setOptions({.maxLevel = 1});
        if (isDesigned)
            workspace_.session.design();
        view_.resize(1280, 720);
        view_.show();
        settle();
    }

    Playback& playback() const { return view_.playback(); }
    void trigger(const char* action) {
        hold([&] { view_.findChild<QAction*>(action)->trigger(); });
    }
    void setSettings(const Playback::Settings& settings) {
        hold([&] { playback().setSettings(settings); });
        settle();
    }
    void hold(const std::function<void()>& work) { longest_ = std::max(longest_, threadCostOf(work)); }

    void settle() {
        do {
            QTest::qSleep(2);
            hold([] { QCoreApplication::processEvents(); });
        } while (isBusy());
        hold([] { QCoreApplication::processEvents(); });
    }

    /// Since it was last asked.
    double takeLongestStall() { return std::exchange(longest_, 0); }

private:
    bool isBusy() const {
        const auto runsJob = [](const QObject& owner) {
            return std::ranges::any_of(owner.findChildren<Job*>(), &Job::isRunning);
        };
        return workspace_.session.isRunning() || !playback().run() || playback().isPlaying() || runsJob(view_) ||
               runsJob(workspace_.document);
    }

    Workspace workspace_;
    SimulationView view_{workspace_};
    double longest_ = 0;
};

using Scenario = void (*)(Window&);

void simulate(Window& window) {
    window.setSettings({.steps = longRun});
}

void simulateWorstCase(Window& window) {
    window.setSettings({.mode = Playback::Mode::WorstCase, .steps = longRun});
}

void play(Window& window) {
    simulate(window);
    window.takeLongestStall();
    window.playback().setStepsPerSecond(30);
    window.hold([&] { window.playback().seek(longRun - 20); });
    window.trigger("playPause");
    window.settle();
}

/// As many steps as are still drawn one by one, which is the most work for the charts.
void drawEveryStep(Window& window) {
    window.setSettings({.steps = 350});
    window.trigger("stepBack");
    window.settle();
}

void playBesideTheNetwork(Window& window) {
    window.trigger("showSidePanel");
    play(window);
}

void stepByHand(Window& window) {
    window.setSettings({.mode = Playback::Mode::ByHand});
    for (int step = 0; step < 5; ++step) {
        window.trigger("stepForward");
        window.settle();
    }
}

double longestStall(int rooms, Scenario scenario, bool isDesigned) {
    Window window(rooms, isDesigned);
    window.takeLongestStall();
    scenario(window);
    return window.takeLongestStall();
}

void stall(benchmark::State& state, Scenario scenario, bool isDesigned = true) {
    while (state.KeepRunning()) {
        // Other programs can only add to a stall, so the best of a few rounds counts.
        constexpr int rounds = 3;
        double small = std::numeric_limits<double>::infinity();
        double large = small;
        for (int round = 0; round < rounds; ++round) {
            small = std::min(small, longestStall(100, scenario, isDesigned));
            large = std::min(large, longestStall(static_cast<int>(state.range(0)), scenario, isDesigned));
        }
        state.SetIterationTime(large);
        state.counters["vs100"] = large / small;
    }
}

void onTenThousand(benchmark::internal::Benchmark* family) {
    family->Arg(10'000)->Iterations(1)->UseManualTime()->Unit(benchmark::kMillisecond);
}

} // namespace

BENCHMARK_CAPTURE(stall, simulate, simulate)->Apply(onTenThousand);
BENCHMARK_CAPTURE(stall, worstCase, simulateWorstCase)->Apply(onTenThousand);
BENCHMARK_CAPTURE(stall, play, play)->Apply(onTenThousand);
BENCHMARK_CAPTURE(stall, playBesideTheNetwork, playBesideTheNetwork)->Apply(onTenThousand);
BENCHMARK_CAPTURE(stall, byHand, stepByHand)->Apply(onTenThousand);
BENCHMARK_CAPTURE(stall, openLoop, simulate, false)->Apply(onTenThousand);
BENCHMARK_CAPTURE(stall, openLoopEveryStep, drawEveryStep, false)->Apply(onTenThousand);
BENCHMARK_CAPTURE(stall, openLoopBesideTheNetwork, playBesideTheNetwork, false)->Apply(onTenThousand);
