#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"
#include "tests/widgets/support/driving.h"

#include <QLabel>
#include <QTest>
#include <QWheelEvent>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class NavigationTest : public QObject {
    Q_OBJECT

    static void turnWheel(const Rig& rig, QPoint point, int notches) {
        QWheelEvent event(point, rig.view.viewport()->mapToGlobal(point), {}, {0, 120 * notches}, {}, {},
                          Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(rig.view.viewport(), &event);
    }

private slots:
    void theWheelZoomsToTheCursor() {
        Rig rig(loadCase("examples/ring-8"));
        const QPoint point = rig.at("room3");
        const double zoom = rig.editor.zoom();
        turnWheel(rig, point, 3);
        QVERIFY(rig.editor.zoom() > 1.5 * zoom);
        QVERIFY((rig.at("room3") - point).manhattanLength() <= 4);
        turnWheel(rig, point, -500);
        QVERIFY(rig.editor.zoom() >= 0.05);
        Rig::press(Qt::CTRL | Qt::Key_0);
        QCOMPARE(rig.at("room3"), point);
    }

    void theMiddleButtonAndSpacePan() {
        Rig rig(looseParts());
        const QPoint start = rig.at("hall");
        rig.drag(start, start + QPoint(70, 30), Qt::MiddleButton);
        QTest::keyPress(&rig.editor, Qt::Key_Space);
        rig.drag(rig.at("hall"), rig.at("hall") + QPoint(30, 0));
        QTest::keyRelease(&rig.editor, Qt::Key_Space);
        QVERIFY((rig.at("hall") - start - QPoint(100, 30)).manhattanLength() <= 2);
        QCOMPARE(rig.steps(), 0);
    }

    void theMinimapComesWhenSomethingIsOutOfSight() {
        Rig rig(loadCase("examples/ring-8"));
        auto* minimap = rig.view.findChild<QWidget*>("minimap");
        QVERIFY(!minimap->isVisible());
        turnWheel(rig, rig.at("heater7"), 7);
        QVERIFY(minimap->isVisible());
        QVERIFY(!rig.view.viewport()->rect().contains(rig.at("heater3")));
        QTest::mouseClick(minimap, Qt::LeftButton, {}, {minimap->width() - 16, minimap->height() / 2});
        QVERIFY(rig.view.viewport()->rect().contains(rig.at("heater3")));
    }

    void aLargeRingOpensInTheBackgroundAndCanBeSearched() {
        Rig rig;
        rig.workspace.document.reset(makeExample("ring", 3000));
        QVERIFY(rig.view.isBusy());
        renameEntry(rig.workspace.document, Section::System, 2500, "Boiler room");
        QVERIFY(waitUntil([&] { return !rig.view.isBusy(); }));
        QCOMPARE(mismatchIn(rig.view), "");
        Rig::press(QKeySequence::Find);
        Rig::type("boil");
        QCOMPARE(rig.selectedNames(), QStringList{"Boiler room"});
        QVERIFY(rig.view.viewport()->rect().contains(rig.at("Boiler room")));
        Rig::press(QKeySequence::SelectAll);
        Rig::type("room299");
        QCOMPARE(rig.view.findChild<QLabel*>("findTally")->text(), "1/11");
        Rig::press(Qt::Key_Down);
        QCOMPARE(rig.selectedNames(), QStringList{"room2990"});
        Rig::press(Qt::Key_Escape);
        QVERIFY(rig.editor.hasFocus());
    }

    void aRevealedEntryComesIntoSight() {
        Rig rig(makeExample("ring", 400));
        rig.workspace.selection.reveal({Section::Controller, 200});
        QVERIFY(rig.view.viewport()->rect().contains(rig.at("heater201")));
    }

    void anUndoDoesNotLeaveAnEmptyView() {
        Rig rig(looseParts());
        rig.workspace.document.modify<System>(0, "Move", [](System& hall) { hall.position = {9000, 0}; });
        rig.workspace.selection.reveal({Section::System, 0});
        rig.workspace.document.undo();
        QVERIFY(rig.editor.visibleArea().intersects(rig.diagram().bounds()));
    }

    void positionsOfAnySizeCanBeShown() {
        Model model = looseParts();
        model.systems[1].position = {1e300, -1e300};
        model.controllers[0].reads = {{"den", "x"}};
        Rig rig(model);
        Rig::press(Qt::CTRL | Qt::Key_0);
        rig.view.viewport()->repaint();
        QVERIFY(rig.view.viewport()->rect().contains(rig.at("den")));
        rig.workspace.selection.reveal({Section::System, 1});
        rig.view.viewport()->repaint();
        QCOMPARE(rig.editor.hitAt(rig.at("den")).node, rig.diagram().find("den"));
    }
};

NOS_TEST(NavigationTest)
#include "navigation_test.moc"
