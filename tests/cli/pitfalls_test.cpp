#include "tests/cli/nos_program.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QJsonArray>
#include <sys/resource.h>

using namespace nos::test;

/// Commands that could lose a file, or be taken for more than they say.
class PitfallsTest : public QObject {
    Q_OBJECT

    static std::string pitfall(const std::string& name) { return dataPath("pitfalls/" + name); }
    static std::string released(const std::string& name) { return dataPath("released/" + name + ".json"); }

    NosProgram nos_;
    const std::string ring_ = casePath("examples/ring-3");

private slots:
    void aGoalThatMeansNothingIsSolvedWithAWarning() {
        const std::string model = pitfall("fill-then-hold.nos");
        for (const char* command : {"check", "synth", "explain"}) {
            const ProgramRun run = nos_.run({command, model});
            QCOMPARE(run.exitCode, 0);
            NOS_VERIFY_CONTAINS(
                run.errors, R"(fill-then-hold.nos:13: warning: Controller "pump": every trajectory meets the goal)");
            NOS_VERIFY_CONTAINS(run.errors, R"("settle")");
        }
        nos_.folder.write("meant.nos", replaced(contentOf(model), "always", "settle"));
        const ProgramRun meant = nos_.run({"synth", "meant.nos"});
        QCOMPARE(meant.exitCode, 0);
        QCOMPARE(meant.errors, "");
    }

    void aModelIsNeverReplacedByAResult() {
        const std::string model = contentOf(ring_);
        for (const char* name : {"other.nos", "other.json"}) {
            nos_.folder.write(name, model);
            for (const char* command : {"synth", "simulate"}) {
                const ProgramRun run = nos_.run({command, ring_, "--out", name});
                QCOMPARE(run.exitCode, 2);
                NOS_VERIFY_CONTAINS(run.errors, "holds a model");
            }
            QVERIFY(contentOf(nos_.folder.path(name)) == model);
        }
        for (int time = 0; time < 2; ++time)
            QCOMPARE(nos_.run({"synth", ring_, "-o", "result.json"}).exitCode, 0);
    }

    void verifySaysWhatAPartialResultLeavesOpen() {
        nos_.folder.write("some.nos", R"j({"format": "nos/1", "systems": [{"name": "p", "type": "T"}], "types": [
            {"name": "T", "variables": [{"name": "x", "values": [0, 1, 2]}], "initial": "true",
             "inputs": [{"name": "u", "values": [0]}], "next": {"x": "x"}}],
            "controllers": [{"name": "c", "drives": ["p.u"], "spec": "1+", "objective": "always"}]})j");
        nos_.run({"synth", "some.nos", "-o", "some.json"});
        const ProgramRun run = nos_.run({"verify", "some.nos", "some.json"});
        QCOMPARE(run.exitCode, 0);
        NOS_VERIFY_CONTAINS(run.out, "only from 1 of 3 starts");
        NOS_VERIFY_CONTAINS(run.out, "is partial, and makes no claim from 2 starts");
        QCOMPARE(nos_.run({"verify", "some.nos", "some.json", "--require-solved"}).exitCode, 1);
        QCOMPARE(nos_.run({"verify", ring_, released("ring-3"), "--require-solved"}).exitCode, 0);
    }

    void usualSpellingsAreTaken() {
        NOS_VERIFY_CONTAINS(nos_.run({"help"}).out, "synth");
        NOS_VERIFY_CONTAINS(nos_.run({"help", "verify"}).out, "--require-solved");
        QCOMPARE(nos_.run({"export", ring_, released("ring-3"), "--format", "C", "-o", "code"}).exitCode, 0);
        NOS_VERIFY_CONTAINS(nos_.run({"export", ring_, released("ring-3"), "--format", "python", "--out", "-"}).out,
                            "def step");
        QCOMPARE(nos_.run({"export", ring_, released("ring-3"), "--format", "c", "--out", "-"}).exitCode, 2);
        QVERIFY(!std::filesystem::exists(nos_.folder.path("-")));
        QCOMPARE(
            nos_.run({"import", pitfall("dot-start.dot"), "--format", "DOT", "--initial", "red", "-o", "light.nos"})
                .exitCode,
            0);
        QCOMPARE(nos_.json("light.nos").value("types")[0]["initial"].toArray(), QJsonArray{"red"});
    }

    void spacesInAPatternDoNotChangeTheModel() {
        const std::string model = pitfall("signed-constants.nos");
        nos_.run({"synth", model, "-o", "motor.json"});
        nos_.folder.write("spaced.nos", replaced(contentOf(model), "\"1 2\"", "\" 1   2\""));
        QCOMPARE(nos_.run({"verify", "spaced.nos", "motor.json"}).exitCode, 0);
        nos_.folder.write("changed.nos", replaced(contentOf(model), "\"1 2\"", "\"1 2?\""));
        QCOMPARE(nos_.run({"verify", "changed.nos", "motor.json"}).exitCode, 2);
    }

    void aReleasedResultHoldsUnlessRoundingMadeIt() {
        for (const std::string name : {"avr-double", "signed-constants"}) {
            QCOMPARE(nos_.run({"verify", pitfall(name + ".nos"), released(name)}).exitCode, 0);
            QCOMPARE(
                nos_.run({"export", pitfall(name + ".nos"), released(name), "--format", "c", "-o", "old"}).exitCode, 0);
        }
        for (const std::string name : {"sigma-named", "modulo"}) {
            QCOMPARE(nos_.run({"verify", casePath("numbers/" + name), released(name)}).exitCode, 1);
            NOS_VERIFY_CONTAINS(
                nos_.run({"export", casePath("numbers/" + name), released(name), "--format", "c", "-o", "old"}).errors,
                "design again");
        }
    }

    void unsolvedWithContractsIsNoProof() {
        for (const char* command : {"synth", "explain"})
            NOS_VERIFY_CONTAINS(nos_.run({command, pitfall("promise-too-loose.nos")}).out,
                                "does not prove that no controllers exist");
    }

    void anotherEncodingIsNamedAsTheCause() {
        NOS_VERIFY_CONTAINS(nos_.run({"check", pitfall("gbk.nos")}).errors, "is not UTF-8");
    }

    void diagramsDoNotRelyOnFreshMemoryBeingZero() {
        qputenv("MALLOC_PERTURB_", "165");
        const ProgramRun run = nos_.run(
            {"synth", pitfall("buddy-gc.nos"), "--representation", "diagrams", "--level", "whole", "--from-scratch"});
        qunsetenv("MALLOC_PERTURB_");
        QCOMPARE(run.exitCode, 0);
    }

    void wideRulesFitInLittleAddressSpace() {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
        QSKIP("A sanitizer needs more address space than the cap allows.");
#endif
        NosProgram nos;
        QCOMPARE(nos.run({"import", pitfall("wide-genes.bnet"), "-o", "wide.nos"}).exitCode, 0);
        nos.limit(RLIMIT_AS, std::size_t{1} << 30U);
        QCOMPARE(nos.run({"simulate", "wide.nos", "--steps", "5"}).exitCode, 0);
    }

    void aLevelThatOverrunsShowsHowFarItCame() {
        nos_.run({"example", "cerny", "60", "-o", "cerny.nos"});
        QCOMPARE(nos_.run({"synth", "cerny.nos", "--representation", "flat", "--fastest", "--time-limit", "1", "-o",
                           "cerny.json"})
                     .exitCode,
                 3);
        QVERIFY(nos_.json("cerny.json").value("controllers")[0]["levels"][0]["beliefs"].toDouble() > 0);
    }
};

NOS_TEST(PitfallsTest)
#include "pitfalls_test.moc"
