#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/simulation/simulation_stage.h"
#include "widgets/charts/plane_view.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QListView>
#include <QMenu>
#include <QSlider>
#include <QTemporaryDir>

using namespace nos;
using namespace nos::ui;

using test::SimulationStage;

class SimulationViewTest : public QObject {
    Q_OBJECT

private slots:
    void stepsAndScrubbingMoveTheMoment() {
        SimulationStage stage(makeExample("ring"));
        QCOMPARE(stage.titles(), QStringList({"room1.x", "room1.v", "8 systems: x"}));
        const auto& moment = stage.workspace.views.moment();
        QCOMPARE(moment->step, 5U);
        QVERIFY(stage.click("stepBack"));
        QCOMPARE(moment->step, 4U);
        auto& charts = stage.child<TimelineView>("runTimeline");
        QTest::mouseClick(charts.viewport(), Qt::LeftButton, {}, charts.pointOf(0, 1));
        charts.setFocus();
        QTest::keyClick(&charts, Qt::Key_Right);
        QCOMPARE(moment->step, 2U);
        QCOMPARE(moment->states[0], stage.playback.run()->state(2, 0));
        QCOMPARE(stage.playback.run()->machineState(2, 0), moment->machineStates[0]);
        QTest::keyClick(&stage.child<QSlider>("stepSlider"), Qt::Key_Home);
        QCOMPARE(moment->step, 0U);

        QTest::keyClick(&stage.child<QComboBox>("playSpeed"), Qt::Key_End);
        QVERIFY(stage.click("playPause"));
        QVERIFY(stage.playback.isPlaying());
        QVERIFY(test::waitUntil([&] { return !stage.playback.isPlaying(); }));
        QCOMPARE(moment->step, 5U);
    }

    void aSeedGivesTheSameRunAndTheWorstCaseStaysInTheBand() {
        SimulationStage stage(makeExample("offices", 4));
        const std::string first = stage.csv();
        QVERIFY(stage.click("newRun"));
        QVERIFY(stage.settles());
        QVERIFY(stage.csv() != first);
        stage.type("simulationSeed", "1");
        QVERIFY(stage.settles());
        QCOMPARE(stage.csv(), first);
        QVERIFY(stage.click("stepForward"));
        QVERIFY(stage.says("Step 31 of 31"));

        QTest::keyClick(&stage.child<QComboBox>("simulationMode"), Qt::Key_Down);
        QVERIFY(stage.says("Worst case for heater1. Every plant is on track"));
        stage.workspace.selection.set({.systems = {1, 2}}, EntryRef{Section::System, 2});
        QVERIFY(stage.says("Worst case for heater3. Every plant is on track"));
        QVERIFY(stage.settles());
        QCOMPARE(stage.titles().mid(0, 4), QStringList({"room3.x", "room3.v", "room2.x", "room2.v"}));
    }

    void theUserChoosesByHand() {
        SimulationStage stage(makeExample("offices", 4));
        QTest::keyClick(&stage.child<QComboBox>("simulationMode"), Qt::Key_End);
        QVERIFY(stage.settles());
        for (const Qt::Key key : {Qt::Key_Home, Qt::Key_End}) {
            QVERIFY(stage.says("Your choices at step 0"));
            auto* list = test::findNamed<QComboBox>(stage.view, "room1 goes to");
            QVERIFY(list);
            QTest::keyClick(list, key);
            const QString chosen = list->currentText();
            QVERIFY(stage.click("takeStep"));
            QVERIFY(stage.settles());
            QCOMPARE(stage.playback.lastStep(), 1U);
            QCOMPARE(valueText(stage.timeline().lanes[0], 1), chosen);
            QVERIFY(stage.click("stepBack"));
            QVERIFY(stage.settles());
        }
    }

