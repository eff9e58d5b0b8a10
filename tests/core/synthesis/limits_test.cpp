#include "core/examples/examples.h"
#include "tests/core/synthesis/designs.h"
#include "tests/support/suites.h"

#include <QTest>

#include <thread>

using namespace nos;

/// Games far too large, in every representation.
class LimitsTest : public QObject {
    Q_OBJECT

    static constexpr std::size_t megabyte = std::size_t{1} << 20U;

    /// Level 0 is won from the start "easy" alone. At level 1, the start "hard" must reset a Cerny automaton of 60
    /// states blindly, which has 2^60 beliefs.
    static std::shared_ptr<const Network> tooLarge() {
        Model model;
        model.types = {
            {.name = "Puzzle",
             .variables = {{"phase", std::vector<Value>{"easy", "hard", "on", "done"}}, {"x", Range{0, 59}}},
             .initial = "x == 0 && (phase == easy || phase == hard)",
             .inputs = {{"v", std::vector<Value>{"turn", "merge"}}, {"jam", Range{0, 1}}},
             .next = {{"phase", "phase == easy ? done : phase == hard && jam ? easy : on"},
                      {"x", "phase == easy ? 0 : phase == hard ? {0..59} : v == turn ? (x + 1) % 60 : max(x, 1)"}}},
            {.name = "Calm", .variables = {{"jam", Range{0, 1}}}, .initial = "jam == 0", .next = {{"jam", "0"}}}};
        model.systems = {{"puzzle", "Puzzle"}, {"calm", "Calm"}};
        model.connections = {{{"calm", "jam"}, {"puzzle", "jam"}}};
        model.controllers = {{.name = "player",
                              .drives = {{Port{"puzzle", "v"}}},
                              .spec = "<easy, 0> <done, 0> | <hard, 0> [phase == on]* <on, 1>"}};
        return compileOrThrow(model);
    }

    static void checkTheBestSoFarIsDelivered(const Result& result, Stopped reason) {
        const ControllerResult& entry = result.controllers[0];
        QCOMPARE(result.verdict, Verdict::Undecided);
        QCOMPARE(toText(entry.stopped), toText(reason));
        QCOMPARE(entry.levels.size(), 2U);
        QCOMPARE(entry.levels[0].verdict, Verdict::Partial);
        QCOMPARE(entry.levels[1].verdict, Verdict::Undecided);
        QCOMPARE(entry.controller.value().level, 0U);
        QCOMPARE(test::closedLoopFault(tooLarge(), result), "");
    }

    static Representation representation() {
        QFETCH_GLOBAL(int, representation);
        return static_cast<Representation>(representation);
    }

private slots:
    void initTestCase_data() {
        QTest::addColumn<int>("representation");
        for (const Representation representation : test::allRepresentations)
            QTest::addRow("%d", static_cast<int>(representation)) << static_cast<int>(representation);
    }

    void memoryStaysNearItsLimitAndComesBack() {
        const std::size_t before = residentBytes();
        const std::size_t limit = before / megabyte + 64;
        std::size_t peak = 0;
        std::jthread watcher([&](const std::stop_token& done) {
            for (; !done.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(2)))
                peak = std::max(peak, residentBytes());
        });
        const DesignOptions options{.levelSeconds = 600, .memoryMegabytes = limit, .representation = representation()};
        const Result result = design(*tooLarge(), options);
        watcher = {};
        checkTheBestSoFarIsDelivered(result, Stopped::Memory);
        QVERIFY2(peak < (limit + 64) * megabyte, std::to_string(peak / megabyte).c_str());
#ifndef __SANITIZE_ADDRESS__ // which holds on to freed memory
        QCOMPARE(design(*compileOrThrow(makeExample("cerny", 12)), options).verdict, Verdict::Solved);
#endif
    }

    void stopEndsTheGameAtHand() {
        std::stop_source stop;
        std::jthread stopper;
        const auto stopSoon = [&](Level level, std::size_t done, std::size_t /*total*/) {
            if (level == 1 && done == 0)
                stopper = std::jthread([&] {
                    std::this_thread::sleep_for(std::chrono::milliseconds(200));
                    stop.request_stop();
                });
        };
        const DesignOptions options{.levelSeconds = 600, .representation = representation()};
        checkTheBestSoFarIsDelivered(design(*tooLarge(), options, {stop.get_token(), {stopSoon}}), Stopped::Cancelled);
    }

    void timeRunsOut() {
        const Result result =
            design(*tooLarge(), {.levelSeconds = 600, .totalSeconds = 0.5, .representation = representation()});
        QCOMPARE(result.verdict, Verdict::Undecided);
        QCOMPARE(result.controllers[0].stopped, Stopped::Time);
    }

    void afterALevelOverrunsTheWholeIsTriedOnce() {
        for (const char* name : {"ring", "ring-no-contracts"}) {
            const Result result =
                design(*compileOrThrow(makeExample(name, 9)), {.levelSeconds = 0, .representation = representation()});
            const ControllerResult& entry = result.controllers[0];
            QCOMPARE(entry.levels.size(), 2U);
            QCOMPARE(test::answersOf(entry.levels[0]), "0 undecided best -1 from");
            QCOMPARE(test::answersOf(entry.levels[1]), "4 undecided best -1 from");
            QCOMPARE(entry.stopped, Stopped::Time);
            QVERIFY(!entry.controller);
        }
    }
};

NOS_TEST(LimitsTest)
#include "limits_test.moc"
