#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "tests/support/paths.h"
#include "tests/support/random_model.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <QProcess>
#include <QRegularExpression>

using namespace nos;

/// nos-mpi on local ranks, against one process.
class RanksTest : public QObject {
    Q_OBJECT

    struct Synthesis {
        int exitCode = -1;
        QString result; ///< without its times
        std::string errors;
    };

    /// 0 ranks is plain `nos`.
    Synthesis synth(const Model& model, int ranks, const QStringList& flags = {}) const {
        saveModel(model, folder_.path("model.nos"));
        std::filesystem::remove(folder_.path("result.json"));
        QStringList words{test::programPath(ranks == 0 ? "nos" : "nos-mpi").c_str(), "synth", "model.nos", "--out",
                          "result.json"};
        if (ranks > 0) // over shared memory and the loopback interface alone
            words = QStringList{"mpirun",
                                "--allow-run-as-root",
                                "--oversubscribe",
                                "--mca",
                                "pml",
                                "ob1",
                                "--mca",
                                "btl",
                                "self,vader",
                                "--mca",
                                "oob_tcp_if_include",
                                "lo",
                                "-n",
                                QString::number(ranks)} +
                    words;
        QProcess process;
        process.setWorkingDirectory(folder_.path().c_str());
        process.start(words[0], words.mid(1) + flags);
        if (!process.waitForFinished(300'000))
            return {};
        QString result = QString::fromStdString(test::contentOf(folder_.path("result.json")));
        return {process.exitCode(), result.remove(QRegularExpression(R"("seconds": ?[-+.e0-9]+)")),
                process.readAllStandardError().toStdString()};
    }

    void compareWithOneProcess(const Model& model, int ranks, const QStringList& flags) const {
        const Synthesis one = synth(model, 0, flags);
        const Synthesis many = synth(model, ranks, flags);
        QVERIFY2(one.result.contains("machines") && many.exitCode == one.exitCode, many.errors.c_str());
        QVERIFY(many.result == one.result);
    }

    test::ScratchFolder folder_;

private slots:
    void ranksGiveTheSameFile() {
        Model offices = makeExample("offices", 14);
        compareWithOneProcess(offices, 3, {"--best-accuracy"});
        offices.cooperation = Cooperation::None;
        compareWithOneProcess(offices, 3, {});
        compareWithOneProcess(makeExample("ring-no-contracts", 4), 2, {"--enforced", "6"});
        compareWithOneProcess(makeExample("ring", 8), 3, {"--representation", "diagrams"});
        compareWithOneProcess(makeExample("ring", 8), 1, {});
    }

    void aFaultyModelEndsEveryRank() {
        Model model = makeExample("ring", 8);
        model.controllers[0].spec = "19 99";
        const Synthesis run = synth(model, 3);
        QCOMPARE(run.exitCode, 2);
        NOS_VERIFY_CONTAINS(run.errors, "99 is not a state");
    }

    void theTimeLimitReachesEveryRank() {
        Model model = makeExample("cerny", 60);
        model.systems.push_back({"second", model.systems[0].type});
        model.controllers.push_back({.name = "other",
                                     .drives = {{"second", model.controllers[0].drives[0].name}},
                                     .spec = ".* 2",
                                     .knowsInitialState = false});
        const Synthesis run = synth(model, 3, {"--time-limit", "1", "--level-time", "600"});
        QCOMPARE(run.exitCode, 3);
        QCOMPARE(run.result.count(R"("time")"), 2);
    }
};

NOS_TEST(RanksTest)
#include "ranks_test.moc"
