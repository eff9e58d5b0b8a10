#include "core/diagrams/child_process.h"
#include "tests/support/suites.h"

#include <QTest>

#include <atomic>
#include <csignal>
#include <mutex>
#include <semaphore>
#include <thread>

using namespace nos;

class ChildProcessTest : public QObject {
    Q_OBJECT

    static constexpr double ampleSeconds = 600;

    static std::string spinForEver(Budget&) {
        for (std::atomic<bool> isSpinning = true; isSpinning;) {
        }
        return {};
    }

    static std::optional<Shortage> shortageOf(const std::function<std::string(Budget&)>& job) {
        try {
            Budget budget;
            runInChildProcess(budget, ampleSeconds, job);
            return std::nullopt;
        } catch (const OutOfBudget& error) {
            return error.shortage();
        }
    }

private slots:
    void aCrashIsNoShortageOfMemory() {
        QVERIFY(shortageOf([](Budget&) { return std::to_string(raise(SIGKILL)); }) == Shortage::Crash);
        QVERIFY(shortageOf([](Budget&) -> std::string { throw std::logic_error("a fault"); }) == Shortage::Crash);
        QVERIFY(shortageOf([](Budget&) -> std::string { throw std::bad_alloc(); }) == Shortage::Memory);
    }

    void aLongAnswerArrivesWhole() {
        Budget budget;
        const std::string answer(3'000'000, 'x');
        QVERIFY(runInChildProcess(budget, ampleSeconds, [&](Budget&) { return std::string(answer); }) == answer);
    }

    void aJobThatNeverLooksUpIsEnded() {
        Budget unlimited;
        QVERIFY(!runInChildProcess(unlimited, 0.05, spinForEver));
        Budget brief = Budget().withSeconds(0.05);
        QVERIFY_THROWS_EXCEPTION(OutOfBudget, runInChildProcess(brief, ampleSeconds, spinForEver));
    }

    void aChildThatInheritsAHeldLockStartsAgain() {
        std::mutex mutex;
        std::binary_semaphore isHeld(0);
        const std::jthread holder([&] {
            const std::lock_guard lock(mutex);
            isHeld.release();
            std::this_thread::sleep_for(std::chrono::milliseconds(300));
        });
        isHeld.acquire();
        Budget budget;
        const auto answer = runInChildProcess(budget, ampleSeconds, [&](Budget&) {
            const std::lock_guard lock(mutex);
            return std::string("done");
        });
        QCOMPARE(answer.value(), "done");
    }
};

NOS_TEST(ChildProcessTest)
#include "child_process_test.moc"
