#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"
#include "tests/widgets/support/driving.h"
#include "widgets/canvas/painting/legend.h"

#include <QLineEdit>
#include <QTest>
#include <QToolButton>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class AddingTest : public QObject {
    Q_OBJECT

private slots:
    void aDoubleClickAddsAValidSystemAndAsksForItsName() {
        Rig rig;
        QTest::mouseDClick(rig.view.viewport(), Qt::LeftButton, {}, {300, 200});
        QCOMPARE(rig.steps(), 1);
        QVERIFY((rig.at("system") - QPoint(300, 200)).manhattanLength() <= 10);
        Rig::type("class1");
        Rig::press(Qt::Key_Return);
        QCOMPARE(rig.model().systems.size(), 1U);
        QCOMPARE(rig.model().systems[0].name, "class1");
        QCOMPARE(rig.model().types[0].name, "Class");
        QCOMPARE(rig.problems(), QStringList());
        QCOMPARE(rig.steps(), 2);
        QVERIFY(rig.editor.hasFocus());
    }

    void theContextMenuOffersTheTypes() {
        Rig rig(looseParts());
        rig.openMenu({60, 60});
        QVERIFY(Rig::choose("Add System"));
        QVERIFY(Rig::choose("Of type Room"));
        QCOMPARE(rig.model().systems.back().type, "Room");
        QCOMPARE(rig.selectedNames(), QStringList{"room"});
        QCOMPARE(rig.model().types.size(), 2U);
    }

    void thePaletteCanBeDraggedOntoTheCanvas() {
        Rig rig;
        const auto dropAt = [&](const char* name, QPoint point) {
            auto* button = rig.view.findChild<QToolButton*>(name);
            const QPoint target = button->mapFromGlobal(rig.view.viewport()->mapToGlobal(point));
            QTest::mousePress(button, Qt::LeftButton, {}, {20, 10});
            QTest::mouseMove(button, target);
            QTest::mouseRelease(button, Qt::LeftButton, {}, target);
        };
        dropAt("systemButton", {400, 300});
        Rig::press(Qt::Key_Escape);
        dropAt("controllerButton", {50, 50});
        QVERIFY(rig.model().controllers.empty());
        QVERIFY(rig.lastMessage.contains("on a system"));
        dropAt("controllerButton", rig.at("system"));
        QCOMPARE(rig.model().controllers.size(), 1U);
        QCOMPARE(rig.steps(), 2);
    }

    void aNewControllerDrivesAFreeInputAndReadsThePlant() {
        Model model = looseParts();
        std::ranges::reverse(model.types[0].inputs);
        Rig rig(model);
        rig.click(rig.at("hall"));
        Rig::press(Qt::Key_C);
        const Controller& added = rig.model().controllers.back();
        QVERIFY((added.drivenInputs() == std::vector<Port>{{"hall", "v"}}));
        QVERIFY((added.reads == std::vector<Port>{{"hall", "x"}}));
        QCOMPARE(rig.problems(), QStringList());
        QCOMPARE(rig.node("hall").kind(), NodeKind::Plant);
        QCOMPARE(rig.diagram().nodeIndex().within(rig.node("controller1").box()).size(), 1U);
        QCOMPARE(rig.steps(), 1);
    }

    void theFirstSpecificationIsValidForAnyInitialStates() {
        for (const Initial& initial : {Initial("x > 18"), Initial(std::vector<StateLiteral>{{18.0}, {20.0}})}) {
            Model model = looseParts();
            model.systems[0].initial = initial;
            Rig rig(model);
            rig.click(rig.at("hall"));
            Rig::press(Qt::Key_C);
            QCOMPARE(rig.model().controllers.size(), 2U);
            QCOMPARE(rig.problems(), QStringList());
        }
    }

    void aSystemWithNoFreeInputIsOfferedOne() {
        for (const char* choice : {"Force it off", "Force it on", "Force it either way"}) {
            Rig rig(looseParts());
            rig.click(rig.at("valve"));
            Rig::press(Qt::Key_C);
            QCOMPARE(rig.steps(), 0);
            QVERIFY(Rig::choose(choice));
            QCOMPARE(rig.model().types[1].inputs.size(), 1U);
            QCOMPARE(rig.model().controllers.back().drives.at(0)[0].system, "valve");
            QCOMPARE(rig.problems(), QStringList());
            rig.workspace.document.undo();
            QVERIFY(rig.model() == looseParts());
        }
    }

    void referencesFollowARenaming() {
        Rig rig(looseParts());
        rig.click(rig.at("den"));
        Rig::press(Qt::Key_F2);
        Rig::type("hall");
        Rig::press(Qt::Key_Return);
        QVERIFY(rig.lastMessage.contains("already in use"));
        QCOMPARE(rig.steps(), 0);
        Rig::type(".<b>2");
        Rig::press(Qt::Key_Return);
        QCOMPARE(rig.model().controllers[0].drives[0][0].system, "hall.<b>2");
        QCOMPARE(rig.model().types[0].name, "Room");
        QCOMPARE(rig.steps(), 1);
        QCOMPARE(mismatchIn(rig.view), "");
    }

    void aNewControllerIsClearOfTheLegend() {
        Rig rig(looseParts());
        const double legendTop = rig.view.viewport()->height() - canvas::Legend().size().height();
        rig.workspace.document.remove<System>({2}, "Delete");
        rig.workspace.selection.select(Section::System, 0);
        rig.editor.lookAt({0, 160 - rig.view.viewport()->height() / 2.0}, 1);
        Rig::press(Qt::Key_C);
        const QRectF box = rig.node("controller1").box();
        QVERIFY(box.top() > 0 && box.bottom() < 160);
        QVERIFY(rig.editor.toViewport(box.bottomLeft()).y() <= legendTop);
        QVERIFY(rig.editor.visibleArea().contains(rig.node("hall").box()));
    }

    void escapeKeepsTheName() {
        Rig rig(looseParts());
        QTest::mouseDClick(rig.view.viewport(), Qt::LeftButton, {}, rig.at("den") - QPoint(0, 8));
        QVERIFY(rig.view.findChild<QLineEdit*>("nodeNameEditor")->hasFocus());
        Rig::type("attic");
        Rig::press(Qt::Key_Escape);
        QVERIFY(rig.model() == looseParts());
    }

    void deletingAPlantTakesItsControllerInOneStep() {
        Rig rig(looseParts());
        rig.click(rig.at("den"));
        Rig::press(Qt::Key_Delete);
        QCOMPARE(rig.diagram().nodeCount(), 2U);
        rig.workspace.document.undo();
        QVERIFY(rig.model() == looseParts());
        QCOMPARE(mismatchIn(rig.view), "");
    }
};

NOS_TEST(AddingTest)
#include "adding_test.moc"
