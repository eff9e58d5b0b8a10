#include "tests/cli/nos_program.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos::test;

class ExplainTest : public QObject {
    Q_OBJECT

    NosProgram nos_;

private slots:
    void aFailureComesWithItsRunAndARemedy() {
        nos_.run({"example", "ring-no-contracts", "--out", "alone.nos"});
        const ProgramRun run = nos_.run({"explain", "alone.nos", "--controller", "heater1", "--time-limit", "300"});
        QCOMPARE(run.exitCode, 1);
        NOS_VERIFY_CONTAINS(run.out, "room1 can leave its band");
        NOS_VERIFY_CONTAINS(run.out, "Step  room1");
        NOS_VERIFY_CONTAINS(run.out, "- Use contracts");
        NOS_VERIFY_CONTAINS(run.out, "instead of 1.5: solved at level 2.\n  The band 18 to 20 becomes 16 to 22;");
    }

    void aRunOfManySystemsKeepsToAFewColumns() {
        nos_.run({"example", "relay", "14", "--out", "relay.nos"});
        const ProgramRun run = nos_.run({"explain", "relay.nos", "--time-limit", "300"});
        QCOMPARE(run.exitCode, 0);
        NOS_VERIFY_CONTAINS(run.out, "stage11  catcher.guess  stage14.signal\n");
        NOS_VERIFY_CONTAINS(run.out, "Not shown: 3 more systems.");
    }
};

NOS_TEST(ExplainTest)
#include "explain_test.moc"
