#include "app/cli/interruption.h"

#include <semaphore.h>

#include <atomic>
#include <ctime>

namespace nos::cli {
namespace {

// A handler may not request a stop itself, since that runs callbacks. It wakes a thread that does.
sem_t wakeUp;
std::atomic<std::int64_t> firstSignalMilliseconds = 0;

void onStopSignal(int signal) {
    // Tools such as timeout send their signal twice, to the process and to its group.
    constexpr std::int64_t patienceMilliseconds = 2000;
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC, &time);
    const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000 + 1;
    std::int64_t first = 0;
    if (firstSignalMilliseconds.compare_exchange_strong(first, now)) {
        sem_post(&wakeUp);
    } else if (signal == SIGINT && now - first >= patienceMilliseconds) {
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
}

} // namespace

Interruption::Interruption() {
    firstSignalMilliseconds = 0;
    sem_init(&wakeUp, 0, 0);
    watcher_ = std::thread([this] {
        while (sem_wait(&wakeUp) != 0) {
        }
        if (firstSignalMilliseconds != 0)
            source_.request_stop();
    });
    struct sigaction action {};
    action.sa_handler = onStopSignal;
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, &oldInterrupt_);
    sigaction(SIGTERM, &action, &oldTerminate_);
}

Interruption::~Interruption() {
    sigaction(SIGINT, &oldInterrupt_, nullptr);
    sigaction(SIGTERM, &oldTerminate_, nullptr);
    sem_post(&wakeUp);
    watcher_.join();
    sem_destroy(&wakeUp);
}

} // namespace nos::cli
