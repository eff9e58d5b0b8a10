#include "tests/support/suites.h"
#include "tests/support/warden.h"
#include "tests/widgets/canvas/rig.h"
#include "widgets/canvas/diagram/geometry.h"

#include <QTest>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

/// Controllers of several systems or of none.
class GoalLinesTest : public QObject {
    Q_OBJECT

    using Names = std::vector<std::string>;

    static const Controller& warden(const Rig& rig) { return rig.model().controllers.at(0); }

    static bool hasGoalLine(const Rig& rig, const std::string& controller, const std::string& system) {
        return rig.diagram().link(rig.link(controller, system)).kind == LinkKind::Goal;
    }

    static QPoint endOfLine(const Rig& rig, const std::string& from, const std::string& to) {
        return rig.editor.toViewport(rig.diagram().route(rig.link(from, to)).end.at).toPoint();
    }

    static void dragWithShift(const Rig& rig, QPoint from, QPoint to) {
        rig.pull(from, to + QPoint(40, 40));
        QWidget* viewport = rig.view.viewport();
        QMouseEvent move(QEvent::MouseMove, to, viewport->mapToGlobal(to), Qt::NoButton, Qt::LeftButton,
                         Qt::ShiftModifier);
        QCoreApplication::sendEvent(viewport, &move);
        QTest::mouseRelease(viewport, Qt::LeftButton, Qt::ShiftModifier, to);
    }

private slots:
    void aGoalOnTheQueueIsGivenTheLightToDrive() {
        Model model = wardenOfQueue();
        model.controllers.clear();
        Rig rig(model);
        rig.click(rig.at("queue"));
        Rig::press(Qt::Key_G);
        QCOMPARE(rig.selectedNames(), QStringList{"controller1"});
        QVERIFY(warden(rig).drives.empty() && hasGoalLine(rig, "controller1", "queue"));
        rig.drag(rig.output("controller1.v"), rig.input("light.v"));
        QVERIFY((warden(rig).drivenInputs() == std::vector<Port>{{"light", "v"}}));
        QCOMPARE(warden(rig).plant, Names{"queue"});
        QCOMPARE(rig.node("queue").kind(), NodeKind::Plant);
        QCOMPARE(rig.node("light").kind(), NodeKind::Process);
        QCOMPARE(rig.steps(), 2);
    }

    void aGoalAboutSeveralSystemsNamesThem() {
        Rig rig(wardenOfQueue());
        for (const char* name : {"queue", "spare"})
            rig.click(rig.at(name), Qt::ControlModifier);
        Rig::press(Qt::Key_G);
        const Controller& added = rig.model().controllers.at(1);
        QCOMPARE(added.plant, (Names{"queue", "spare"}));
        QCOMPARE(std::get<std::string>(added.spec), "[queue.n == 0 && spare.x == red]{6}");
    }

    void controlsComeAndGoAndTheGoalKeepsItsPlant() {
        Rig rig(looseParts());
        rig.drag(rig.output("thermostat.v"), rig.input("hall.v"));
        QCOMPARE(warden(rig).drives.size(), 2U);
        QCOMPARE(warden(rig).plant, Names{"den"});
        QCOMPARE(rig.lastMessage, "The goal of thermostat is still about den.");
        rig.drag(rig.input("hall.v"), {900, 60});
        QVERIFY(rig.model() == looseParts());

        rig.drag(rig.input("den.v"), rig.input("hall.v"));
        QCOMPARE(warden(rig).plant, Names{"den"});
        QVERIFY(hasGoalLine(rig, "thermostat", "den"));
        rig.drag(rig.input("hall.v"), {900, 60});
        QVERIFY(warden(rig).drives.empty());
        QCOMPARE(warden(rig).plant, Names{"den"});
    }

    void whatCannotBeDrivenSaysTheRule() {
        Model model = wardenOfQueue();
        model.systems[1].fixed = {{"cars", 1.0}};
        model.controllers.push_back(
            {.name = "other", .spec = ".", .position = Position{-280, 200}, .plant = {"spare"}});
        model.types[0].inputs.push_back({"power", Range{0, 1}});
        Rig rig(model);
        const auto refusal = [&](const char* input) {
            rig.drag(rig.output("other.v"), rig.input(input));
            return rig.lastMessage;
        };
        QCOMPARE(refusal("queue.signal"), "queue.signal is already fed by light.x.");
        QVERIFY(refusal("queue.cars").startsWith("queue.cars is fixed at 1, and an input has only one source."));
        QCOMPARE(refusal("light.power"), "warden drives light, and a system is driven by only one controller.");
        QCOMPARE(rig.steps(), 0);
        model.cooperation = Cooperation::Contracts;
        rig.workspace.document.reset(model);
        QCOMPARE(refusal("queue.upstream"),
                 "queue belongs to warden, and with contracts no two controllers share a system.");
    }

