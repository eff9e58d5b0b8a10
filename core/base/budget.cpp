#include "core/base/budget.h"

#include <malloc.h>

#include <algorithm>

namespace nos {
namespace {

constexpr std::uint64_t stepsBetweenChecks = 8192;
constexpr std::chrono::milliseconds timeBetweenMemoryChecks{4};
constexpr double longestSeconds = 1e9;

} // namespace

const char* OutOfBudget::what() const noexcept {
    switch (shortage_) {
    case Shortage::Cancelled:
        return "cancelled";
    case Shortage::Time:
        return "the time limit was reached";
    case Shortage::Memory:
        return "the memory limit was reached";
    case Shortage::Crash:
        return "the process that works on decision diagrams crashed";
    case Shortage::Work:
        break;
    }
    return "the limit on work was reached";
}

Budget Budget::withSeconds(double seconds) const {
    Budget copy = *this;
    const std::chrono::duration<double> span(std::clamp(seconds, 0.0, longestSeconds));
    copy.deadline_ = std::min(deadline_, Clock::now() + std::chrono::duration_cast<Clock::duration>(span));
    copy.nextCheck_ = 0;
    return copy;
}

Budget Budget::withMemory(std::size_t bytes) const {
    Budget copy = *this;
    copy.memoryLimit_ = std::min(memoryLimit_, bytes);
    return copy;
}

Budget Budget::withWork(std::uint64_t steps) const {
    Budget copy = *this;
    if (spent_ < workLimit_ && steps < workLimit_ - spent_)
        copy.workLimit_ = spent_ + steps;
    copy.nextCheck_ = 0;
    return copy;
}

Budget Budget::withGauge(std::uint64_t& gauge) const {
    Budget copy = *this;
    copy.gauge_ = &gauge;
    return copy;
}

void Budget::check() {
    if (const auto shortage = ended())
        throw OutOfBudget(*shortage);
    if (spent_ > workLimit_)
        throw OutOfBudget(Shortage::Work);
    nextCheck_ = spent_ + stepsBetweenChecks;
    const auto now = Clock::now();
    if (nextMemoryCheck_ == Clock::time_point{}) {
        // Most jobs are over before the first look, and so never pay for one.
        nextMemoryCheck_ = now + timeBetweenMemoryChecks;
    } else if (now >= nextMemoryCheck_) {
        nextMemoryCheck_ = now + timeBetweenMemoryChecks;
        reserve(0);
    }
}

void Budget::reserve(std::size_t bytes) const {
    const auto fits = [&] { return bytes <= memoryLimit_ && residentBytes() <= memoryLimit_ - bytes; };
    if (memoryLimit_ == std::numeric_limits<std::size_t>::max() || fits())
        return;
    // What earlier jobs freed may still count as resident.
    malloc_trim(0);
    if (!fits())
        throw OutOfBudget(Shortage::Memory);
}

std::optional<Shortage> Budget::ended() const {
    if (stop_.stop_requested())
        return Shortage::Cancelled;
    if (deadline_ != Clock::time_point::max() && Clock::now() >= deadline_)
        return Shortage::Time;
    return std::nullopt;
}

std::optional<double> Budget::secondsLeft() const {
    if (deadline_ == Clock::time_point::max())
        return std::nullopt;
    return std::max(0.0, std::chrono::duration<double>(deadline_ - Clock::now()).count());
}

} // namespace nos
