#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"

#include <QTest>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class ConnectingTest : public QObject {
    Q_OBJECT

    static bool joins(const Rig& rig, const char* from, const char* to) {
        return rig.model().connections == std::vector<Connection>{{Port::parse(from), Port::parse(to)}};
    }

private slots:
    void aDragFromPortToPortConnectsEitherWay() {
        Rig rig(looseParts());
        rig.drag(rig.output("hall.x"), rig.input("den.wall"));
        QVERIFY(joins(rig, "hall.x", "den.wall"));
        QCOMPARE(rig.steps(), 1);
        rig.workspace.document.undo();
        rig.drag(rig.input("hall.v"), rig.output("den.warm"));
        QVERIFY(joins(rig, "den.warm", "hall.v"));
        QCOMPARE(rig.problems(), QStringList());
    }

    void aDropOnASystemTakesTheInputThatFits() {
        Rig rig(looseParts());
        rig.drag(rig.output("den.x"), rig.at("hall"));
        QVERIFY(joins(rig, "den.x", "hall.wall"));
    }

    void aSystemWithNoInputThatFitsIsGivenOne() {
        Model model = looseParts();
        model.constants = {{"x_in", 1.0}};
        Rig rig(model);
        rig.drag(rig.output("hall.x"), rig.at("valve"));
        QVERIFY(joins(rig, "hall.x", "valve.x_in2"));
        rig.drag(rig.output("hall.warm"), rig.at("valve"));
        QVERIFY((rig.model().types[1].inputs.back() == Variable{"warm_in", std::vector<Value>{0.0, 1.0}}));
        QCOMPARE(rig.problems(), QStringList());
        QCOMPARE(rig.steps(), 2);
    }

    void portsThatFitLightUp() {
        Rig rig(looseParts());
        const auto colourAt = [&](const char* port) {
            return rig.view.viewport()->grab().toImage().pixel(rig.input(port));
        };
        const QRgb plain = colourAt("hall.wall");
        rig.pull(rig.output("den.x"), {900, 60});
        QVERIFY(colourAt("hall.wall") != plain);
        QCOMPARE(colourAt("hall.v"), plain);
        Rig::press(Qt::Key_Escape);
        QTest::mouseRelease(rig.view.viewport(), Qt::LeftButton, {}, rig.input("hall.wall"));
        QCOMPARE(rig.steps(), 0);
    }

    void aPortThatDoesNotFitSaysWhy() {
        Rig rig(looseParts());
        const auto refusal = [&](QPoint from, QPoint to) {
            rig.drag(from, to);
            return rig.lastMessage;
        };
        QCOMPARE(refusal(rig.output("valve.flow"), rig.input("hall.v")),
                 "valve.flow can be 5, which hall.v does not take.");
        QCOMPARE(refusal(rig.output("hall.warm"), rig.input("den.v")), "den.v is already driven by thermostat.");
        QCOMPARE(refusal(rig.output("hall.x"), rig.input("hall.wall")), "A system cannot feed itself.");
        QVERIFY(refusal(rig.output("hall.x"), rig.output("den.x")).startsWith("den.x is an output."));
        QCOMPARE(refusal(rig.output("thermostat.v"), rig.at("valve")), "valve has no port for this line.");
        QCOMPARE(rig.steps(), 0);
    }

    void aDropOnAControllerAddsAReadingOrAControl() {
        Rig rig(looseParts());
        rig.drag(rig.output("hall.warm"), rig.at("thermostat"));
        rig.drag(rig.output("hall.warm"), rig.at("thermostat"));
        QCOMPARE(rig.lastMessage, "thermostat already reads hall.warm.");
        rig.drag(rig.output("thermostat.v"), rig.input("den.wall"));
        QVERIFY((rig.model().controllers[0].reads == std::vector<Port>{{"hall", "warm"}}));
        QVERIFY((rig.model().controllers[0].drivenInputs() == std::vector<Port>{{"den", "v"}, {"den", "wall"}}));
        QCOMPARE(rig.steps(), 2);
    }

    void aLineCanBePickedUpAtItsInput() {
        Model model = looseParts();
        model.connections = {{{"hall", "x"}, {"den", "wall"}}};
        Rig rig(model);
        rig.drag(rig.input("den.wall"), rig.input("den.wall"));
        QCOMPARE(rig.steps(), 0);
        rig.drag(rig.input("den.wall"), rig.at("thermostat"));
        QVERIFY(rig.model().connections.empty());
        QCOMPARE(rig.model().controllers[0].reads.size(), 1U);
        rig.workspace.document.undo();
        QVERIFY(rig.model() == model);
        rig.drag(rig.input("den.wall"), {900, 60});
        QVERIFY(rig.model().connections.empty());
    }

    void aClickedLineIsDeletedAlone() {
        Model model = looseParts();
        model.connections = {{{"hall", "x"}, {"den", "wall"}}};
        model.controllers[0].reads = {{"den", "x"}, {"valve", "flow"}};
        Rig rig(model);
        rig.click(rig.onLine("valve", "thermostat"));
        Rig::press(QKeySequence::Cut);
        QCOMPARE(rig.steps(), 0);
        Rig::press(Qt::Key_Delete);
        QVERIFY((rig.model().controllers.at(0).reads == std::vector<Port>{{"den", "x"}}));
        rig.click(rig.onLine("hall", "den"));
        Rig::press(Qt::Key_Delete);
        QVERIFY(rig.model().connections.empty());
        QCOMPARE(rig.diagram().nodeCount(), 4U);
    }

    void theKeyboardConnectsAndTheMenuDisconnects() {
        Rig rig(looseParts());
        rig.click(rig.at("den"));
        Rig::press(Qt::ALT | Qt::SHIFT | Qt::Key_Left);
        Rig::press(Qt::Key_L);
        Rig::press(Qt::Key_Return);
        QVERIFY(joins(rig, "hall.x", "den.wall"));
        rig.openMenu(rig.at("hall"));
        QVERIFY(Rig::choose("Disconnect"));
        QVERIFY(Rig::choose("hall.x → den.wall"));
        QVERIFY(rig.model().connections.empty());
    }
};

NOS_TEST(ConnectingTest)
#include "connecting_test.moc"
