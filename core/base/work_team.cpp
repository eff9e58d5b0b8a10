#include "core/base/work_team.h"

#include <system_error>
#include <utility>

namespace nos {

WorkTeam::~WorkTeam() {
    const std::lock_guard lock(mutex_);
    isEnding_ = true;
    changed_.notify_all();
}

void WorkTeam::run(std::size_t itemCount, const Job& job) {
    std::unique_lock lock(mutex_);
    try {
        while (helpers_.size() + 1 < std::min<std::size_t>(size_, itemCount))
            helpers_.emplace_back(&WorkTeam::serve, this, static_cast<unsigned>(helpers_.size() + 1), jobNumber_);
    } catch (const std::system_error&) {
        // The threads that did start do all the work.
    }
    job_ = &job;
    itemCount_ = itemCount;
    nextItem_ = 0;
    ++jobNumber_;
    lock.unlock();
    if (itemCount > 1)
        changed_.notify_all();
    takeItems(0, job);
    lock.lock();
    job_ = nullptr;
    changed_.wait(lock, [this] { return busyCount_ == 0; });
    if (failure_)
        std::rethrow_exception(std::exchange(failure_, nullptr));
}

void WorkTeam::serve(unsigned worker, std::uint64_t lastJob) {
    std::unique_lock lock(mutex_);
    for (;;) {
        changed_.wait(lock, [&] { return isEnding_ || (job_ != nullptr && jobNumber_ != lastJob); });
        if (isEnding_)
            return;
        lastJob = jobNumber_;
        const Job& job = *job_;
        ++busyCount_;
        lock.unlock();
        takeItems(worker, job);
        lock.lock();
        if (--busyCount_ == 0)
            changed_.notify_all();
    }
}

void WorkTeam::takeItems(unsigned worker, const Job& job) {
    try {
        for (std::size_t item = nextItem_++; item < itemCount_; item = nextItem_++)
            job(item, worker);
    } catch (...) {
        const std::lock_guard lock(mutex_);
        failure_ = std::current_exception();
        nextItem_ = itemCount_;
    }
}

} // namespace nos
