#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/driving.h"
#include "widgets/document/workspace.h"

#include <QSignalSpy>
#include <QTest>

using namespace nos;
using namespace nos::ui;
using test::designAndWait;
using test::waitUntil;

class DesignSessionTest : public QObject {
    Q_OBJECT

    Workspace workspace_;
    Document& document_ = workspace_.document;
    DesignSession& session_ = workspace_.session;

    bool becomesIdle() {
        return waitUntil([&] { return !session_.isRunning(); });
    }
    void setSpec(std::size_t controller, const std::string& spec) {
        document_.modify<Controller>(controller, "Edit", [&](Controller& entry) { entry.spec = spec; });
    }

private slots:
    void init() {
        session_.setLive(false);
        document_.reset(makeExample("ring"));
    }

    void problemsAreFoundInTheBackgroundAndBarDesign() {
        const QSignalSpy refused(&session_, &DesignSession::refused);
        setSpec(2, "19 (");
        QVERIFY(!workspace_.validation.isCurrent());
        QVERIFY(!designAndWait(workspace_));
        QCOMPARE(refused.count(), 1);
        QCOMPARE(workspace_.validation.problemsAt(Section::Controller, 2).size(), 1U);
        document_.remove<Controller>({0}, "Delete");
        QCOMPARE(workspace_.validation.problemsAt(Section::Controller, 1).size(), 1U);
    }

    void stepGoesOneLevelAtATime() {
        for (const Verdict expected : {Verdict::Unsolved, Verdict::Solved}) {
            QVERIFY(session_.canStep());
            session_.step();
            QVERIFY(becomesIdle());
            QCOMPARE(session_.result()->verdict, expected);
        }
        QCOMPARE(session_.levelsOf(0).size(), 2U);
    }

    void onlyMeaningMakesAResultStale() {
        QVERIFY(designAndWait(workspace_));
        document_.modify<System>(0, "Move", [](System& system) { system.position = Position{5, 5}; });
        QVERIFY(!session_.isStale());
        document_.remove<Controller>({0}, "Delete");
        QVERIFY(session_.isStale());
        QCOMPARE(session_.goalOf(0), 1U);
        QVERIFY(!session_.controllerOf(0));
    }

    void undoingBackToTheDesignedModelMakesItsResultCurrent() {
        setSpec(1, "19{5}");
        QVERIFY(designAndWait(workspace_));
        setSpec(1, "19{4}");
        QVERIFY(session_.isStale());
        const QSignalSpy changed(&session_, &DesignSession::stateChanged);
        document_.undo();
        QVERIFY(!session_.isStale());
        QCOMPARE(changed.count(), 1);
        document_.undo();
        QVERIFY(session_.isStale());
        document_.redo();
        QVERIFY(!session_.isStale());
        document_.undo();
        setSpec(1, "19{3}");
        QVERIFY(session_.isStale());
    }

    void anEditThatIsRolledBackLeavesTheResultCurrent() {
        QVERIFY(designAndWait(workspace_));
        {
            Transaction step(document_, "Edit");
            setSpec(1, "19{4}");
            step.rollBack();
        }
        QVERIFY(!session_.isStale());
    }

    void designingWithNoControllerLeftDropsTheOldResult() {
        QVERIFY(designAndWait(workspace_));
        document_.remove<Controller>(indexRange(0, 8), "Delete");
        QVERIFY(!designAndWait(workspace_));
        QVERIFY(!session_.isStale() && !session_.network());
    }

    void liveDesignFollowsTheOptions() {
        session_.setLive(true);
        QVERIFY(waitUntil([&] { return session_.result() != nullptr; }));
        session_.setOptions({.maxLevel = 0});
        QVERIFY(becomesIdle());
        session_.setLive(false);
        session_.setOptions(DesignSession::defaultOptions());
        QCOMPARE(session_.result()->verdict, Verdict::Unsolved);
    }

    void liveDesignPlaysOnlyTheGamesThatChanged() {
        document_.reset(makeExample("offices"));
        session_.setLive(true);
        QVERIFY(waitUntil([&] { return session_.result() != nullptr; }));
        document_.modify<Controller>(0, "Edit", [](Controller& controller) { controller.accuracy += 1; });
        QVERIFY(waitUntil([&] { return session_.result() && !session_.isStale(); }));
        QVERIFY(!session_.levelsOf(0).front().wasCached);
        QVERIFY(session_.levelsOf(1).front().wasCached);

        document_.modify<System>(0, "Move", [](System& system) { system.position = Position{5, 5}; });
        QVERIFY(workspace_.validation.isCurrent());
        QVERIFY(!session_.isRunning());
    }

    void stopDeliversAndTheNextDesignWorks() {
        document_.reset(makeExample("cerny", 26));
        session_.design();
        QVERIFY(waitUntil([&] { return session_.network() != nullptr; }));
        session_.stop();
        QVERIFY(becomesIdle());
        QCOMPARE(session_.result()->controllers[0].stopped, Stopped::Cancelled);
        document_.reset(makeExample("ring"));
        QVERIFY(!session_.network());
        QVERIFY(designAndWait(workspace_));
        QCOMPARE(session_.result()->verdict, Verdict::Solved);
    }

    void theFocusFollowsTheSelection() {
        QVERIFY(!workspace_.views.focusedGoal());
        QVERIFY(designAndWait(workspace_));
        QCOMPARE(workspace_.views.focusedGoal(), 0U);
        workspace_.selection.select(Section::System, 5);
        QCOMPARE(workspace_.views.focusedGoal(), 5U);
        workspace_.selection.clear();
        workspace_.views.setSubNetwork(SubNetwork{5, 1});
        QVERIFY(designAndWait(workspace_));
        QCOMPARE(workspace_.views.focusedGoal(), 5U);
        QVERIFY(!workspace_.views.subNetwork());
    }
};

NOS_TEST(DesignSessionTest)
#include "design_session_test.moc"
