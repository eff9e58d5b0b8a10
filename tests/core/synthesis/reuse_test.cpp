#include "core/examples/examples.h"
#include "tests/core/synthesis/designs.h"
#include "tests/support/lone_room.h"
#include "tests/support/random_model.h"
#include "tests/support/suites.h"

#include <QTest>

#include <random>
#include <set>

using namespace nos;

/// Work that is not done twice: across levels, across alike controllers, and across designs.
class ReuseTest : public QObject {
    Q_OBJECT

    static std::size_t distinctGames(const Result& result) {
        std::set<std::uint64_t> games;
        for (const ControllerResult& entry : result.controllers) {
            for (const LevelResult& level : entry.levels)
                games.insert(level.game);
        }
        return games.size();
    }

    static std::size_t controllersPlayedAgain(const Result& result) {
        return static_cast<std::size_t>(
            std::count_if(result.controllers.begin(), result.controllers.end(), [](const ControllerResult& entry) {
                return std::any_of(entry.levels.begin(), entry.levels.end(),
                                   [](const LevelResult& level) { return !level.wasCached; });
            }));
    }

private slots:
    void aSolvedLevelDecidesAllDeeperOnes() {
        const ControllerResult entry =
            design(*compileOrThrow(test::loneRoom(21, 3)), {.until = Until::Whole}).controllers[0];
        QCOMPARE(entry.levels.size(), 11U);
        QCOMPARE(entry.controller->level, 2U);
        QCOMPARE(entry.levels.back().verdict, Verdict::Solved);
        QCOMPARE(entry.levels.back().reusedBeliefs, entry.levels.back().beliefs);
    }

    void theEarlierControllerTakesOverWhereItWins() {
        std::size_t takeovers = 0;
        for (std::uint32_t seed = 0; seed < 1500; ++seed) {
            Model model = test::randomModelOfAnyKind(seed);
            model.cooperation = Cooperation::None;
            const auto network = compileOrThrow(model);
            const Result result = design(*network);
            const bool hasTakeover =
                std::any_of(result.controllers.begin(), result.controllers.end(), [](const ControllerResult& entry) {
                    return entry.controller && entry.levels.back().reusedBeliefs > 0;
                });
            takeovers += hasTakeover ? 1 : 0;
            if (hasTakeover)
                QCOMPARE(test::closedLoopFault(network, result), "");
        }
        QVERIFY2(takeovers > 20, std::to_string(takeovers).c_str());
    }

    void alikeGamesArePlayedOnceWhateverTheNamesAndOrder() {
        const Result small = design(*compileOrThrow(makeExample("ring", 20)));
        Model model = makeExample("ring", 300);
        std::mt19937 random(1);
        for (System& system : model.systems) {
            model.types.push_back(model.types[0]);
            model.types.back().name = system.type = "Type of " + system.name;
        }
        std::shuffle(model.systems.begin(), model.systems.end(), random);
        std::shuffle(model.connections.begin(), model.connections.end(), random);
        std::shuffle(model.controllers.begin(), model.controllers.end(), random);
        for (Controller& controller : model.controllers)
            std::shuffle(controller.reads.begin(), controller.reads.end(), random);
        const auto network = compileOrThrow(model);
        const Result large = design(*network);
        QCOMPARE(distinctGames(large), distinctGames(small));
        QCOMPARE(large.machines.size(), small.machines.size());
        QCOMPARE(test::closedLoopFault(network, large), "");
    }

    void afterAnEditOnlyWhatItTouchedIsPlayedAgain() {
        Model model = makeExample("offices", 12);
        DesignCache cache;
        const auto designed = [&] { return design(*compileOrThrow(model), {}, {.cache = &cache}); };
        QCOMPARE(controllersPlayedAgain(designed()), 12U);
        model.systems[3].position = Position{1, 2};
        QCOMPARE(controllersPlayedAgain(designed()), 0U);
        model.controllers[5].spec = "(19 20 19 18)+";
        const Result edited = designed();
        QCOMPARE(controllersPlayedAgain(edited), 5U);
        const auto network = compileOrThrow(model);
        QCOMPARE(test::timelessText(*network, edited), test::timelessText(*network, design(*network)));
    }

    void aCacheNeverMixesUpDifferentNetworks() {
        DesignCache cache;
        for (std::uint32_t seed = 0; seed < 300; ++seed) {
            const auto network = compileOrThrow(test::randomModelOfAnyKind(seed));
            QCOMPARE(test::timelessText(*network, design(*network, {}, {.cache = &cache})),
                     test::timelessText(*network, design(*network)));
        }
    }
};

NOS_TEST(ReuseTest)
#include "reuse_test.moc"
