#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "core/io/result_file.h"
#include "tests/support/paths.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/staged_view.h"
#include "widgets/automaton/diagram_layout.h"
#include "widgets/automaton/diagram_view.h"
#include "widgets/controller/controller_view.h"
#include "widgets/controller/machine_diagram.h"
#include "widgets/controller/machine_table_model.h"

#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QPainterPathStroker>
#include <QTableView>

using namespace nos;
using namespace nos::ui;

namespace {

using ControllerStage = test::StagedView<ControllerView>;

/// Waits for the graph to show the state, and gives its place in the diagram.
std::size_t nodeOf(ControllerStage& stage, const QString& name) {
    const auto& graph = stage.child<DiagramView>("machineGraph");
    const auto find = [&] {
        return std::ranges::find_if(graph.diagram().states, [&](const DiagramState& state) {
            return state.caption.section(' ', 0, 0) == name;
        });
    };
    if (!test::waitUntil([&] { return !graph.isLayingOut() && find() != graph.diagram().states.end(); }))
        throw std::runtime_error("The graph does not show " + name.toStdString());
    return find() - graph.diagram().states.begin();
}

void clickState(ControllerStage& stage, const QString& name) {
    auto& graph = stage.child<DiagramView>("machineGraph");
    QTest::mouseClick(&graph, Qt::LeftButton, {}, graph.stateRect(nodeOf(stage, name)).center().toPoint());
}

QStringList rowTexts(const QAbstractItemModel& model, int row) {
    QStringList texts;
    for (int column = 0; column < model.columnCount(); ++column)
        texts << (row < 0 ? model.headerData(column, Qt::Horizontal) : model.index(row, column).data()).toString();
    return texts;
}

/// A tank that must be kept near its middle by a valve that sees its level.
Model tank() {
    Type type{.name = "Tank",
              .variables = {{"x", Range{0, 4}}},
              .initial = "x >= 1 && x <= 3",
              .inputs = {{"v", Range{-1, 1}}},
              .next = {{"x", "clamp(x + v + {-1, 0, 1}, 0, 4)"}}};
    return {.types = {type},
            .systems = {{"tank", "Tank"}},
            .controllers = {{.name = "valve",
                             .drives = {{Port{"tank", "v"}}},
                             .reads = {{"tank", "x"}},
                             .spec = "2+",
                             .accuracy = 1,
                             .objective = Objective::Always}}};
}

/// Its controller has to count 40 steps.
Model counter() {
    Model counting = tank();
    counting.types[0].next[0].formula = "x";
    counting.controllers[0].spec = "2{40}";
    counting.controllers[0].objective = Objective::Reach;
    return counting;
}

} // namespace

class ControllerViewTest : public QObject {
    Q_OBJECT

private slots:
    void aControllerWithNoMemoryIsOneTable() {
        ControllerStage stage(tank());
        QAbstractItemModel& table = *stage.child<QTableView>("machineTable").model();
        const QAbstractItemModelTester tester(&table);
        QVERIFY(test::clickButton(stage.view, "Design"));
        QVERIFY(stage.says("needs no memory"));
        QCOMPARE(table.rowCount(), 3);
        QCOMPARE(rowTexts(table, -1), QStringList({"tank.x", "Set v"}));
        QCOMPARE(rowTexts(table, 0), QStringList({"1", "1"}));
        QCOMPARE(rowTexts(table, 1), QStringList({"2", "0"}));
    }

    void cellsAreShownAsTheValuesThatTheyCover() {
        ControllerStage stage(makeExample("thermostats", 3));
        const QAbstractItemModel& table = *stage.child<QTableView>("machineTable").model();
        QVERIFY(test::clickButton(stage.view, "Design"));
        QVERIFY(stage.says("needs no memory"));
        QCOMPARE(rowTexts(table, -1), QStringList({"room1.T", "Set u"}));
        QVERIFY(rowTexts(table, 0).at(0).startsWith("19 to "));
        QCOMPARE(rowTexts(table, 0).at(1), "1");
    }

    void statesThatShareTheirArcsShareTheirRows() {
        const auto network = compileOrThrow(loadModel(test::dataPath("formats/nos-1-real.nos")).model);
        const auto result =
            std::make_shared<const Result>(loadResult(test::dataPath("formats/nos-result-1-real.json"), *network));
        const auto sheet = std::make_shared<const MachineSheet>(network, result, 0);
        MachineTableModel table(nullptr);
        table.setSheet(sheet);
        QCOMPARE(table.rowCount(), 3);
        QCOMPARE(rowTexts(table, 0), QStringList({"s0 and 1 like it", "1.9 to 2.1", "high", "s2", "0"}));
        QCOMPARE(table.rowOf(1), 0);
        table.setPresentState(1);
        QVERIFY(table.index(0, 0).data(Qt::BackgroundRole).isValid());

        const MachineDiagram drawn = machineDiagram(*sheet, 1);
        const auto labelOfArc = [&](std::uint32_t from, std::uint32_t to) {
            const auto found = std::ranges::find_if(drawn.diagram.arcs, [&](const DiagramArc& arc) {
                return drawn.states[arc.from] == from && drawn.states[arc.to] == to;
            });
            return found == drawn.diagram.arcs.end() ? QString() : found->label;
        };
        QCOMPARE(labelOfArc(1, 0), "same arcs as");
        QCOMPARE(labelOfArc(0, 2), "1.9 to 2.1 | high");
    }

