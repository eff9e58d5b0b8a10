#include "core/base/helper_program.h"
#include "tests/support/suites.h"

#include <QTest>

#include <csignal>

using namespace nos;

class HelperProgramTest : public QObject {
    Q_OBJECT

private slots:
    void aFailureIsSeenThoughChildrenAreIgnored() {
        struct sigaction ignore {};
        struct sigaction before {};
        ignore.sa_handler = SIG_IGN;
        sigaction(SIGCHLD, &ignore, &before);
        const int exitCode = runHelper("/bin/sh", std::vector<std::string>{"-c", "exit 7"}, "", {}).exitCode;
        sigaction(SIGCHLD, &before, &ignore);
        QCOMPARE(exitCode, 7);
        QVERIFY(ignore.sa_handler == SIG_IGN);
    }
};

NOS_TEST(HelperProgramTest)
#include "helper_program_test.moc"
