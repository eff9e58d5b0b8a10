#include "core/goals/sentence.h"
#include "tests/core/goals/yard.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;

class SentenceTest : public QObject {
    Q_OBJECT

    using enum Objective;

    QString said(const Spec& spec, Objective objective, const std::vector<std::string>& plant = {"tank"},
                 double accuracy = 0) const {
        return QString::fromStdString(goals::describeGoal(spec, objective, accuracy, yard_.parts(plant)));
    }

    test::Yard yard_;

private slots:
    void theFormsAreSaidExactly() {
        QCOMPARE(said("[h >= 1 && h <= 3]+", Always),
                 "At every step, from the initial state on, tank.h is between 1 and 3.");
        QCOMPARE(said(".* [tank.h >= 2 && light.colour == 'flashing amber']", Reach, {"light", "tank"}),
                 "Sooner or later tank.h is at least 2 while light.colour is flashing amber. The controller knows "
                 "when this is done, and nothing more is asked.");
        QCOMPARE(said(".* [2..3]", Settle), "From some step on, and then for ever, tank.h is between 2 and 3, and the "
                                            "controller knows it. There is no deadline.");
        QCOMPARE(said("[!(h <= 0) && h != top]+", Always),
                 "It never happens, from the initial state on, that tank.h is at most 0, nor that tank.h is top.");
        QVERIFY(said(".* <1, 0> .* [y > x]", Reach, {"rover"})
                    .startsWith("Sooner or later rover.x is 1 while rover.y is 0; at a later step [y > x] holds."));
        QVERIFY(said("([!(h == 1)]* [h == 1] [!(h == 3)]* [h == 3])+", Repeat).contains("round after round"));
        QCOMPARE(said("0, 1{3}, 2 2+", Always),
                 "Step by step from step 0, tank.h is 0, then 1 for 3 steps, then 2 for ever.");
    }

    void theObjectiveChangesWhatAPatternAsks() {
        QVERIFY(said(".* 2+", Always).startsWith("This asks nothing"));
        QVERIFY(said(".* 2+", Settle).startsWith("From some step on, and then for ever, tank.h is 2"));
        QVERIFY(said(".* 2+", Repeat).startsWith("Again and again, for ever, tank.h is 2"));
        QVERIFY(said(".+ 2", Reach).startsWith("At some step after step 0, tank.h is 2."));
        QCOMPARE(said("2+", Reach), "In the initial state tank.h is 2. Nothing more is asked.");
        QCOMPARE(said("0 2+", Reach), "Step by step from step 0, tank.h is 0, then 2. Nothing is asked after that.");
        QVERIFY(said("0 2", Always).startsWith("This cannot be kept up for ever"));
        QVERIFY(said("0 .* 2", Always).endsWith("anything goes for ever. The rest of the pattern asks nothing."));
        QVERIFY(said("0* 2+", Always).endsWith("need never come to its end."));
        // Staying at 3 after one visit to 1 is enough, so this is no patrol.
        QVERIFY(!said("(.* 1 .* 3)+", Repeat).contains("round"));
        QVERIFY(!said(".* 1 .* 3", Repeat).contains("round"));
        QVERIFY(!said("(. .)+", Settle).contains("asks nothing"));
    }

    void otherRowsAreReadStretchByStretch() {
        QCOMPARE(said(".{0,5} (2 | [full])+", Always),
                 "From step 0, anything goes for up to 5 steps; then tank.h is 2, or [full] holds for ever.");
        QVERIFY(said("0{2,} 1{1,2} 2", Reach)
                    .startsWith("From step 0, tank.h is 0 for 2 steps or more; then tank.h is 1 for 1 to 2 steps; "
                                "then tank.h is 2 for 1 step."));
        QCOMPARE(said("0 1 2 3 4 3 2 1 0 1 2 3", Reach).count("(4 more), then 3."), 1);
    }

    void theRestGetsOnlyWhatIsSure() {
        for (const Spec& spec : {Spec("0 (1 2 | 3)+"), Spec(Automaton{})})
            QVERIFY(said(spec, Settle).startsWith("The plant keeps to one of the given sequences of states for ever."));
        for (const char* pattern : {"[h >", "1{2", ".* <1", "(1"})
            QCOMPARE(said(pattern, Reach), "The pattern cannot be read yet.");
        QCOMPARE(said(" ", Reach), "There is no goal yet.");
    }

    void theAccuracyIsPartOfWhatIsAsked() {
        QVERIFY(said("2+", Always, {"tank"}, 0.5).endsWith("A state within 0.5 of what is asked counts too."));
        QVERIFY(said("[h != 2]+", Always, {"tank"}, 1).endsWith("any state within 1 of one that is not avoided."));
        QVERIFY(said("([h != 1]* 1 [h != 3]* 3)+", Repeat, {"tank"}, 1).endsWith("may count again and again."));
    }
};

NOS_TEST(SentenceTest)
#include "sentence_test.moc"
