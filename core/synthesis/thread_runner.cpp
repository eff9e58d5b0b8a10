#include "core/synthesis/thread_runner.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <system_error>
#include <thread>

namespace nos {
namespace {

unsigned usableCores() {
    // A job scheduler may allow fewer cores than the machine has.
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? static_cast<unsigned>(CPU_COUNT(&allowed))
                                                               : std::max(1U, std::thread::hardware_concurrency());
}

} // namespace

ThreadRunner::ThreadRunner(unsigned threads) : threads_(threads == 0 ? usableCores() : threads) {}

void ThreadRunner::run(const Network& network, std::span<const GameTask> tasks, const Budget& budget,
                       const Done& done) {
    const std::size_t threadCount = std::min<std::size_t>(threads_, tasks.size());
    std::atomic<std::size_t> next = 0;
    std::mutex mutex;
    std::exception_ptr failure;
    std::vector<std::pair<std::size_t, double>> crowdedOut; // with the seconds that each took
    // Of several games at once, the number that are done says more.
    const GameAids whole{threads_, onProgress_};
    const GameAids share = threadCount > 1 ? GameAids{threads_ / static_cast<unsigned>(threadCount)} : whole;
    const auto work = [&] {
        try {
            for (std::size_t task = next++; task < tasks.size(); task = next++) {
                GameOutcome outcome = playTask(network, tasks[task], budget, share);
                const std::lock_guard lock(mutex);
                if (outcome.shortage == Shortage::Memory && threadCount > 1)
                    crowdedOut.emplace_back(task, outcome.seconds);
                else
                    done(task, std::move(outcome));
            }
        } catch (...) {
            const std::lock_guard lock(mutex);
            failure = std::current_exception();
            next = tasks.size();
        }
    };
    {
        std::vector<std::jthread> helpers;
        try {
            while (helpers.size() + 1 < threadCount)
                helpers.emplace_back(work);
        } catch (const std::system_error&) {
            // The threads that did start do all the work.
        }
        work();
    }
    if (failure)
        std::rethrow_exception(failure);
    // The memory may have gone to another thread's game, so each of these gets it all to itself.
    for (const auto& [task, seconds] : crowdedOut) {
        GameOutcome outcome = playTask(network, tasks[task], budget, whole);
        outcome.seconds += seconds;
        done(task, std::move(outcome));
    }
}

} // namespace nos
