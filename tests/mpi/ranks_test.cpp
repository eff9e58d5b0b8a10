#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "tests/support/paths.h"
#include "tests/support/random_model.h"
#include "tests/support/real_tank.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <QProcess>
#include <QRegularExpression>

#include <csignal>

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
    Synthesis synth(const Model& model, int ranks, const QStringList& flags = {},
                    const std::function<void(QProcess&)>& meanwhile = {}) const {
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
        if (meanwhile)
            meanwhile(process);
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

    /// The child of `mpirun` that is rank 1; 0 if there is none.
    static pid_t workerOf(const QProcess& mpirun) {
        for (const auto& thread :
             std::filesystem::directory_iterator("/proc/" + std::to_string(mpirun.processId()) + "/task")) {
            std::istringstream children(test::contentOf(thread.path() / "children"));
            for (pid_t child = 0; children >> child;) {
                if (test::contentOf("/proc/" + std::to_string(child) + "/environ").find("OMPI_COMM_WORLD_RANK=1") !=
                    std::string::npos)
                    return child;
            }
        }
        return 0;
    }

    static Model slowModelWith(const std::string& secondSpec) {
        Model model = makeExample("cerny", 60);
        model.systems.push_back({"second", model.systems[0].type});
        model.controllers.push_back({.name = "other",
                                     .drives = {{Port{"second", model.controllers[0].drives[0][0].name}}},
                                     .spec = secondSpec,
                                     .knowsInitialState = false});
        return model;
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

    void ranksFollowRefinedCells() {
        // Two different games, so that a worker gets one.
        Model model = test::RealTank{.cells = 4}.model();
        model.systems.push_back({"spare", "Tank"});
        model.controllers.push_back({.name = "other",
                                     .drives = {{Port{"spare", "u"}}},
                                     .reads = {{"spare", "h"}},
                                     .spec = "[1..2.5]+",
                                     .objective = Objective::Always});
        compareWithOneProcess(model, 3, {"--refine", "3"});
        QCOMPARE(synth(model, 3, {"--refine", "3"}).exitCode, 0);
    }

    void ranksPlayJointGamesToo() {
        for (const char* name :
             {"two-robots-each-alone", "nothing-to-drive", "parameters", "settles-after-a-late-slip"})
            compareWithOneProcess(loadModel(test::dataPath("cases/joint/" + std::string(name) + ".nos")).model, 3,
                                  {"--best-accuracy"});
    }

    void aFaultyModelEndsEveryRank() {
        Model model = makeExample("ring", 8);
        model.controllers[0].spec = "19 99";
        const Synthesis run = synth(model, 3);
        QCOMPARE(run.exitCode, 2);
        NOS_VERIFY_CONTAINS(run.errors, "99 is not a state");
    }

    void finishedGamesSurviveALostWorker() {
        const Model model = slowModelWith(". .");
        const Synthesis broken = synth(model, 3, {"--level-time", "200"}, [&](QProcess& mpirun) {
            const auto hasGame = [&] {
                const std::string games = test::contentOf(folder_.path("result.json.checkpoint"));
                return games.find('\n') + 1 < games.size();
            };
            QTRY_VERIFY_WITH_TIMEOUT(hasGame(), 100'000);
            const pid_t worker = workerOf(mpirun);
            QVERIFY(worker > 0);
            kill(worker, SIGKILL);
        });
        QVERIFY(broken.exitCode > 0);
        const Synthesis resumed = synth(model, 3, {"--level-time", "1"});
        NOS_VERIFY_CONTAINS(resumed.errors, "Took 1 finished game");
        QVERIFY(resumed.result.contains(R"("stopped": "solved")"));
    }

    void theTimeLimitReachesEveryRank() {
        const Synthesis run = synth(slowModelWith(".* 2"), 3, {"--time-limit", "1", "--level-time", "600"});
        QCOMPARE(run.exitCode, 3);
        QCOMPARE(run.result.count(R"("time")"), 2);
    }
};

NOS_TEST(RanksTest)
#include "ranks_test.moc"
