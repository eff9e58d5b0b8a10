#include "tests/support/suites.h"
#include "tests/widgets/support/random_edits.h"
#include "tests/widgets/tables/table_stage.h"
#include "widgets/automaton/diagram_view.h"
#include "widgets/fields/pick_button.h"
#include "widgets/fields/segments.h"
#include "widgets/fields/value_text.h"

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class TablePanelTest : public QObject {
    Q_OBJECT

    static void revealFirstProblem(TableStage& stage) {
        QVERIFY(waitUntil([&] { return stage.workspace.validation.isCurrent(); }));
        stage.workspace.selection.reveal(stage.workspace.validation.problems().at(0).place);
    }

private slots:
    void itFollowsTheSelection() {
        TableStage stage(caseModel("examples/rover-7"));
        const auto& subject = stage.child<PickButton>("tableSubject");
        stage.workspace.selection.select(Section::System, 1);
        QCOMPARE(subject.current(), "Wind");
        QCOMPARE(stage.cell(1, 1).text, "still | rising");
        stage.workspace.selection.select(Section::Controller, 0);
        QCOMPARE(subject.current(), "Rover");
        QVERIFY(stage.click("tableSubject") && pick("Wind"));
        stage.workspace.document.remove<Type>({1}, "Remove");
        QCOMPARE(subject.current(), "Rover");
        stage.workspace.document.reset({});
        QVERIFY(stage.says("Add a system"));
    }

    void aProblemLeadsToItsRow() {
        Model model = caseModel("examples/rover-7");
        model.types[1].table[2].next = {nextStateOf({"west"})};
        TableStage stage(model);
        revealFirstProblem(stage);
        QCOMPARE(stage.view.currentPage()->objectName(), "writtenRows");
        QCOMPARE(stage.sheet().current().y(), 2);
        QCOMPARE(stage.cell(2, 1).mark, Cell::Mark::Fault);
        QVERIFY(stage.refusal().contains("west"));
        pressKey(Qt::Key_Up);
        QCOMPARE(stage.refusal(), "");
    }

    void aGapLeadsToTheRowsThatAreMissing() {
        TableStage stage(caseModel("refused/table-has-a-gap"));
        revealFirstProblem(stage);
        QVERIFY(stage.says(" of "));
        QCOMPARE(stage.cell(0, stage.sheet().model().firstPinnedColumn()).mark, Cell::Mark::Gap);
    }

    void aSmallTypeIsDrawn() {
        TableStage stage(caseModel("rules/distance-table"));
        QVERIFY(stage.click("diagramTab"));
        const Diagram& diagram = stage.child<DiagramView>("stateDiagram").diagram();
        QVERIFY(waitUntil([&] { return diagram.states.size() == 3; }));
        QVERIFY(diagram.states[0].isInitial && !diagram.states[1].isInitial);
        QCOMPARE(diagram.arcs.size(), 6U);
        QCOMPARE(diagram.arcs[1].label, "up");
    }

    void everyPageKeepsUpWithRandomEdits() {
        TableStage stage(caseModel("examples/ring-3"));
        Document& document = stage.workspace.document;
        RandomEditor editor(document, 7);
        const auto& source = *stage.view.findChild<TableSource*>();
        int compared = 0;
        for (int round = 0; round < 300; ++round) {
            editor.below(4) == 0 ? document.undo() : editor.edit();
            const Section section = editor.below(3) == 0 ? Section::Lookup : Section::Type;
            if (editor.below(3) == 0)
                stage.workspace.selection.select(section, editor.below(entryCount(document.model(), section)));
            if (QAbstractButton* tab = stage.view.findChild<Segments*>()->button(static_cast<int>(editor.below(9)));
                tab->isVisible())
                QTest::mouseClick(tab, Qt::LeftButton);
            stage.view.repaint();
            stage.settle();
            if (!source.compiled() || stage.view.currentPage()->objectName() != "transitions")
                continue;
            std::vector<Problem> problems;
            const auto type = compileType(document.model(), source.subject()->index, problems);
            const TransitionEntry first = type->inspect(0, std::vector<ValueIndex>(type->inputs().size()));
            if (!first.fault.empty() || type->abstraction())
                continue;
            QCOMPARE(stage.cell(0, stage.sheet().model().firstPinnedColumn()).text.toStdString(),
                     statesText(first.next, Spelling::Cell));
            ++compared;
        }
        QVERIFY(compared > 5);
    }
};

NOS_TEST(TablePanelTest)
#include "table_panel_test.moc"
