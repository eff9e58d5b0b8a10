#pragma once

#include "core/base/process_memory.h"

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <limits>
#include <optional>
#include <stop_token>

namespace nos {

/// What ran out. `Work` is an allowance counted in steps, which unlike time gives the same outcome on every run.
/// `Crash` is a process that did part of the job, and died.
enum class Shortage : std::uint8_t { Cancelled, Time, Memory, Crash, Work };

class OutOfBudget : public std::exception {
public:
    explicit OutOfBudget(Shortage shortage) : shortage_(shortage) {}
    Shortage shortage() const { return shortage_; }
    const char* what() const noexcept override;

private:
    Shortage shortage_;
};

/// The resources that a job may use. A value: each thread works on a copy of its own. The default has no limits.
class Budget {
public:
    using Clock = std::chrono::steady_clock;

    Budget() = default;
    explicit Budget(std::stop_token stop) : stop_(std::move(stop)) {}

    /// A copy that also ends `seconds` from now.
    Budget withSeconds(double seconds) const;
    /// A copy that also ends when the process holds more than `bytes`.
    Budget withMemory(std::size_t bytes) const;
    /// A copy that also ends after `steps` more of spend().
    Budget withWork(std::uint64_t steps) const;
    /// A copy for a helper thread, whose share of the work differs from run to run.
    Budget withoutWorkLimit() const {
        Budget copy = *this;
        copy.workLimit_ = std::numeric_limits<std::uint64_t>::max();
        copy.gauge_ = nullptr;
        return copy;
    }
    /// A copy that keeps in `gauge` the highest count that it is told of, so a job that is cut off shows how far it
    /// got.
    Budget withGauge(std::uint64_t& gauge) const;
    void reach(std::uint64_t count) const {
        if (gauge_ != nullptr && count > *gauge_)
            *gauge_ = count;
    }

    /// Counts steps of some nanoseconds each, and throws OutOfBudget soon after a limit is passed. Cheap.
    void spend(std::uint64_t steps = 1) {
        spent_ += steps;
        if (spent_ >= nextCheck_)
            check();
    }
    /// Throws OutOfBudget if a limit is passed now.
    void check();
    /// Throws OutOfBudget unless `bytes` more fit. Call it before a large allocation.
    void reserve(std::size_t bytes) const;
    /// Whether the job was stopped or its time is up; never throws.
    std::optional<Shortage> ended() const;

    std::uint64_t spent() const { return spent_; }
    const std::stop_token& stopToken() const { return stop_; }
    /// The time that is left, if there is a limit.
    std::optional<double> secondsLeft() const;
    std::size_t memoryLimit() const { return memoryLimit_; }

private:
    std::stop_token stop_;
    Clock::time_point deadline_ = Clock::time_point::max();
    Clock::time_point nextMemoryCheck_;
    std::size_t memoryLimit_ = std::numeric_limits<std::size_t>::max();
    std::uint64_t workLimit_ = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t spent_ = 0;
    std::uint64_t nextCheck_ = 0;
    std::uint64_t* gauge_ = nullptr;
};

} // namespace nos
