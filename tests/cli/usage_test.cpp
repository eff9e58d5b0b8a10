#include "tests/cli/nos_program.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

using namespace nos::test;

class UsageTest : public QObject {
    Q_OBJECT

    NosProgram nos_;

private slots:
    void helpShowsExamples() {
        for (const char* command : {"check", "synth", "verify", "simulate", "export", "import", "example"}) {
            const ProgramRun help = nos_.run({command, "--help"});
            QCOMPARE(help.exitCode, 0);
            NOS_VERIFY_CONTAINS(help.out, "Examples:\n  nos " + std::string(command));
            NOS_VERIFY_CONTAINS(nos_.run({"--help"}).out, "\n  nos " + std::string(command));
        }
        QVERIFY(nos_.run({"--version"}).out.starts_with("nos 1."));
    }

    void wrongUsageNamesTheMistake() {
        const std::string ring = casePath("examples/ring-3");
        const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes{
            {{}, "Commands:"},
            {{"snyth", ring}, "Did you mean \"synth\"?"},
            {{"synth"}, "MODEL is required"},
            {{"synth", ring, "--levl", "1"}, "Did you mean \"--level\"?"},
            {{"synth", ring, "--level", "-1"}, "--level must be"},
            {{"synth", ring, "--level", "99999999999999999999"}, "--level must be"},
            {{"synth", ring, "--level", "2", "--max-level", "1"}, "deeper"},
            {{"synth", ring, "--threads"}, "--threads needs a value"},
            {{"synth", ring, "--threads", "0"}, "--threads must be"},
            {{"synth", ring, "--time-limit", "nan"}, "--time-limit must be"},
            {{"synth", ring, "--level-time", "1,5"}, "such as 2.5"},
            {{"synth", ring, "--until", "done"}, "solved, enforced, whole"},
            {{"check", ring, "more"}, "Unexpected \"more\""},
        };
        for (const auto& [arguments, words] : mistakes) {
            const ProgramRun run = nos_.run(arguments);
            NOS_VERIFY_CONTAINS(run.errors, words);
            QCOMPARE(run.exitCode, 2);
            QCOMPARE(run.out, "");
        }
    }
};

NOS_TEST(UsageTest)
#include "usage_test.moc"
