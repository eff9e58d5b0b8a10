#pragma once

#include <ctime>
#include <functional>

namespace nos::test {

/// The CPU seconds that this thread spends on `work`. Unlike the time of day, it does not count other programs.
inline double threadCostOf(const std::function<void()>& work) {
    const auto now = [] {
        timespec time{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
        return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
    };
    const double start = now();
    work();
    return now() - start;
}

} // namespace nos::test
