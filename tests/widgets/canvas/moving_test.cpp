#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"
#include "tests/widgets/support/driving.h"

#include <QAction>
#include <QTest>
#include <QUndoStack>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class MovingTest : public QObject {
    Q_OBJECT

private slots:
    void aRubberBandSelectsAndADragMovesAllInOneStep() {
        Rig rig(looseParts());
        rig.drag(rig.at("hall") - QPoint(130, 70), rig.at("den"));
        QCOMPARE(rig.selectedNames(), (QStringList{"hall", "den"}));
        rig.drag(rig.at("den"), rig.editor.toViewport({383, -72}).toPoint());
        QVERIFY((rig.model().systems[0].position == Position{60, -70}));
        QVERIFY((rig.model().systems[1].position == Position{380, -70}));
        QCOMPARE(rig.steps(), 1);
        rig.workspace.document.undo();
        QVERIFY(rig.model() == looseParts());
        QCOMPARE(mismatchIn(rig.view), "");
    }

    void allOfAHugeSelectionMoves() {
        Rig rig(makeExample("ring", 1100));
        const QPointF before = rig.node("room550").centre - rig.node("room1").centre;
        Rig::press(QKeySequence::SelectAll);
        rig.drag(rig.at("room1"), rig.at("room1") + QPoint(80, 80));
        QCOMPARE(rig.steps(), 1);
        QCOMPARE(rig.node("room550").centre - rig.node("room1").centre, before);
    }

    void aNodeSnapsIntoLineWithAnother() {
        Model model = looseParts();
        model.systems[0].position = {0, -53};
        Rig rig(model);
        rig.drag(rig.at("den"), rig.editor.toViewport({320, -50}).toPoint());
        QVERIFY((rig.model().systems[1].position == Position{320, -53}));
    }

    void aDragThatIsTakenBackIsNoStep() {
        Rig rig(loadCase("examples/ring-3"));
        const QPoint start = rig.at("room1");
        rig.pull(start, start + QPoint(80, 80));
        QVERIFY(rig.at("room1") != start);
        QTest::mouseRelease(rig.view.viewport(), Qt::LeftButton, {}, start);
        rig.pull(start, start + QPoint(80, 80));
        Rig::press(Qt::Key_Escape);
        QTest::mouseRelease(rig.view.viewport(), Qt::LeftButton, {}, start + QPoint(80, 80));
        QCOMPARE(rig.at("room1"), start);
        QCOMPARE(rig.steps(), 0);
    }

    void aChangeFromElsewhereEndsADrag() {
        Rig rig(looseParts());
        rig.pull(rig.at("valve"), {500, 60});
        removeEntries(rig.workspace.document, {.systems = {2}}, "Delete");
        QTest::mouseRelease(rig.view.viewport(), Qt::LeftButton, {}, {500, 60});
        QCOMPARE(rig.steps(), 1);
        QCOMPARE(mismatchIn(rig.view), "");
    }

    void theFirstMoveKeepsTheWholeLayout() {
        const Model bare = loadCase("examples/ring-3");
        Rig rig(bare);
        QVERIFY(rig.model() == bare);
        QVERIFY(rig.workspace.document.undoStack().isClean());
        const QPoint start = rig.at("room1");
        rig.drag(start, start + QPoint(50, 0));
        QVERIFY(
            std::ranges::all_of(rig.model().controllers, [](const Controller& each) { return bool(each.position); }));
        rig.workspace.document.undo();
        QVERIFY(rig.model() == bare);
        QCOMPARE(rig.at("room1"), start);
    }

    void theKeyboardSelectsAndMoves() {
        Rig rig(looseParts());
        rig.click(rig.at("hall"));
        Rig::press(Qt::ALT | Qt::Key_Right);
        Rig::press(Qt::ALT | Qt::Key_Down);
        QCOMPARE(rig.selectedNames(), QStringList{"thermostat"});
        for (int repeat = 0; repeat < 3; ++repeat)
            QTest::keyPress(&rig.editor, Qt::Key_Left);
        QTest::keyRelease(&rig.editor, Qt::Key_Left);
        QCOMPARE(rig.steps(), 1);
        Rig::press(Qt::SHIFT | Qt::Key_Down);
        QVERIFY((rig.model().controllers[0].position == Position{290, 250}));
        QCOMPARE(rig.steps(), 2);
        Rig::press(QKeySequence::SelectAll);
        QCOMPARE(rig.selectedNames().size(), 4);
        Rig::press(Qt::Key_Escape);
        QVERIFY(rig.workspace.selection.isEmpty());
    }

    void nodesAlignAndDistribute() {
        Model model = looseParts();
        model.systems[2].position = {1000, 130};
        Rig rig(model);
        for (const char* name : {"hall", "den", "valve"})
            rig.click(rig.at(name), Qt::ShiftModifier);
        findAction(rig.view, "Bottom Edges")->trigger();
        findAction(rig.view, "Bottom Edges")->trigger();
        QCOMPARE(rig.node("hall").box().bottom(), rig.node("valve").box().bottom());
        QCOMPARE(rig.steps(), 1);
        findAction(rig.view, "Distribute Horizontally")->trigger();
        QCOMPARE(rig.node("den").box().left() - rig.node("hall").box().right(),
                 rig.node("valve").box().left() - rig.node("den").box().right());
    }

    void automaticLayoutIsOneStep() {
        Model heap = loadCase("examples/microgrid-3");
        for (System& system : heap.systems)
            system.position = Position{};
        Rig rig(heap);
        Rig::press(Qt::CTRL | Qt::Key_L);
        QVERIFY(rig.view.isBusy());
        QVERIFY(waitUntil([&] { return !rig.view.isBusy(); }));
        QCOMPARE(rig.lastMessage, "");
        QCOMPARE(rig.steps(), 1);
        QVERIFY(rig.node("day").centre.x() < rig.node("panel1").centre.x());
        QVERIFY(rig.editor.visibleArea().contains(rig.diagram().bounds()));
        rig.workspace.document.undo();
        QVERIFY(rig.model() == heap);
    }
};

NOS_TEST(MovingTest)
#include "moving_test.moc"
