#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/simulation/simulation_stage.h"
#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/view/canvas.h"
#include "widgets/simulation/run_heat_map.h"

#include <QComboBox>

using namespace nos;
using namespace nos::ui;
using test::SimulationStage;

namespace {

/// Counts modulo 3 by itself.
Model counter() {
    return {.types = {{.name = "Counter",
                       .variables = {{"x", Range{0, 2}}},
                       .initial = "x == 0",
                       .next = {{"x", "x == 2 ? 0 : x + 1"}}}},
            .systems = {{"a", "Counter"}, {"b", "Counter"}}};
}

} // namespace

class OpenLoopTest : public QObject {
    Q_OBJECT

private slots:
    void aNetworkWithNoControllerRuns() {
        SimulationStage stage(counter(), SimulationStage::Loop::Open);
        QVERIFY(stage.says("The network has no controller, so it runs open loop."));
        QCOMPARE(stage.titles(), QStringList({"a.x", "b.x"}));
        QVERIFY(stage.csv().find("4,1,1") != std::string::npos);
        stage.workspace.selection.select(Section::System, 1);
        QVERIFY(stage.settles());
        QCOMPARE(stage.titles(), QStringList({"b.x"}));
        QTest::keyClick(&stage.child<QComboBox>("simulationMode"), Qt::Key_Down);
        QVERIFY(stage.says("no controller to work against"));
    }

    void aHeatMapOfOneValueSpansThoseThatThereCouldBe() {
        Model model = counter();
        model.types[0].next = {{"x", "x"}};
        const Simulator simulator(compileOrThrow(model), {});
        const Span range = std::get<HeatLane>(heatLane(simulator.run(), {}, {0, 1}, {}).content).range;
        QCOMPARE(range.low, 0);
        QCOMPARE(range.high, 2);
    }

    void theCanvasShowsThePresentStates() {
        SimulationStage stage(counter(), SimulationStage::Loop::Open);
        QVERIFY(stage.click("showSidePanel"));
        QVERIFY(stage.click("stepBack"));
        const auto* canvas = stage.view.findChild<canvas::Canvas*>();
        QCOMPARE(canvas->marks().state(canvas->diagram().node(canvas->diagram().find("b"))), "2");
    }

    void theRunFollowsEdits() {
        SimulationStage stage(counter(), SimulationStage::Loop::Open);
        stage.workspace.selection.select(Section::System, 1);
        stage.workspace.document.remove<System>({0}, "Delete");
        QVERIFY(!stage.workspace.views.moment());
        QVERIFY(stage.settles());
        QCOMPARE(stage.titles(), QStringList({"b.x"}));

        stage.workspace.document.remove<Type>({0}, "Delete");
        QVERIFY(stage.says("The model has problems"));
        stage.workspace.document.reset({});
        QVERIFY(stage.says("Nothing to simulate yet"));
        QVERIFY(!stage.playback.run());
    }

    void theUserSetsTheControlsUntilTheyAreDesigned() {
        SimulationStage stage(makeExample("ring"), SimulationStage::Loop::Open);
        QVERIFY(stage.says("the controllers are not designed yet"));
        QCOMPARE(stage.timeline().lanes[1].note, "left free");
        QTest::keyClick(&stage.child<QComboBox>("simulationMode"), Qt::Key_End);
        QVERIFY(stage.says("Your choices at step 0") && stage.settles());
        auto* heater = test::findNamed<QComboBox>(stage.view, "room1.v");
        QVERIFY(heater);
        QTest::keyClick(heater, Qt::Key_End);
        QVERIFY(stage.click("takeStep") && stage.settles());
        QCOMPARE(valueText(stage.timeline().lanes[1], 0), "2");

        QTest::keyClick(&stage.child<QComboBox>("simulationMode"), Qt::Key_Home);
        QVERIFY(test::clickButton(stage.view, "Design"));
        QVERIFY(stage.says("Every controller has reached its goal by step 5."));
        QVERIFY(!test::findButton(stage.view, "Design"));
    }
};

NOS_TEST(OpenLoopTest)
#include "open_loop_test.moc"
