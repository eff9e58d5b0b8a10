#include "core/io/model_file.h"
#include "tests/support/suites.h"
#include "tests/support/warden.h"
#include "tests/widgets/canvas/rig.h"
#include "tests/widgets/support/driving.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QTest>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class ReplicateTest : public QObject {
    Q_OBJECT

    /// One room of the paper's ring and its heater, which reads only that room.
    static Model oneRoom() {
        Model model = loadCase("examples/ring-8");
        model.cooperation = Cooperation::None;
        model.connections.clear();
        model.systems = {{"room", "Room"}};
        model.controllers = {{"heater", "", {{Port{"room", "v"}}}, {{"room", "x"}}, "19{6}", 1.5}};
        return model;
    }

    static QDialog& openDialog(Rig& rig, const char* system) {
        rig.click(rig.at(system));
        Rig::press(Qt::CTRL | Qt::Key_R);
        auto* dialog = rig.view.findChild<QDialog*>("replicateDialog");
        if (!dialog || !waitUntil([&] { return dialog->isActiveWindow(); }))
            throw std::runtime_error("The dialog did not open.");
        return *dialog;
    }

private slots:
    void theDefaultsGiveThePapersRing() {
        Rig rig(oneRoom());
        openDialog(rig, "room");
        Rig::press(Qt::Key_Return);
        Model built = rig.model();
        built.controllers.at(0).spec = "19, 21, 18, 17, 19, 20";
        for (System& system : built.systems)
            system.position.reset();
        for (Controller& controller : built.controllers)
            controller.position.reset();
        QCOMPARE(modelToText(built), modelToText(loadCase("examples/ring-8")));
        QCOMPARE(rig.selectedNames(), QStringList{"heater1"});
        QVERIFY(rig.editor.visibleArea().contains(rig.diagram().bounds()));
        QCOMPARE(rig.steps(), 1);
        rig.workspace.document.undo();
        QVERIFY(rig.model() == oneRoom());
    }

    void everyShapeIsValidAndClear_data() {
        QTest::addColumn<QString>("shape");
        QTest::addColumn<int>("count");
        QTest::addColumn<int>("connections");
        QTest::newRow("line") << "Line" << 11 << 20;
        QTest::newRow("pair") << "Ring" << 2 << 4;
        QTest::newRow("grid") << "Grid" << 11 << 30;
        QTest::newRow("star") << "Star" << 6 << 5;
        QTest::newRow("tree") << "Tree" << 12 << 22;
    }

    void everyShapeIsValidAndClear() {
        QFETCH(QString, shape);
        QFETCH(int, count);
        QFETCH(int, connections);
        Model model = oneRoom();
        for (const char* name : {"north", "south"})
            model.types[0].inputs.push_back({name, Range{15, 22}});
        Rig rig(model);
        QDialog& dialog = openDialog(rig, "room");
        Rig::type(QString::number(count));
        QVERIFY(clickButton(dialog, shape));
        QVERIFY(clickButton(dialog, "Replicate"));
        QCOMPARE(std::ssize(rig.model().controllers), count);
        QCOMPARE(std::ssize(rig.model().connections), connections);
        QCOMPARE(rig.problems(), QStringList());
        for (const NodeId id : rig.diagram().allNodes())
            QCOMPARE(rig.diagram().nodeIndex().within(rig.diagram().node(id).box()).size(), 1U);
    }

    void aWiringThatCannotBeIsExplained() {
        Rig rig(oneRoom());
        QDialog& dialog = openDialog(rig, "room");
        auto* next = dialog.findChild<QComboBox*>("feedInput2");
        QCOMPARE(next->currentText(), "right");
        QTest::keyClick(next, Qt::Key_Up);
        QCOMPARE(dialog.findChild<QLabel*>("replicateNote")->text(), "Only one neighbour can feed left.");
        QVERIFY(!clickButton(dialog, "Replicate"));
        QTest::keyClick(next, Qt::Key_Up);
        QVERIFY(clickButton(dialog, "Replicate"));
        QCOMPARE(rig.model().connections.size(), 8U);
    }

    void aLightIsReplicatedWithItsQueue() {
        Model model = wardenOfQueue();
        model.systems.pop_back();
        model.systems[1].fixed = {{"cars", 1.0}};
        Rig rig(model);
        QDialog& dialog = openDialog(rig, "light");
        Rig::type("3");
        QCOMPARE(dialog.findChild<QComboBox*>("feedInput1")->currentText(), "queue.upstream");
        QVERIFY(clickButton(dialog, "Replicate"));
        const Model& built = rig.model();
        QCOMPARE(built.systems.size(), 6U);
        QCOMPARE(built.systems[5].name, "queue3");
        QVERIFY(built.systems[5].fixed == model.systems[1].fixed);
        QVERIFY(built.systems[5].parameters == model.systems[1].parameters);
        QCOMPARE(built.connections.size(), 6U);
        QCOMPARE(std::ranges::count(built.connections, Connection{{"light3", "x"}, {"queue3", "signal"}}), 1);
        QCOMPARE(std::ranges::count(built.connections, Connection{{"queue2", "n"}, {"queue3", "upstream"}}), 1);
        for (std::size_t copy = 0; copy < 3; ++copy) {
            const std::string number = std::to_string(copy + 1);
            const Controller& warden = built.controllers.at(copy);
            QCOMPARE(warden.plant, std::vector{"queue" + number});
            QCOMPARE(warden.drivenInputs().at(0).text(), "light" + number + ".v");
            QCOMPARE(std::get<std::string>(warden.spec), "[queue" + number + ".n <= 2]+");
        }
        for (const NodeId id : rig.diagram().allNodes())
            QCOMPARE(rig.diagram().nodeIndex().within(rig.diagram().node(id).box()).size(), 1U);
        rig.workspace.document.undo();
        QVERIFY(rig.model() == model);
    }

    void aPlantThatAnotherControllerDrivesStaysSingle() {
        Model model = wardenOfQueue();
        model.controllers.push_back({.name = "gate", .drives = {{Port{"queue", "cars"}}}, .spec = "0+"});
        Rig rig(model);
        QDialog& dialog = openDialog(rig, "warden");
        Rig::type("2");
        QVERIFY(clickButton(dialog, "Controllers rely on each other's promises"));
        QVERIFY(!clickButton(dialog, "Replicate"));
        QVERIFY(clickButton(dialog, "Controllers rely on each other's promises"));
        QVERIFY(clickButton(dialog, "Replicate"));
        QCOMPARE(rig.model().systems.size(), 4U);
        QCOMPARE(rig.model().controllers.back().plant, model.controllers[0].plant);
    }

    void copiesShareOutsideSourcesAndAvoidTakenNamesAndPlaces() {
        Model model = looseParts();
        model.systems[2].name = "den2";
        model.connections = {{{"hall", "x"}, {"den", "wall"}}};
        Rig rig(model);
        openDialog(rig, "den");
        Rig::type("3");
        Rig::press(Qt::Key_Return);
        QCOMPARE(rig.problems(), QStringList());
        QVERIFY((rig.model().connections.back() == Connection{{"hall", "x"}, {"den4", "wall"}}));
        for (const NodeId id : rig.diagram().allNodes())
            QCOMPARE(rig.diagram().nodeIndex().within(rig.diagram().node(id).box()).size(), 1U);
    }
};

NOS_TEST(ReplicateTest)
#include "replicate_test.moc"
