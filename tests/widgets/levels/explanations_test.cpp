#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "tests/support/paths.h"
#include "tests/support/real_tank.h"
#include "tests/support/small_troubles.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/staged_view.h"
#include "widgets/automaton/diagram_view.h"
#include "widgets/charts/timeline_view.h"
#include "widgets/levels/levels_view.h"

#include <QApplication>
#include <QPushButton>
#include <QTabBar>
#include <QUndoStack>

using namespace nos;
using namespace nos::ui;

namespace {

using LevelsStage = test::StagedView<LevelsView>;

Model ruleCase(const std::string& name) {
    return loadModel(test::dataPath("cases/rules/" + name + ".nos")).model;
}

void clickTab(LevelsStage& stage, LevelsView::Panel panel) {
    auto* tabs = stage.view.findChild<QTabBar*>();
    QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(static_cast<int>(panel)).center());
}

bool becomesSolved(LevelsStage& stage) {
    const DesignSession& session = stage.workspace.session;
    return test::waitUntil([&] { return !session.isRunning(); }) && !session.isStale() &&
           session.result()->verdict == Verdict::Solved;
}

} // namespace

class ExplanationsTest : public QObject {
    Q_OBJECT

private slots:
    void onTheRingTheNeighboursAreToBlameAndContractsHelp() {
        LevelsStage stage(makeExample("ring-no-contracts"));
        stage.workspace.session.setOptions({.maxLevel = 1});
        QVERIFY(test::designAndWait(stage.workspace));
        clickTab(stage, LevelsView::Panel::WhyNot);
        QVERIFY(stage.says("To blame"));
        const QString blame = stage.child<QLabel>("whyNotSummary").text();
        QVERIFY2(blame.contains("room4.left and room2.right, fed from outside this level; room2.v, which"),
                 qPrintable(blame));
        const Lane& room = stage.child<TimelineView>("losingRun").timeline().lanes.front();
        QCOMPARE(room.title, "room1.x");
        const auto& numbers = std::get<NumberLane>(room.content);
        const std::size_t last = room.offTrackStep.value();
        QVERIFY(numbers.values[last] > numbers.band[last].back().high);
        for (std::size_t step = 0; step < last; ++step)
            QVERIFY(numbers.values[step] >= numbers.band[step][0].low &&
                    numbers.values[step] <= numbers.band[step][0].high);

        QVERIFY(stage.click("whatWouldHelp"));
        QVERIFY(stage.click("applyContracts"));
        QVERIFY(becomesSolved(stage));
        QCOMPARE(stage.workspace.document.model().cooperation, Cooperation::Contracts);
        QCOMPARE(stage.workspace.document.undoStack().count(), 1);
        stage.workspace.document.undo();
        QVERIFY(stage.workspace.document.model() == makeExample("ring-no-contracts"));
    }

    void unsolvedWithContractsComesWithItsCaveat() {
        for (const bool isSolvable : {false, true}) {
            LevelsStage stage(isSolvable ? makeExample("ring")
                                         : loadModel(test::dataPath("pitfalls/promise-too-loose.nos")).model);
            QVERIFY(test::designAndWait(stage.workspace));
            QTRY_COMPARE(stage.child<QLabel>("levelsCaveat").isVisible(), !isSolvable);
        }
    }

    void withNoPeekingReadingTheCoinHelps() {
        LevelsStage stage(ruleCase("no-peeking"));
        QVERIFY(test::designAndWait(stage.workspace));
        clickTab(stage, LevelsView::Panel::Remedies);
        QVERIFY(stage.says("coin.x"));
        QVERIFY(stage.click("applyAddReading"));
        QVERIFY(becomesSolved(stage));
        QCOMPARE(stage.workspace.document.model().controllers[0].reads.back().text(), "coin.x");

        QVERIFY(stage.says("can do without"));
        QVERIFY(stage.click("applyDropReading"));
        QVERIFY(becomesSolved(stage));
        QVERIFY(stage.workspace.document.model().controllers[0].reads == (std::vector<Port>{{"coin", "x"}}));
    }

