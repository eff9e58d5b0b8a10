#include "app/mpi/rank_runner.h"

#include "core/network/network_storage.h"
#include "core/synthesis/task_bytes.h"

#include <atomic>
#include <map>
#include <mutex>
#include <thread>

namespace nos::mpi {
namespace {

constexpr std::chrono::milliseconds timeBetweenLooks{20};
/// When mpirun loses a rank it signals the others, and kills them a second later. The result must be written by then.
constexpr std::chrono::milliseconds patienceAfterSignal{300};
constexpr std::chrono::milliseconds patienceAfterTimeLimit{5000};

std::string taskMessage(const std::string& fingerprint, std::span<const CellCount> cells, const Budget& budget,
                        const GameTask& task) {
    ByteWriter bytes;
    bytes.putList(fingerprint);
    bytes.put(cells.size());
    for (const CellCount& count : cells) {
        bytes.put(count.cells.number);
        bytes.putList(count.cells.formula.value_or(""));
    }
    bytes.putOptional(budget.secondsLeft());
    bytes.put(budget.memoryLimit());
    put(bytes, task);
    return bytes.take();
}

/// The tasks of one batch, as the leader's two threads take and return them.
class Batch {
public:
    Batch(std::size_t size, const GameRunner::Done& done) : size_(size), done_(done) {}

    std::optional<std::size_t> take() {
        const std::size_t task = next_++;
        return task < size_ && !hasFailed_ ? std::optional(task) : std::nullopt;
    }

    /// A failure is kept until every rank has answered, so that none is left waiting to send.
    template <typename MakeOutcome>
    void finish(std::size_t task, const MakeOutcome& makeOutcome) {
        try {
            GameOutcome outcome = makeOutcome();
            const std::lock_guard lock(mutex_);
            done_(task, std::move(outcome));
        } catch (...) {
            if (!hasFailed_.exchange(true))
                failure_ = std::current_exception();
        }
    }

    bool hasFailed() const { return hasFailed_; }
    void rethrowFailure() const {
        if (failure_)
            std::rethrow_exception(failure_);
    }

private:
    std::size_t size_;
    const GameRunner::Done& done_;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<bool> hasFailed_ = false;
    std::mutex mutex_;
    std::exception_ptr failure_;
};

} // namespace

void RankRunner::run(const Network& network, std::span<const GameTask> tasks, const Budget& budget, const Done& done) {
    if (fingerprint_.empty() || cells_ != network.storage->cells) {
        fingerprint_ = fingerprint(network);
        cells_ = network.storage->cells;
    }
    Batch batch(tasks.size(), done);
    std::map<int, std::size_t> taskOfRank;
    const auto employ = [&](int rank) {
        if (const auto task = budget.ended() ? std::nullopt : batch.take()) {
            send(rank, Tag::Task, taskMessage(fingerprint_, cells_, budget, tasks[*task]));
            taskOfRank[rank] = *task;
        }
    };
    std::jthread leader([&, first = batch.take()] {
        for (auto task = first; task; task = batch.take())
            batch.finish(*task, [&] { return playTask(network, tasks[*task], budget); });
    });
    for (int rank = 1; rank < ranks_.count(); ++rank)
        employ(rank);
    auto lastMoment = Budget::Clock::time_point::max();
    for (bool isCancelled = false; !taskOfRank.empty() && Budget::Clock::now() < lastMoment;) {
        if (const auto shortage = budget.ended())
            lastMoment =
                std::min(lastMoment, Budget::Clock::now() + (shortage == Shortage::Cancelled ? patienceAfterSignal
                                                                                             : patienceAfterTimeLimit));
        if (!isCancelled && (budget.stopToken().stop_requested() || batch.hasFailed())) {
            ranks_.tellWorkers(Tag::Cancel);
            isCancelled = true;
        }
        const auto message = receive(timeBetweenLooks);
        if (!message)
            continue;
        const std::size_t task = taskOfRank.extract(message->rank).mapped();
        employ(message->rank);
        batch.finish(task, [&] {
            ByteReader bytes(message->bytes);
            GameOutcome outcome;
            get(bytes, outcome);
            return outcome;
        });
    }
    silentCount_ += taskOfRank.size();
    for (const auto& unanswered : taskOfRank)
        batch.finish(unanswered.second, [&] { return GameOutcome{.shortage = budget.ended()}; });
    leader.join();
    batch.rethrowFailure();
}

bool RankRunner::hearFromAll() {
    while (silentCount_ > 0 && receive(patienceAfterTimeLimit))
        --silentCount_;
    return silentCount_ == 0;
}

} // namespace nos::mpi
