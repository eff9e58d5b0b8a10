#include "tests/cli/nos_program.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <csignal>

using namespace nos::test;

class SynthTest : public QObject {
    Q_OBJECT

    NosProgram nos_;

    ProgramRun synth(const std::string& model, std::vector<std::string> flags = {}) {
        std::filesystem::remove(nos_.folder.path("r.json"));
        flags.insert(flags.begin(), {"synth", model, "--out", "r.json"});
        return nos_.run(flags);
    }

    std::string example(const std::string& name, const std::string& size = {}) {
        nos_.run(size.empty() ? std::vector<std::string>{"example", name, "--out", "e.nos"}
                              : std::vector<std::string>{"example", name, size, "--out", "e.nos"});
        return "e.nos";
    }

    QJsonValue entry(int controller = 0) const { return nos_.json("r.json")["controllers"].toArray().at(controller); }

    std::string verdicts() const {
        std::string all;
        for (const auto& level : entry()["levels"].toArray())
            all += level.toObject()["verdict"].toString().toStdString() + " ";
        return all;
    }

private slots:
    void theRingIsSolvedAtLevel1() {
        const ProgramRun run = synth(casePath("examples/ring-8"), {"--best-accuracy"});
        QCOMPARE(run.exitCode, 0);
        QCOMPARE(run.errors, "");
        QCOMPARE(verdicts(), "unsolved solved ");
        QCOMPARE(entry()["levels"][0]["best_accuracy"], 2);
        for (int heater = 0; heater < 8; ++heater)
            QCOMPARE(entry(heater)["controller"]["accuracy"], heater == 0 ? 1 : 0);
        NOS_VERIFY_CONTAINS(run.out, "Best accuracy");
        NOS_VERIFY_CONTAINS(run.out, "Verdict: solved (8 of 8 controllers");
    }

    void alikeControllersAreOneRow() { NOS_VERIFY_CONTAINS(synth(example("ring", "1100")).out, " and 1,09"); }

    void theExitCodeFollowsTheVerdict() {
        const ProgramRun unsolved = synth(casePath("examples/ring-4-alone"));
        QCOMPARE(unsolved.exitCode, 1);
        QVERIFY(entry()["controller"].isNull());
        const ProgramRun partial = synth(casePath("rules/some-initial-states"));
        QCOMPARE(partial.exitCode, 1);
        NOS_VERIFY_CONTAINS(partial.out, "partial (");
        const ProgramRun undecided = synth(example("cerny", "40"), {"--time-limit", "0.2", "--fastest"});
        QCOMPARE(undecided.exitCode, 3);
        QCOMPARE(entry()["stopped"], "time");
    }

    void flagsSayHowFarToGo() {
        const std::string genes = example("genes");
        synth(genes);
        QCOMPARE(verdicts(), "unsolved unsolved unsolved solved ");
        synth(genes, {"--max-level", "1"});
        QCOMPARE(verdicts(), "unsolved unsolved ");
        QCOMPARE(entry()["stopped"], "level");
        for (const char* representation : {"auto", "flat", "sets", "diagrams"}) {
            synth(genes, {"--until", "whole", "--from-scratch", "--threads", "1", "--representation", representation});
            QCOMPARE(verdicts(), "unsolved unsolved unsolved solved solved ");
        }
        synth(genes, {"--level", "whole"});
        QCOMPARE(entry()["levels"].toArray().last().toObject()["level"], 4);
    }

    void flagsAskForMore() {
        synth(example("fox", "6"), {"--fastest"});
        QCOMPARE(entry()["controller"]["steps"], 8);
        NOS_VERIFY_CONTAINS(synth(casePath("rules/part-of-the-specification"), {"--enforced", "3"}).out, "enforces");
        QCOMPARE(entry()["levels"][0]["spec_words"].toArray().size(), 3);
    }

    void theResultCanGoToStandardOutput() {
        const ProgramRun run = nos_.run({"synth", casePath("examples/ring-3"), "--out", "/dev/stdout"});
        QCOMPARE(QJsonDocument::fromJson(QByteArray::fromStdString(run.out))["format"], "nos-result/1");
        NOS_VERIFY_CONTAINS(run.errors, "Verdict");
    }

    void aBadOutIsRefusedBeforeDesigning() {
        const std::string endless = example("cerny", "60");
        const std::string model = contentOf(nos_.folder.path(endless));
        for (const std::string& out : {std::string("absent/r.json"), std::string("."), "./" + endless}) {
            const ProgramRun run = nos_.run({"synth", endless, "--fastest", "--out", out});
            QCOMPARE(run.exitCode, 2);
            QCOMPARE(run.out, "");
        }
        QCOMPARE(contentOf(nos_.folder.path(endless)), model);
    }

    void aSignalWritesWhatWasFound() {
        // The note on this model's encoding tells that it is loaded.
        const std::string text = contentOf(nos_.folder.path(example("cerny", "60")));
        nos_.folder.write("e.nos", replaced(replaced(text, "Černý", "Cerny"), "²", "\xB2"));
        for (const int signal : {SIGINT, SIGTERM}) {
            std::filesystem::remove(nos_.folder.path("r.json"));
            QProcess& process = nos_.start({"synth", "e.nos", "--fastest", "--level-time", "600", "--out", "r.json"});
            process.setReadChannel(QProcess::StandardError);
            QVERIFY(process.waitForReadyRead(60'000));
            kill(static_cast<pid_t>(process.processId()), signal);
            QCOMPARE(nos_.finish().exitCode, 3);
            QCOMPARE(entry()["stopped"], "cancelled");
        }
    }
};

NOS_TEST(SynthTest)
#include "synth_test.moc"
