#include "core/examples/examples.h"
#include "tests/core/synthesis/designs.h"
#include "tests/support/random_model.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;

class ThreadsTest : public QObject {
    Q_OBJECT

    static void compareThreads(const Model& model, Representation representation) {
        std::string single;
        for (const unsigned threads : {1, 2, 5}) {
            // Compiled anew, so that the threads also race to fill what a network remembers.
            const auto network = compileOrThrow(model);
            const std::string text = test::timelessText(
                *network,
                design(*network, {.bestAccuracy = true, .threads = threads, .representation = representation}));
            if (threads == 1)
                single = text;
            QVERIFY2(text == single, model.name.c_str());
        }
    }

private slots:
    void anyNumberOfThreadsGivesTheSameFile() {
        for (const Representation representation : test::allRepresentations) {
            for (std::uint32_t seed = 0; seed < 40; ++seed)
                compareThreads(test::randomModelOfAnyKind(seed), representation);
        }
        Model offices = makeExample("offices", 12);
        compareThreads(offices, Representation::Automatic);
        offices.cooperation = Cooperation::None;
        compareThreads(offices, Representation::Automatic);
    }

    void alsoWhenTheyShareOneGame() {
        const auto network = compileOrThrow(makeExample("car"));
        QVERIFY(test::timelessText(*network, design(*network, {.threads = 1})) ==
                test::timelessText(*network, design(*network, {.threads = 4})));
    }

    void theObserverHearsOfEveryLevelOnce() {
        const auto network = compileOrThrow(makeExample("offices", 9));
        std::vector<std::vector<Level>> heard(network->goals.size());
        std::size_t finishedBatches = 0;
        const DesignObserver observer{
            [&](Level, std::size_t done, std::size_t total) { finishedBatches += done == total ? 1 : 0; },
            [&](GoalId goal, const LevelResult& level) { heard[goal].push_back(level.level); }};
        QCOMPARE(design(*network, {.threads = 4}, {.observer = observer}).verdict, Verdict::Solved);
        QCOMPARE(heard, std::vector(network->goals.size(), std::vector<Level>{0, 1}));
        QVERIFY(finishedBatches >= 2);
    }
};

NOS_TEST(ThreadsTest)
#include "threads_test.moc"
