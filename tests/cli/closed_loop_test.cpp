#include "tests/cli/nos_program.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos::test;

/// nos verify, nos simulate and nos export.
class ClosedLoopTest : public QObject {
    Q_OBJECT

    NosProgram nos_;

    ProgramRun onRing(const std::string& command, std::vector<std::string> flags = {},
                      const std::string& result = "ring.json") {
        flags.insert(flags.begin(), {command, casePath("examples/ring-8"), result});
        return nos_.run(flags);
    }

    std::string read(std::string_view name) const { return contentOf(nos_.folder.path(name)); }
    static QString text(const std::string& utf8) { return QString::fromStdString(utf8); }
    static qsizetype rows(const std::string& csv) { return text(csv).count('\n') - 1; }

private slots:
    void initTestCase() {
        QCOMPARE(nos_.run({"synth", casePath("examples/ring-8"), "--out", "ring.json"}).exitCode, 0);
        nos_.folder.write("hasty.json", text(read("ring.json")).replace("\"steps\": 5", "\"steps\": 3").toStdString());
    }

    void verifySaysWhatItDid() {
        const ProgramRun whole = onRing("verify");
        QVERIFY(whole.exitCode == 0 && text(whole.out).contains("every run of the whole network"));
        const ProgramRun parts = onRing("verify", {"--sub-networks"});
        QVERIFY(parts.exitCode == 0 && text(parts.out).contains("sub-network of level 1"));
        const ProgramRun late = onRing("verify", {"--time-limit", "0"});
        QVERIFY(late.exitCode == 3 && text(late.out).contains("Inconclusive"));
    }

    void aFailureComesWithItsRun() {
        const ProgramRun run = onRing("verify", {"--out", "failure.csv"}, "hasty.json");
        QVERIFY(run.exitCode == 1 && text(run.out).contains("At step 3, \"heater1\" is not done"));
        QCOMPARE(rows(read("failure.csv")), 4);
        QCOMPARE(onRing("simulate", {}, "hasty.json").exitCode, 1);
    }

    void theResultOfAnotherModelIsRefused() {
        for (std::vector<std::string> words : std::vector<std::vector<std::string>>{
                 {"verify"}, {"simulate"}, {"export", "--format", "c", "--out", "refused"}}) {
            words.insert(words.end(), {casePath("examples/ring-3"), "ring.json"});
            const ProgramRun run = nos_.run(words);
            QVERIFY2(run.exitCode == 2 && text(run.errors).contains("ring.json"), run.errors.c_str());
        }
        QVERIFY(!std::filesystem::exists(nos_.folder.path("refused")));
    }

    void simulateWritesARowForEachStep() {
        const ProgramRun run = onRing("simulate");
        QVERIFY(run.exitCode == 0 && run.out.starts_with("step,room1.x,") && text(run.errors).contains("step 5"));
        QCOMPARE(rows(run.out), 6);
        QCOMPARE(rows(onRing("simulate", {"--steps", "0"}).out), 1);
        const std::string longer = onRing("simulate", {"--steps", "20", "--past-done", "--seed", "4"}).out;
        QCOMPARE(rows(longer), 21);
        QVERIFY(longer != onRing("simulate", {"--steps", "20", "--past-done", "--seed", "5"}).out);
        onRing("simulate", {"--steps", "20", "--past-done", "--seed", "4", "--out", "run.csv"});
        QVERIFY(read("run.csv") == longer);
        QCOMPARE(onRing("simulate", {"--worst-case", "--controller", "heater2"}).exitCode, 0);
        QCOMPARE(onRing("simulate", {"--controller", "heater2"}).exitCode, 2);
    }

    void withNoResultTheNetworkRunsInOpenLoop() {
        const ProgramRun run = nos_.run({"simulate", casePath("examples/ring-8"), "--steps", "30"});
        QCOMPARE(run.exitCode, 0);
        QCOMPARE(rows(run.out), 31);
        QCOMPARE(nos_.run({"simulate", casePath("examples/ring-8"), "--worst-case"}).exitCode, 2);
    }

    void exportListsWhatItWrote() {
        const ProgramRun run = onRing("export", {"--format", "c", "--out", "a/b", "--controller", "heater2"});
        QCOMPARE(text(run.out), "a/b/ring_of_8_rooms_heater2.h\na/b/ring_of_8_rooms_heater2.c\n");
        QCOMPARE(onRing("export", {"--format", "json", "--out", "."}).exitCode, 0);
        QCOMPARE(onRing("verify", {}, "ring_of_8_rooms_controllers.json").exitCode, 0);
    }

    void exportRefusesWhatItCannotDo() {
        const ProgramRun misspelt = onRing("export", {"--format", "c", "--out", "x", "--controller", "haeter2"});
        QVERIFY(misspelt.exitCode == 2 && text(misspelt.errors).contains("heater2"));
        QCOMPARE(onRing("export", {"--format", "cobol", "--out", "x"}).exitCode, 2);
        QCOMPARE(onRing("export", {"--format", "c", "--out", "ring.json"}).exitCode, 2);

        const std::string own = "ring_of_8_rooms_controllers.json";
        nos_.folder.write(own, read("ring.json"));
        QCOMPARE(onRing("export", {"--format", "json", "--out", "."}, own).exitCode, 2);
        QVERIFY(read(own) == read("ring.json"));
    }
};

NOS_TEST(ClosedLoopTest)
#include "closed_loop_test.moc"
