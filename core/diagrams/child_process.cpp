#include "core/diagrams/child_process.h"

#include "core/base/process_memory.h"
#include "core/base/waitable_children.h"
#include "core/base/write_all.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <ctime>
#include <fstream>

namespace nos {
namespace {

constexpr int millisecondsBetweenLooks = 4;
constexpr int looksUntilStuck = 25;
constexpr int exitForMemory = 3;

[[noreturn]] void beChild(pid_t parent, int file, const std::function<std::string()>& job) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // Ctrl-C reaches the whole process group, and is the parent's to answer.
    std::signal(SIGINT, SIG_IGN);
    std::signal(SIGTERM, SIG_IGN);
    // Other threads' pipes must close when they close them.
    constexpr int ownFile = 3;
    if (getppid() != parent || dup2(file, ownFile) < 0)
        _exit(1);
    closefrom(ownFile + 1);
    try {
        const std::string message = job();
        const std::size_t size = message.size();
        _exit(writeAll(ownFile, {reinterpret_cast<const char*>(&size), sizeof size}) && writeAll(ownFile, message) ? 0
                                                                                                                   : 1);
    } catch (const std::bad_alloc&) {
        _exit(exitForMemory);
    } catch (...) {
        _exit(1);
    }
}

/// A gauge that a child can set, and whose last reading goes to the parent's budget however the child ends.
class SharedGauge {
public:
    explicit SharedGauge(const Budget& budget)
        : budget_(budget),
          page_(mmap(nullptr, sizeof(std::uint64_t), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0)) {
        if (page_ == MAP_FAILED)
            throw OutOfBudget(Shortage::Memory);
    }
    SharedGauge(const SharedGauge&) = delete;
    SharedGauge& operator=(const SharedGauge&) = delete;
    ~SharedGauge() {
        budget_.reach(count());
        munmap(page_, sizeof(std::uint64_t));
    }

    std::uint64_t& count() const { return *static_cast<std::uint64_t*>(page_); }

private:
    const Budget& budget_;
    void* page_;
};

class Child {
public:
    explicit Child(const std::function<std::string()>& job) {
        std::array<int, 2> ends{};
        if (pipe2(ends.data(), O_CLOEXEC) != 0)
            throw OutOfBudget(Shortage::Memory);
        const pid_t parent = getpid();
        process_ = fork();
        if (process_ == 0)
            beChild(parent, ends[1], job);
        close(ends[1]);
        file_ = ends[0];
        if (process_ < 0) {
            close(file_);
            throw OutOfBudget(Shortage::Memory);
        }
        sharedBytes_ = residentBytesOf(process_);
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        kill(process_, SIGKILL);
        close(file_);
        while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
        }
        countChildMemory(-ownBytes_);
    }

    /// Why it ended without a word.
    Shortage causeOfEnd() const {
        siginfo_t end{};
        while (waitid(P_PID, static_cast<id_t>(process_), &end, WEXITED | WNOWAIT) < 0 && errno == EINTR) {
        }
        const bool lackedMemory = end.si_code == CLD_EXITED
                                      ? end.si_status == exitForMemory
                                      : end.si_status == SIGKILL && memoryKillCount() > earlierMemoryKills_;
        return lackedMemory ? Shortage::Memory : Shortage::Crash;
    }

    double cpuSeconds() const {
        clockid_t clock{};
        timespec used{};
        if (clock_getcpuclockid(process_, &clock) != 0 || clock_gettime(clock, &used) != 0)
            return 0;
        return static_cast<double>(used.tv_sec) + static_cast<double>(used.tv_nsec) / 1e9;
    }

    /// The job only computes, so a child that sleeps waits for a lock that another thread held when it was forked.
    bool isStuck() {
        std::string status;
        std::getline(std::ifstream("/proc/" + std::to_string(process_) + "/stat"), status);
        const std::size_t nameEnd = status.rfind(')');
        sleepingLooks_ =
            nameEnd != std::string::npos && status.compare(nameEnd, 3, ") S") == 0 ? sleepingLooks_ + 1 : 0;
        return sleepingLooks_ >= looksUntilStuck;
    }

    /// Waits a moment for more of the message. False at its end.
    bool readInto(std::string& message) {
        pollfd waited{file_, POLLIN, 0};
        if (poll(&waited, 1, millisecondsBetweenLooks) <= 0) {
            const auto bytes =
                static_cast<std::ptrdiff_t>(std::max(residentBytesOf(process_), sharedBytes_) - sharedBytes_);
            countChildMemory(bytes - ownBytes_);
            ownBytes_ = bytes;
            return true;
        }
        std::array<char, 1U << 16U> buffer;
        const ssize_t size = read(file_, buffer.data(), buffer.size());
        if (size > 0)
            message.append(buffer.data(), static_cast<std::size_t>(size));
        return size > 0 || (size < 0 && errno == EINTR);
    }

private:
    WaitableChildren waitable_;
    std::size_t earlierMemoryKills_ = memoryKillCount();
    pid_t process_ = -1;
    int file_ = -1;
    int sleepingLooks_ = 0;
    std::size_t sharedBytes_ = 0;
    std::ptrdiff_t ownBytes_ = 0;
};

bool isWholeMessage(const std::string& message) {
    std::size_t size = 0;
    if (message.size() < sizeof size)
        return false;
    std::memcpy(&size, message.data(), sizeof size);
    return message.size() - sizeof size == size;
}

} // namespace

std::optional<std::string> runInChildProcess(Budget& budget, double cpuSeconds,
                                             const std::function<std::string(Budget&)>& job) {
    budget.check();
    const SharedGauge gauge(budget);
    const std::function<std::string()> gauged = [&] {
        // Time, memory and Stop are the parent's to watch.
        Budget unlimited = Budget().withGauge(gauge.count());
        return job(unlimited);
    };
    std::optional<Child> child(std::in_place, gauged);
    std::string message;
    while (!isWholeMessage(message)) {
        if (!child->readInto(message))
            throw OutOfBudget(child->causeOfEnd());
        budget.check();
        if (message.empty() && child->cpuSeconds() > cpuSeconds)
            return std::nullopt;
        if (message.empty() && child->isStuck())
            child.emplace(gauged);
    }
    return message.erase(0, sizeof(std::size_t));
}

} // namespace nos
