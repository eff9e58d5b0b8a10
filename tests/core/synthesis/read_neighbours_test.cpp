#include "core/game/solve.h"
#include "core/game/variants.h"
#include "core/synthesis/portfolio.h"
#include "tests/core/synthesis/designs.h"
#include "tests/support/courtyard.h"
#include "tests/support/random_model.h"
#include "tests/support/suites.h"

#include <QTest>

#include <set>

using namespace nos;

/// Controllers that read many systems, and the shortcut that lets those jump.
class ReadNeighboursTest : public QObject {
    Q_OBJECT

    static constexpr const char* heatedByNeighbours = "x + u + round((n + s + e + w - 4 * x) / 4)";

    static std::uint64_t workFor(const Network& network, Representation representation) {
        const Game game = gameAlone(network, 0, 1);
        Question question = questionOnAll(game, Need::Each);
        question.wantsMachine = true;
        Budget budget;
        const bool isWon = !answerQuestion(game, question, representation, budget).wonGroups.empty();
        return isWon ? budget.spent() : 0;
    }

    static std::vector<std::uint32_t> wonGroups(const Game& game) {
        Budget budget;
        Effort effort(budget);
        return solveWithLists(game, questionOnAll(game, Need::Each), effort).wonGroups;
    }

private slots:
    void whatIsWonAgainstJumpsIsWon() {
        std::size_t won = 0;
        std::size_t wonOnlyWithoutJumps = 0;
        for (std::uint32_t seed = 0; seed < 400; ++seed) {
            const auto network = compileOrThrow(test::randomModelOfAnyKind(seed));
            for (GoalId id = 0; id < network->goals.size(); ++id) {
                const Goal& goal = network->goals[id];
                const SubNetwork part = subNetworkOf(*network, id, membersAt(*network, goal, 1));
                const bool hasPromises = network->cooperation == Cooperation::Contracts;
                const Game game =
                    makeGame(*network, part, goal.accuracy, std::vector(hasPromises ? part.systems.size() : 0, 1.0));
                const auto real = wonGroups(game);
                const auto jumping = wonGroups(jumpingGame(game));
                QVERIFY2(std::ranges::includes(real, jumping), std::to_string(seed).c_str());
                won += jumping.size();
                wonOnlyWithoutJumps += real.size() - jumping.size();
            }
        }
        QVERIFY(won > 100 && wonOnlyWithoutJumps > 10);
    }

    void restlessNeighboursCostFarLessThanTheirGame() {
        const auto network = compileOrThrow(test::courtyard(4, heatedByNeighbours, "x + {-2..2}"));
        const std::uint64_t work = workFor(*network, Representation::Automatic);
        QVERIFY(work > 0 && 2 * work < workFor(*network, Representation::Flat));
    }

    void theShortcutDoesNotHoldUpAGameThatNeedsDiagrams() {
        std::string draught = "0";
        std::vector<Variable> doors;
        for (int door = 0; door < 40; ++door) {
            doors.push_back({"door" + std::to_string(door), Range{0, 1}});
            draught += " || " + doors.back().name;
        }
        Model model = test::courtyard(4, "2 + u + (n == 4) - (" + draught + ")", "x");
        model.types[0].inputs.insert(model.types[0].inputs.end(), doors.begin(), doors.end());
        model.controllers[0].accuracy = 1;
        const std::uint64_t work = workFor(*compileOrThrow(model), Representation::Automatic);
        QVERIFY2(work > 0 && work < 50'000'000, std::to_string(work).c_str());
    }

    void theAnswersAreThoseOfLists() {
        std::set<Verdict> verdicts;
        // In the last, the heater can keep up only because no neighbour changes by more than 1 in a step.
        for (const auto& [neighbourRule, roomRule] :
             {std::pair("x + {-2..2}", heatedByNeighbours), std::pair("x + {-2..2}", "x + u + n - s + e - w"),
              std::pair("x + {-1..1}", "u + 2 + (abs(n - x) > 1) * 9 + round((s + e + w) / 9)")}) {
            for (const Objective objective : {Objective::Reach, Objective::Always, Objective::Repeat}) {
                Model model = test::courtyard(4, roomRule, neighbourRule);
                model.controllers[0].objective = objective;
                model.controllers[0].spec = objective == Objective::Reach ? "2 .{3} [x < 4]" : "2 ([x < 4] .)+";
                const auto network = compileOrThrow(model);
                const Result result = design(*network, {.level = 1, .bestAccuracy = true});
                const Result listed =
                    design(*network, {.level = 1, .bestAccuracy = true, .representation = Representation::Flat});
                QCOMPARE(test::answersOf(result.controllers[0].levels.back()),
                         test::answersOf(listed.controllers[0].levels.back()));
                QCOMPARE(test::closedLoopFault(network, result), "");
                verdicts.insert(result.verdict);
            }
        }
        QCOMPARE(verdicts, (std::set{Verdict::Unsolved, Verdict::Solved}));
    }
};

NOS_TEST(ReadNeighboursTest)
#include "read_neighbours_test.moc"