    void shiftSharesAControl() {
        Rig rig(wardenOfQueue());
        dragWithShift(rig, rig.output("warden.v"), rig.input("queue.cars"));
        QCOMPARE(rig.lastMessage, "queue.cars has other values than light.v, so they cannot share a control.");
        dragWithShift(rig, rig.output("warden.v"), rig.input("spare.v"));
        QVERIFY((warden(rig).drives == std::vector<Control>{Control{Port{"light", "v"}, Port{"spare", "v"}}}));
        QCOMPARE(rig.diagram().route(rig.link("warden", "light")).start.at,
                 rig.diagram().route(rig.link("warden", "spare")).start.at);
        rig.drag(rig.input("spare.v"), rig.input("queue.cars"));
        QCOMPARE(rig.steps(), 1);
        rig.drag(rig.input("spare.v"), {900, 650});
        QVERIFY(rig.model() == wardenOfQueue());
    }

    void theEndOfAGoalLineMovesTheGoal() {
        Model model = wardenOfQueue();
        model.systems[2] = {.name = "zone 1", .type = "Queue", .position = Position{400, 220}};
        Rig rig(model);
        rig.drag(endOfLine(rig, "warden", "queue"), {900, 60});
        QCOMPARE(rig.steps(), 0);
        rig.drag(endOfLine(rig, "warden", "queue"), rig.at("zone 1"));
        QCOMPARE(warden(rig).plant, Names{"zone 1"});
        QCOMPARE(std::get<std::string>(warden(rig).spec), "['zone 1'.n <= 2]+");
        QCOMPARE(rig.node("queue").kind(), NodeKind::Process);

        rig.click(rig.onLine("warden", "zone 1"));
        Rig::press(Qt::Key_Delete);
        QVERIFY(rig.lastMessage.startsWith("A goal needs a system."));
        QCOMPARE(rig.steps(), 1);
    }

    void selectingAControllerMarksItsPlant() {
        Rig rig(wardenOfQueue());
        const auto cornerOf = [&](const char* name) {
            const QPoint corner = rig.editor.toViewport(rig.node(name).box().topLeft()).toPoint();
            return rig.view.viewport()->grab(QRect(corner - QPoint(15, 15), QSize(20, 20))).toImage();
        };
        const QImage queue = cornerOf("queue");
        const QImage light = cornerOf("light");
        rig.click(rig.at("warden"));
        QVERIFY(cornerOf("queue") != queue);
        QVERIFY(cornerOf("light") == light);
    }

    void aFixedInputIsNotFreeUntilItIsDisconnected() {
        Model model = wardenOfQueue();
        model.systems[2].fixed = {{"v", "red"}};
        Rig rig(model);
        rig.drag(rig.output("light.x"), rig.input("spare.v"));
        QVERIFY(rig.lastMessage.startsWith("spare.v is fixed at red"));
        rig.openMenu(rig.at("spare"));
        QVERIFY(Rig::choose("Disconnect"));
        QVERIFY(Rig::choose("spare.v, fixed at red"));
        QVERIFY(rig.model() == wardenOfQueue());
    }

    void layoutKeepsEveryControllerNearItsSystems() {
        Model model = wardenOfQueue();
        model.controllers.push_back({.name = "rule", .spec = ".", .plant = {"queue"}});
        model.controllers.push_back({.name = "both", .spec = ".", .plant = {"spare", "light"}});
        for (System& system : model.systems)
            system.position.reset();
        model.controllers[0].position.reset();
        const Rig rig(model);
        const Diagram& diagram = rig.diagram();
        for (const NodeId id : diagram.allNodes())
            QCOMPARE(diagram.nodeIndex().within(diagram.node(id).box()).size(), 1U);
        for (const NodeId id : diagram.controllers())
            QVERIFY(length(diagram.bounds(diagram.partners(id)).center() - diagram.node(id).centre) < 320);
    }

    void deletingASystemLeavesWhatStillHasAGoal() {
        Rig rig(wardenOfQueue());
        rig.click(rig.at("light"));
        Rig::press(Qt::Key_Delete);
        QVERIFY(warden(rig).drives.empty() && warden(rig).plant == Names{"queue"});
        rig.workspace.document.undo();
        rig.click(rig.at("queue"));
        Rig::press(Qt::Key_Delete);
        QVERIFY(rig.model().controllers.empty());
    }
};

NOS_TEST(GoalLinesTest)
#include "goal_lines_test.moc"
