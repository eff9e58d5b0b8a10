#include "core/examples/examples.h"
#include "core/explain/enforced.h"
#include "tests/core/synthesis/designs.h"
#include "tests/support/lone_room.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <set>

using namespace nos;

/// Models whose answers are known from their construction or from the literature.
class FamiliesTest : public QObject {
    Q_OBJECT

    static Model counter(const std::string& spec) {
        Model model;
        model.types = {{.name = "Counter",
                        .variables = {{"x", Range{0, 4}}},
                        .initial = "x == 0",
                        .inputs = {{"v", Range{-1, 1}}},
                        .next = {{"x", "clamp(x + v, 0, 4)"}}}};
        model.systems = {{"counter", "Counter"}};
        model.controllers = {
            {.name = "hand", .drives = {{Port{"counter", "v"}}}, .reads = {{"counter", "x"}}, .spec = spec}};
        return model;
    }

    /// A plant that must stay at 0 against a rule of 80 free inputs.
    static Model wideRule(const std::string& rule) {
        Model model = counter("0+");
        model.controllers[0].objective = Objective::Always;
        std::string all = "1";
        for (int input = 0; input < 80; ++input) {
            model.types[0].inputs.push_back({"in" + std::to_string(input), Range{0, 1}});
            all += " && in" + std::to_string(input);
        }
        model.types[0].next[0].formula = test::replaced(rule, "ALL", "(" + all + ")");
        return model;
    }

private slots:
    void thePapersRingNeedsLevelOne() {
        const Result result = design(*compileOrThrow(makeExample("ring", 8)), {.bestAccuracy = true});
        QCOMPARE(test::answersOf(result.controllers[0].levels[0]), "0 unsolved best 2 from");
        for (GoalId goal = 0; goal < 8; ++goal) {
            QCOMPARE(result.controllers[goal].levels.size(), 2U);
            QCOMPARE(result.controllers[goal].stopped, Stopped::Solved);
            QCOMPARE(result.controllers[goal].controller->accuracy, goal == 0 ? 1.0 : 0.0);
        }
    }

    void aLoneRoomIsHopelessAtLevelTwo() {
        const ControllerResult entry = design(*compileOrThrow(test::loneRoom(500, 1.5))).controllers[0];
        QCOMPARE(entry.stopped, Stopped::Hopeless);
        QCOMPARE(entry.levels.back().level, 2U);
    }

    void theRingWithoutContractsIsDecidedToItsWholeLevel() {
        const Result result = design(*compileOrThrow(makeExample("ring-no-contracts", 8)), {.levelSeconds = 600});
        QCOMPARE(test::answersOf(result.controllers[1].levels.back()), "4 unsolved best -1 from");
    }

    /// Beliefs here are wide enough for the portfolio to try its simpler opponents, and for far rooms to be forgotten.
    void shortcutsOnWideBeliefsChangeNoAnswer() {
        std::set<Verdict> verdicts;
        for (const char* spec : {"19{5}", "19 20 21 20 19", "19 [x < 20]{2,3} 18"}) {
            for (const double accuracy : {1, 2}) {
                Model model = test::loneRoom(7, accuracy);
                model.controllers[0].spec = spec;
                const auto network = compileOrThrow(model);
                const Result result = design(*network, {.level = 3, .fromScratch = true});
                const Result plain =
                    design(*network, {.level = 3, .fromScratch = true, .representation = Representation::Diagrams});
                QCOMPARE(result.verdict, plain.verdict);
                QCOMPARE(test::closedLoopFault(network, result), "");
                verdicts.insert(result.verdict);
            }
        }
        QCOMPARE(verdicts, (std::set{Verdict::Unsolved, Verdict::Solved}));
    }

    void puzzlesTakeTheirPublishedSteps() {
        for (const Representation representation : test::allRepresentations) {
            const DesignOptions options{.fastest = true, .representation = representation};
            QCOMPARE(design(*compileOrThrow(makeExample("cerny", 11)), options).controllers[0].controller->steps, 100U);
            QCOMPARE(design(*compileOrThrow(makeExample("fox", 12)), options).controllers[0].controller->steps, 20U);
        }
    }

    void aRelayIsSolvedOnlyByItsWholeHiddenPart() {
        const ControllerResult entry = design(*compileOrThrow(makeExample("relay", 25))).controllers[0];
        QCOMPARE(entry.levels.size(), 27U);
        for (const LevelResult& level : entry.levels)
            QCOMPARE(level.verdict, level.level == 26 ? Verdict::Solved : Verdict::Unsolved);
    }

    void aRuleWithEightyInputsNeedsNoTable() {
        QCOMPARE(design(*compileOrThrow(wideRule("ALL && v < 1"))).verdict, Verdict::Solved);
        QCOMPARE(design(*compileOrThrow(wideRule("ALL ? 1 : 0"))).verdict, Verdict::Unsolved);
    }

    void aFaultInAHugeTypeIsReportedWhenDesignMeetsIt() {
        const auto network = compileOrThrow(wideRule("ALL ? 1 / x : 0"));
        NOS_VERIFY_CONTAINS(test::refusalOf([&] { design(*network); }), "in79 = 1: division by zero");
    }

    void anExactLevelKeepsItsNumber() {
        const auto network = compileOrThrow(test::loneRoom(200, 3));
        QCOMPARE(design(*network, {.level = 500}).controllers[0].levels.back().level, 500U);
        const ControllerResult whole = design(*network, {.level = wholeLevel}).controllers[0];
        QCOMPARE(test::answersOf(whole.levels.back()), "100 solved best -1 from 4");
        QCOMPARE(whole.levels.back().members.size(), 200U);
        QCOMPARE(design(*network, {.maxLevel = 1}).controllers[0].stopped, Stopped::Level);
    }

    void wordCountsOutgrowIntegers() {
        const auto words =
            design(*compileOrThrow(counter("0 .*")), {.enforcedLength = 31}).controllers[0].levels.back().words;
        QCOMPARE(words->specified.back(), "931322574615478515625"); // 5 to the 30th
        QCOMPARE(words->enforced[2], "5");
    }

    void theEnforcedPartIsMarkedAndSampled() {
        const auto network = compileOrThrow(counter("0 (1 | 3) 2"));
        const EnforcedPart part = enforcedPart(*network, 0, 0).value();
        QVERIFY(!part.isWhole);
        QCOMPARE(part.enforcedWords, (std::vector<std::vector<StateId>>{{0, 1, 2}}));
        QCOMPARE(part.otherWords, (std::vector<std::vector<StateId>>{{0, 3, 2}}));
        const Specification& spec = *network->goals[0].spec;
        const SpecGraph graph = spec.graph().value();
        for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc)
            QCOMPARE(part.enforcedArcs[arc], spec.atomText(graph.arcs[arc].atom) != "3");
        QCOMPARE(design(*network, {.until = Until::Enforced}).controllers[0].stopped, Stopped::Whole);
        QCOMPARE(design(*compileOrThrow(counter("0 1 2")), {.until = Until::Enforced}).controllers[0].stopped,
                 Stopped::Solved);
    }
};

NOS_TEST(FamiliesTest)
#include "families_test.moc"