    void aControllerThatWasHelpedLeadsToTheNext() {
        LevelsStage stage(makeExample("ring-no-contracts"));
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(stage.click("whatWouldHelp"));
        QVERIFY(stage.click("applyAccuracy"));
        QVERIFY(stage.says("heater1 is solved."));
        QVERIFY(test::clickButton(stage.view, "Now help heater2"));
        QVERIFY(stage.says("Each of these changes solves heater2."));
    }

    void finerCellsAndAnotherPeriodAreAppliedWithAClick() {
        const Model coarse = test::RealTank{.cells = 8}.model();
        for (const char* button : {"applyFinerCells", "applyPeriod"}) {
            LevelsStage stage(coarse);
            QVERIFY(test::designAndWait(stage.workspace));
            QVERIFY(stage.says("does not meet θ = 0 with these cells"));
            QVERIFY(stage.says("With these cells"));
            clickTab(stage, LevelsView::Panel::Remedies);
            QVERIFY(stage.says("The cells are too coarse"));
            QVERIFY(stage.click(button));
            QVERIFY(becomesSolved(stage));
            stage.workspace.document.undo();
            QVERIFY(stage.workspace.document.model() == coarse);
        }
    }

    void thePlayerLosesByLeavingARange() {
        LevelsStage stage(test::RealTank{.leak = 0.7, .initial = "[3.95]", .spec = ".+"}.model());
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(stage.says("tank.h may leave its range"));
        QVERIFY(stage.click("playIt"));
        QVERIFY(stage.says("Step 0. You are pump"));
        QVERIFY(stage.click("playToughest"));
        QVERIFY(stage.says("You lose: after step 0, tank.h may leave its range"));
    }

    void aDeeperLevelIsDesignedWithoutAnEdit() {
        LevelsStage stage(makeExample("relay", 3));
        stage.workspace.session.setOptions({.maxLevel = 1});
        QVERIFY(test::designAndWait(stage.workspace));
        clickTab(stage, LevelsView::Panel::Remedies);
        QVERIFY(stage.click("applyDeeperLevel"));
        QVERIFY(becomesSolved(stage));
        QCOMPARE(stage.workspace.document.undoStack().count(), 0);
    }

    void remediesOfAnOlderModelCannotBeApplied() {
        LevelsStage stage(ruleCase("no-peeking"));
        QVERIFY(test::designAndWait(stage.workspace));
        clickTab(stage, LevelsView::Panel::Remedies);
        const auto& button = stage.child<QPushButton>("applyAddReading");
        stage.workspace.document.remove<Controller>({0}, "Delete");
        QVERIFY(!button.isEnabled());
    }

    void thePlayerLosesWhateverIsPlayed() {
        LevelsStage stage(ruleCase("no-peeking"));
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(stage.click("playIt"));
        for (const char* move : {"Set v to 0", "Set v to 1"}) {
            QVERIFY(stage.says("Step 0. You are p_control, and read p.x = 1."));
            QVERIFY(test::clickButton(stage.view, move));
            QVERIFY(stage.says("You lose: at step 1, p is outside its band."));
            QVERIFY(!test::clickButton(stage.view, move));
            QVERIFY(stage.click("playAgain"));
        }
        QVERIFY(stage.click("endPlay"));
        QVERIFY(stage.says("does not read coin"));
    }