    void aStateShowsWhatTheControllerKnows() {
        ControllerStage stage(makeExample("fox", 5));
        const QAbstractItemModelTester tester(stage.child<QTableView>("machineTable").model());
        QVERIFY(test::designAndWait(stage.workspace));
        clickState(stage, "s0");
        QVERIFY(stage.says("What it knows in s0"));
        QVERIFY(stage.says(": 1..5"));
        const Diagram& diagram = stage.child<DiagramView>("machineGraph").diagram();
        QVERIFY(diagram.states[nodeOf(stage, "s0")].isInitial);
        QCOMPARE(std::ranges::count(diagram.states, true, &DiagramState::isFinal), 1);
    }

    void aLargeMachineIsBrowsedByNeighbourhood() {
        ControllerStage stage(counter());
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(stage.says("The neighbourhood of s0"));
        const auto& graph = stage.child<DiagramView>("machineGraph");
        clickState(stage, "s5");
        QVERIFY(stage.says("The neighbourhood of s5"));
        nodeOf(stage, "s11");
        QVERIFY(graph.diagram().states.size() < 12);

        auto moment = std::make_shared<Moment>(Moment{30, {0}, {30}});
        stage.workspace.views.setMoment(moment);
        QCOMPARE(graph.diagram().states[nodeOf(stage, "s30")].emphasis, Emphasis::Current);

        QVERIFY(stage.click("wholeMachine"));
        QVERIFY(test::waitUntil([&] {
            return graph.diagram().states.size() == stage.workspace.session.result()->machines[0]->states.size();
        }));
    }

    void arrowKeysPickStatesAndEnterMovesTheNeighbourhood() {
        ControllerStage stage(counter());
        QVERIFY(test::designAndWait(stage.workspace));
        nodeOf(stage, "s3");
        auto& graph = stage.child<DiagramView>("machineGraph");
        for (int press = 0; press < 4; ++press)
            QTest::keyClick(&graph, Qt::Key_Right);
        QVERIFY(stage.says("What it knows in s3"));
        QVERIFY(stage.says("The neighbourhood of s0"));
        QTest::keyClick(&graph, Qt::Key_Return);
        QVERIFY(stage.says("The neighbourhood of s3"));
    }

    void noArcRunsThroughALabelOfTheRoversController() {
        const std::shared_ptr<const Network> network = compileOrThrow(makeExample("rover"));
        const MachineSheet sheet(network, std::make_shared<const Result>(design(*network, {})), 0);
        for (const std::optional<std::uint32_t> centre : {std::optional<std::uint32_t>(), {0}, {2}}) {
            const Diagram diagram = machineDiagram(sheet, centre).diagram;
            const DiagramGeometry geometry = layOut(diagram);
            for (std::size_t arc = 0; arc < diagram.arcs.size(); ++arc) {
                const QRectF text = geometry.arcs[arc].label.adjusted(4, 3, -4, -3);
                for (const ArcShape& other : geometry.arcs)
                    QVERIFY2(diagram.arcs[arc].label.isEmpty() ||
                                 !QPainterPathStroker().createStroke(other.path).intersects(text),
                             qPrintable(diagram.arcs[arc].label));
            }
        }
    }

    void thePickerAndTheSelectionFollowEachOther() {
        ControllerStage stage(makeExample("ring"));
        auto& picker = stage.child<QComboBox>("controllerPicker");
        const QAbstractItemModelTester tester(picker.model());
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(stage.says("Takes room1 through its specification within θ = 1, by step 5."));
        QTest::keyClick(&picker, Qt::Key_Down);
        QVERIFY(stage.workspace.selection.contains(Section::Controller, 1));
        stage.workspace.selection.select(Section::System, 4);
        QCOMPARE(picker.currentText(), "heater5");
        QVERIFY(stage.says("Takes room5"));

        std::optional<GoalId> exported;
        connect(&stage.workspace.views, &ViewState::exportRequested, this,
                [&](std::optional<GoalId> goal) { exported = goal; });
        QVERIFY(stage.click("exportController"));
        QCOMPARE(exported, 4U);
    }

    void withNoControllerItLeadsToLevels() {
        ControllerStage stage(makeExample("ring-no-contracts"));
        stage.workspace.session.setOptions({.maxLevel = 0});
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(stage.says("No controller was found for heater1"));
        std::optional<View> asked;
        connect(&stage.workspace.views, &ViewState::viewRequested, this, [&](View view) { asked = view; });
        QVERIFY(test::clickButton(stage.view, "Go to Levels"));
        QVERIFY(asked == View::Levels);
        QVERIFY(stage.view.figure().size.isEmpty());
    }
};

NOS_TEST(ControllerViewTest)
#include "controller_view_test.moc"
