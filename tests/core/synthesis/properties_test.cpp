#include "tests/core/synthesis/designs.h"
#include "tests/support/random_model.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;

/// What must hold on any network, tried on seeded random ones, in every representation.
class PropertiesTest : public QObject {
    Q_OBJECT

    static constexpr std::uint32_t seedCount = 120;

    static Result allLevels(const Network& network, Representation representation, bool fromScratch = false) {
        return design(network, {.until = Until::Whole,
                                .fromScratch = fromScratch,
                                .bestAccuracy = true,
                                .representation = representation});
    }

    static std::string answersOf(const Result& result) {
        std::string text;
        for (const ControllerResult& entry : result.controllers) {
            for (const LevelResult& level : entry.levels)
                text += test::answersOf(level) + "\n";
            text += std::string(toText(entry.stopped)) + "\n";
        }
        return text;
    }

    template <typename Check>
    static void forEachNetwork(const Check& check) {
        QFETCH_GLOBAL(int, representation);
        for (std::uint32_t seed = 0; seed < seedCount; ++seed) {
            check(compileOrThrow(test::randomModelOfAnyKind(seed)), static_cast<Representation>(representation));
            QVERIFY2(!QTest::currentTestFailed(), ("seed " + std::to_string(seed)).c_str());
        }
    }

private slots:
    void initTestCase_data() {
        QTest::addColumn<int>("representation");
        for (const Representation representation : test::allRepresentations)
            QTest::addRow("%d", static_cast<int>(representation)) << static_cast<int>(representation);
    }

    void everyControllerHoldsInClosedLoop() {
        std::size_t delivered = 0;
        forEachNetwork([&](const auto& network, Representation representation) {
            for (const bool fastest : {false, true}) {
                const Result result = design(*network, {.fastest = fastest, .representation = representation});
                delivered += result.machines.size();
                QCOMPARE(test::closedLoopFault(network, result), "");
            }
        });
        QVERIFY(delivered > seedCount / 2);
    }

    void aDeeperLevelNeverWinsLess() {
        forEachNetwork([](const auto& network, Representation representation) {
            for (const ControllerResult& entry : allLevels(*network, representation, true).controllers) {
                for (std::size_t at = 1; at < entry.levels.size(); ++at) {
                    const LevelResult& lower = entry.levels[at - 1];
                    const LevelResult& deeper = entry.levels[at];
                    QVERIFY(deeper.verdict >= lower.verdict);
                    QVERIFY(deeper.bestAccuracy.value() <= lower.bestAccuracy.value());
                    QVERIFY(!lower.winningInitial ||
                            std::includes(deeper.winningInitial->begin(), deeper.winningInitial->end(),
                                          lower.winningInitial->begin(), lower.winningInitial->end()));
                }
            }
        });
    }

    void incrementalEqualsFromScratchInLists() {
        forEachNetwork([](const auto& network, Representation representation) {
            QCOMPARE(answersOf(allLevels(*network, representation)),
                     answersOf(allLevels(*network, Representation::Flat, true)));
        });
    }

    void whatIsHopelessFailsOnTheWholeNetworkToo() {
        std::size_t hopeless = 0;
        forEachNetwork([&](const auto& network, Representation representation) {
            const Result result = design(*network, {.representation = representation});
            const Result whole =
                design(*network, {.level = wholeLevel, .fromScratch = true, .representation = Representation::Flat});
            QCOMPARE(result.verdict, whole.verdict);
            for (GoalId goal = 0; goal < network->goals.size(); ++goal) {
                const ControllerResult& entry = result.controllers[goal];
                hopeless += entry.stopped == Stopped::Hopeless ? 1 : 0;
                if (network->cooperation == Cooperation::None)
                    QCOMPARE(*entry.levels.back().winningInitial,
                             *whole.controllers[goal].levels.back().winningInitial);
            }
        });
        QVERIFY(hopeless > 10);
    }

    void theFastestControllerIsTheSameInLists() {
        forEachNetwork([](const auto& network, Representation representation) {
            const Result fastest = design(*network, {.fastest = true, .representation = representation});
            const Result listed =
                design(*network, {.fromScratch = true, .fastest = true, .representation = Representation::Flat});
            const Result any = design(*network, {.representation = representation});
            for (GoalId goal = 0; goal < network->goals.size(); ++goal) {
                if (const auto& controller = fastest.controllers[goal].controller) {
                    QCOMPARE(controller->steps, listed.controllers[goal].controller->steps);
                    QVERIFY(controller->steps <= any.controllers[goal].controller->steps);
                }
            }
        });
    }
};

NOS_TEST(PropertiesTest)
#include "properties_test.moc"
