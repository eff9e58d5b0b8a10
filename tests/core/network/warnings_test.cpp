#include "core/examples/examples.h"
#include "core/network/warnings.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"
#include "tests/support/tank_row.h"

#include <QTest>

using namespace nos;

/// What is valid, but hardly meant.
class WarningsTest : public QObject {
    Q_OBJECT

    static std::string warningsOf(const Model& model) {
        std::string text;
        for (const Problem& warning : findWarnings(model, *compileOrThrow(model)))
            text += warning.message + "\n";
        return text;
    }

    static std::string warningsOf(const std::string& pattern, Objective objective, double accuracy = 0, int tanks = 1) {
        Model model = test::tankRow(tanks);
        model.controllers[0].spec = pattern;
        model.controllers[0].objective = objective;
        model.controllers[0].accuracy = accuracy;
        return warningsOf(model);
    }

private slots:
    void aGoalThatEveryTrajectoryMeets() {
        using enum Objective;
        for (const int tanks : {1, 2, 40}) {
            const std::string text = warningsOf(".* [t0.h == 2]+", Always, 0, tanks);
            NOS_VERIFY_CONTAINS(text, "every trajectory meets the goal");
            NOS_VERIFY_CONTAINS(text, R"(use the objective "settle")");
            NOS_VERIFY_CONTAINS(warningsOf("[t0.h == 5]+", Always, 9, tanks), "tighter accuracy");
            QCOMPARE(warningsOf(".* [t0.h == 2]+", Settle, 0, tanks), "");
        }
        NOS_VERIFY_CONTAINS(warningsOf("5+", Always, 5), "at accuracy 5");
        QCOMPARE(warningsOf("5+", Always, 4), "");
        NOS_VERIFY_CONTAINS(warningsOf("5 . ([h < 3] | [h >= 3])", Reach), "every trajectory");
        NOS_VERIFY_CONTAINS(warningsOf("(. .)+", Repeat), "every trajectory");
        QCOMPARE(warningsOf("(. .)+", Settle), "");
        NOS_VERIFY_CONTAINS(warningsOf(". . .+", Settle), "every trajectory");
        QCOMPARE(warningsOf(".* 2", Reach), "");
        QCOMPARE(warningsOf(".* 2", Repeat), "");
    }

    void alwaysNeverHasToArrive() {
        NOS_VERIFY_CONTAINS(warningsOf("[h < 7]* [7..8]+", Objective::Always), "can wait for ever");
        QCOMPARE(warningsOf("[h < 7]{0,4} [7..8]+", Objective::Always), "");
        QCOMPARE(warningsOf("(5 6 7)+", Objective::Always), "");
    }

    void reachThatIsCompleteAtOnce() {
        NOS_VERIFY_CONTAINS(warningsOf("[4..7]+", Objective::Reach), "complete at step 0");
        NOS_VERIFY_CONTAINS(warningsOf(".* 6", Objective::Reach, 1), "complete at step 0");
        Model model = test::tankRow(1);
        model.types[0].initial = "true";
        model.controllers[0].objective = Objective::Reach;
        QCOMPARE(warningsOf(model), "");
    }

    void anIntervalWithoutItsBrackets() {
        NOS_VERIFY_CONTAINS(warningsOf("5 4..7+", Objective::Always), "write [4..7]");
        QCOMPARE(warningsOf("5 4 . . 7+", Objective::Always), "");
    }

    void aChoiceOfIntegersAmongFractions() {
        Model model = test::tankRow(1, "clamp(h + v + {-0.5..0.5}, 0, 9)");
        QCOMPARE(warningsOf(model), "");
        model.types[0].variables[0].values = Range{0, 9, 0.5};
        NOS_VERIFY_CONTAINS(warningsOf(model), "only the integers");
        model.types[0].next[0].formula = "clamp(h + v + noise, 0, 9)";
        model.types[0].definitions = {{"noise", "h > 8 ? {0..h - 8} : 0"}};
        NOS_VERIFY_CONTAINS(warningsOf(model), "only the integers");
        model.types[0].definitions = {{"noise", "0.5 * {-1..1}"}};
        QCOMPARE(warningsOf(model), "");
    }

    void aFormulaThatTheRowsHide() {
        Model model = test::tankRow(1);
        model.types[0].table = {{{{"v", {-1.0, 0.0}}}, {{0.0}}}};
        QCOMPARE(warningsOf(model), "");
        model.types[0].table.push_back({{{"v", {1.0}}}, {{8.0}}});
        NOS_VERIFY_CONTAINS(warningsOf(model), R"(Type "Tank", next h: the formula is never used)");
        model.types[0].table[1].next.push_back({std::nullopt});
        QCOMPARE(warningsOf(model), "");
    }

    void noExampleHasAny() {
        for (const Example& example : examples())
            QCOMPARE(warningsOf(makeExample(example.name)), "");
    }
};

NOS_TEST(WarningsTest)
#include "warnings_test.moc"
