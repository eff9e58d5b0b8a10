#include "core/base/process_memory.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;

class ProcessMemoryTest : public QObject {
    Q_OBJECT

private slots:
    void theTightestEnclosingGroupSetsTheLimit() {
        const test::ScratchFolder groups;
        std::filesystem::create_directories(groups.path("jobs/7/step"));
        groups.write("jobs/7/step/memory.max", "max\n");
        QVERIFY(!controlGroupLimit("0::/jobs/7/step\n", groups.path()));
        groups.write("jobs/7/memory.max", "2000\n");
        groups.write("jobs/memory.max", "9000\n");
        QCOMPARE(controlGroupLimit("0::/jobs/7/step\n", groups.path()).value(), 2000U);
    }

    void aContainerSeesItsLimitAtTheRoot() {
        const test::ScratchFolder groups;
        groups.write("memory.max", "3000\n");
        QCOMPARE(controlGroupLimit("0::/\n", groups.path()).value(), 3000U);
    }

    void theOlderKindOfGroupIsReadToo() {
        const test::ScratchFolder groups;
        std::filesystem::create_directories(groups.path("memory/job"));
        groups.write("memory/job/memory.limit_in_bytes", "4000\n");
        QCOMPARE(controlGroupLimit("8:cpu,cpuacct:/other\n7:memory:/job\n", groups.path()).value(), 4000U);
    }
};

NOS_TEST(ProcessMemoryTest)
#include "process_memory_test.moc"
