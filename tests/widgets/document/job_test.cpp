#include "tests/support/suites.h"
#include "tests/widgets/support/driving.h"
#include "widgets/document/job.h"

#include <QSignalSpy>
#include <QTest>

using namespace nos::ui;
using nos::test::waitUntil;

class JobTest : public QObject {
    Q_OBJECT

    static int workUntilStopped(const JobContext& context) {
        while (!context.stopToken().stop_requested())
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        return -1;
    }

private slots:
    void onlyTheNewestResultIsDelivered() {
        Job job;
        QList<int> delivered;
        const auto take = [&](int value) { delivered << value; };
        job.start(&workUntilStopped, take);
        job.start([](const JobContext&) { return 1; }, take);
        job.start(
            [&](const JobContext& context) {
                context.post([&] { delivered << 0; });
                return 2;
            },
            take);
        QVERIFY(waitUntil([&] { return !job.isRunning(); }));
        QCOMPARE(delivered, (QList{0, 2}));
    }

    void stoppedWorkIsStillDelivered() {
        Job job;
        int delivered = 0;
        job.start(&workUntilStopped, [&](int value) { delivered = value; });
        job.stop();
        QVERIFY(waitUntil([&] { return delivered == -1; }));
    }

    void cancelledWorkIsDropped() {
        Job job;
        QList<int> delivered;
        job.start(&workUntilStopped, [&](int value) { delivered << value; });
        job.cancel();
        QVERIFY(!job.isRunning());
        job.start([](const JobContext&) { return 1; }, [&](int value) { delivered << value; });
        QVERIFY(waitUntil([&] { return !job.isRunning(); }));
        QCOMPARE(delivered, QList{1});
    }

    void anExceptionBecomesASignal() {
        Job job;
        const QSignalSpy failed(&job, &Job::failed);
        job.start([](const JobContext&) -> int { throw std::runtime_error("No luck."); },
                  [](int) { QFAIL("Delivered"); });
        QVERIFY(waitUntil([&] { return !failed.isEmpty(); }));
        QCOMPARE(failed[0][0].toString(), "No luck.");
    }
};

NOS_TEST(JobTest)
#include "job_test.moc"