    void theGameIsPlayedFromTheKeyboardAndThenShowsTheOpponent() {
        LevelsStage stage(makeExample("ring-no-contracts"));
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(stage.click("playIt"));
        QVERIFY(stage.says("Try to take room1 to its goal, within its band."));
        QCOMPARE(QApplication::focusWidget()->accessibleName(), "Set v to 0");
        for (int press = 0; press < 3; ++press)
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
        QCOMPARE(QApplication::focusWidget()->objectName(), "playToughest");
        QVERIFY(test::waitUntil([&] {
            if (QApplication::focusWidget()->objectName() == "playAgain")
                return true;
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Space);
            return false;
        }));
        QVERIFY(stage.says("You lose"));
        QCOMPARE(stage.child<TimelineView>("losingRun").timeline().lanes.back().note, "opponent");
    }

    void aStartOutsideTheBandLeavesNothingToPlay() {
        LevelsStage stage(ruleCase("deeper-level-wins-some"));
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(stage.says("off track already"));
        QVERIFY(!stage.child<QPushButton>("playIt").isVisible());
        QCOMPARE(stage.child<TimelineView>("losingRun").timeline().lanes.size(), 1U);
    }

    void aLongConditionIsNotSpeltOut() {
        Model model = ruleCase("deeper-level-wins-some");
        model.controllers[0].spec = "[x != 1" + QString(" && x != 7").repeated(20).toStdString() + "] 0";
        LevelsStage stage(model);
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(stage.says("it must start in a state that its specification allows."));
    }

    void eachRemedyIsAppliedAndUndone_data() {
        QTest::addColumn<QString>("button");
        QTest::addColumn<QString>("shown");
        QTest::newRow("accuracy") << "applyAccuracy"
                                  << "The band 4 to 7 becomes 3 to 8.";
        QTest::newRow("start") << "applyInitialStates"
                               << "Start tank in 4..7 instead of 3";
        QTest::newRow("narrow") << "applyNarrowInput"
                                << "Keep tank.rain between 0 and 1";
        QTest::newRow("drive") << "applyDriveInput"
                               << "Drive tank.rain too";
        QTest::newRow("join") << "applyJoin"
                              << "Join it with porter";
    }

    void eachRemedyIsAppliedAndUndone() {
        QFETCH(QString, button);
        QFETCH(QString, shown);
        Model model = button == "applyJoin" ? test::lampAndSwitch() : test::rainyTank();
        if (button == "applyAccuracy" || button == "applyInitialStates") {
            model.systems[0].initial = std::vector<StateLiteral>{{3.0}};
            model.systems[0].fixed = {{"rain", 0.0}};
        }
        LevelsStage stage(model);
        QVERIFY(test::designAndWait(stage.workspace));
        clickTab(stage, LevelsView::Panel::Remedies);
        QVERIFY(stage.says(shown));
        QVERIFY(stage.click(qPrintable(button)));
        QVERIFY(becomesSolved(stage));
        stage.workspace.document.undo();
        QVERIFY(stage.workspace.document.model() == model);
    }

    void aSolvedLevelAndTheOneThatFailedLeadToEachOther() {
        LevelsStage stage(makeExample("ring"));
        QVERIFY(test::designAndWait(stage.workspace));
        clickTab(stage, LevelsView::Panel::WhyNot);
        QVERIFY(stage.says("heater1 is solved at level 1"));
        QVERIFY(test::clickButton(stage.view, "Why not at level 0?"));
        QVERIFY(stage.says("too loose"));
        QVERIFY(test::clickButton(stage.view, "Why is level 1 solved?"));
        QVERIFY(stage.says("Unlike level 0, it takes in room8, room2."));
    }

    void theEnforcedPartIsMarkedWithWordsOnEitherSide() {
        LevelsStage stage(ruleCase("part-of-the-specification"));
        QVERIFY(test::designAndWait(stage.workspace));
        clickTab(stage, LevelsView::Panel::Enforced);
        QVERIFY(stage.says("enforces part of its specification"));
        const QString enforced = stage.child<QLabel>("enforcedWords").text();
        const QString other = stage.child<QLabel>("otherWords").text();
        QVERIFY(enforced != "none" && other != "none" && enforced != other);
        const auto* automaton = stage.view.findChild<DiagramView*>();
        QVERIFY(test::waitUntil([&] { return !automaton->diagram().arcs.empty(); }));
        QVERIFY(std::ranges::count(automaton->diagram().arcs, Emphasis::Marked, &DiagramArc::emphasis) > 0);
    }
};

NOS_TEST(ExplanationsTest)
#include "explanations_test.moc"
