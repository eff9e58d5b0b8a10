#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace nos {

/// Threads that share out the items of one job after another. They sleep in between, and start with the first job that
/// needs them.
class WorkTeam {
public:
    /// `worker` is below size(), and no two items that run at once have the same.
    using Job = std::function<void(std::size_t item, unsigned worker)>;

    /// The caller's own thread is one of them.
    explicit WorkTeam(unsigned size) : size_(size) {}
    ~WorkTeam();
    WorkTeam(const WorkTeam&) = delete;
    WorkTeam& operator=(const WorkTeam&) = delete;

    unsigned size() const { return size_; }
    /// Returns when all items are done. After an exception the rest are left out, and it is thrown here.
    void run(std::size_t itemCount, const Job& job);

private:
    void serve(unsigned worker, std::uint64_t lastJob);
    void takeItems(unsigned worker, const Job& job);

    unsigned size_;
    std::mutex mutex_;
    std::condition_variable changed_;
    const Job* job_ = nullptr; ///< null once no more may join in
    std::uint64_t jobNumber_ = 0;
    std::size_t itemCount_ = 0;
    std::atomic<std::size_t> nextItem_ = 0;
    unsigned busyCount_ = 0;
    bool isEnding_ = false;
    std::exception_ptr failure_;
    std::vector<std::jthread> helpers_;
};

} // namespace nos