    void systemsArePickedAndTheEnvelopeHoldsTheRun() {
        SimulationStage stage(makeExample("offices", 4));
        auto& list = stage.child<QListView>("chartedSystems");
        const QAbstractItemModelTester tester(list.model());
        QTimer::singleShot(0, this, [&] {
            QTest::keyClicks(&stage.child<QLineEdit>("chartedSystemsFilter"), "M3");
            QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualRect(list.model()->index(0, 0)).center());
            list.window()->close();
        });
        QVERIFY(stage.click("pickSystems"));
        QVERIFY(stage.click("showHeatMap"));
        QVERIFY(stage.click("showEnvelopes"));
        QVERIFY(stage.settles());
        QCOMPARE(stage.titles(), QStringList({"room1.x", "room1.v", "room3.x", "room3.v"}));
        const auto& room = std::get<NumberLane>(stage.timeline().lanes[2].content);
        QCOMPARE(room.envelope.size(), room.values.size());
        QVERIFY(room.envelope[1].length() > 0);
        for (std::size_t step = 0; step < room.values.size(); ++step)
            QVERIFY(room.envelope[step].low <= room.values[step] && room.values[step] <= room.envelope[step].high);
    }

    void theWorstCaseFollowsAControllerThatIsPickedElsewhere() {
        SimulationStage stage(makeExample("offices", 4));
        QTest::keyClick(&stage.child<QComboBox>("simulationMode"), Qt::Key_Down);
        QVERIFY(stage.says("Worst case for heater1."));
        stage.view.hide();
        stage.workspace.views.focusGoal(1);
        stage.view.show();
        QVERIFY(stage.says("Worst case for heater2."));
    }

    void theFirstRunIsLongEnoughToReachTheGoal() {
        SimulationStage stage(makeExample("cerny", 7));
        QVERIFY(stage.says("The controller has reached its goal"));
        QVERIFY(stage.playback.lastStep() > Playback::usualSteps);
        QCOMPARE(stage.child<QSpinBox>("simulationSteps").value(), stage.playback.settings().steps);
        stage.type("simulationSteps", "10");
        QVERIFY(test::designAndWait(stage.workspace) && stage.settles());
        QCOMPARE(stage.playback.lastStep(), 10U);
    }

    void theChartsKeepTheKeysThroughANewDesign() {
        SimulationStage stage(makeExample("ring"));
        stage.view.setFocus();
        QVERIFY(test::designAndWait(stage.workspace) && stage.settles());
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Home);
        QCOMPARE(stage.playback.present(), 0U);
    }

    void theToolsAreReachedByTab() {
        SimulationStage stage(makeExample("offices", 4));
        stage.view.setFocus();
        QStringList reached;
        for (int press = 0; press < 20; ++press) {
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
            if (const auto* button = qobject_cast<QToolButton*>(QApplication::focusWidget()))
                reached << button->text();
        }
        for (const char* tool : {"New run", "Systems", "Envelope", "Heat map", "Side panel"})
            QVERIFY2(reached.contains(tool), qPrintable(reached.join(", ")));
    }

    void onePlantAmongThousandsThatLeavesItsBandIsMarked() {
        constexpr SystemId culprit = 1234;
        SimulationStage stage(makeExample("ring", 2000));
        Simulator simulator(stage.workspace.session.network(), *stage.workspace.session.result());
        std::vector<std::vector<Choice>> script(3);
        script[2] = {{Choice::Kind::Next, culprit, 0, 0}};
        simulator.replay(script);
        stage.playback.open(std::make_shared<const Run>(simulator.run()));
        QVERIFY(stage.settles());
        const Lane& lane = stage.timeline().lanes.back();
        QCOMPARE(lane.note, "room1235 leaves its band at step 2");
        const auto& heat = std::get<HeatLane>(lane.content);
        const HeatCell cell = (*heat.cells)[culprit * heat.height / 2000 * heat.width + 2];
        QCOMPARE(cell.row, culprit);
        QCOMPARE(cell.value, 15.0F);
    }

    void aDoubleClickOnTheHeatMapChartsThatPlant() {
        SimulationStage stage(makeExample("offices", 5));
        auto& charts = stage.child<TimelineView>("runTimeline");
        QTest::mouseDClick(charts.viewport(), Qt::LeftButton, {}, charts.pointOf(2, 4) + QPoint(0, 10));
        QVERIFY(stage.settles());
        QVERIFY(stage.workspace.selection.contains(Section::System, 2));
        QCOMPARE(stage.titles().front(), "room3.x");
    }

    void theRoverKeepsOutOfTheWallOnItsPlane() {
        SimulationStage stage(makeExample("rover", 7));
        const auto& view = stage.child<PlaneView>("planeView");
        QVERIFY(view.isVisible());
        const Plane& plane = view.plane();
        QCOMPARE(plane.path.size(), 31U);
        QCOMPARE(plane.waypoints.size(), 2U);
        QCOMPARE(plane.forbidden, (std::vector<QRectF>{{2.5, -0.5, 1, 3}}));
        for (const QPointF point : plane.path)
            QVERIFY(!plane.forbidden[0].contains(point));
    }

    void aFailedRunOpensAtItsEnd() {
        SimulationStage stage(makeExample("offices", 4));
        Simulator simulator(stage.workspace.session.network(), *stage.workspace.session.result());
        std::vector<std::vector<Choice>> script(3);
        script[2] = {{Choice::Kind::Next, 0, 0, 0}};
        stage.workspace.views.focusGoal(2);
        simulator.replay(script);
        stage.workspace.views.openRun(std::make_shared<const Run>(simulator.run()));
        QVERIFY(stage.says(QString::fromStdString(simulator.run().ending().text)));
        QVERIFY(stage.settles());
        QCOMPARE(stage.workspace.views.moment()->step, 2U);
        QCOMPARE(stage.timeline().lanes[0].title, "room1.x");
        QCOMPARE(stage.timeline().lanes[0].offTrackStep, 2U);
    }

    void aLongRunGrowsInTheBackgroundAndStops() {
        SimulationStage stage(makeExample("offices", 8));
        stage.type("simulationSteps", "1000000");
        QVERIFY(test::waitUntil([&] { return stage.timeline().length > 31; }));
        QVERIFY(stage.click("stopSimulating"));
        QVERIFY(stage.settles());
        QVERIFY(stage.playback.lastStep() < 1'000'000);
        QCOMPARE(stage.timeline().length, stage.playback.run()->length());
        QVERIFY(stage.says("You stopped it."));
    }

    void theRunAndItsChartsAreSaved() {
        SimulationStage stage(makeExample("microgrid"));
        const QTemporaryDir folder;
        for (const auto& [text, name] :
             {std::pair("Save the run as CSV…", "run.csv"), {"Save the charts as a picture…", "run.pdf"}}) {
            const test::DialogAnswer answer(test::choosingFile(folder.filePath(name)));
            test::findAction(stage.view, text)->trigger();
        }
        QVERIFY(stage.settles());
        QFile csv(folder.filePath("run.csv"));
        QVERIFY(csv.open(QIODevice::ReadOnly));
        QCOMPARE(csv.readAll().toStdString(), stage.csv());
        QVERIFY(QFileInfo(folder.filePath("run.pdf")).size() > 1000);
    }
};

NOS_TEST(SimulationViewTest)
#include "simulation_view_test.moc"
