#include "tests/support/suites.h"
#include "tests/widgets/tables/table_stage.h"
#include "widgets/edits/type_edits.h"

#include <QSignalSpy>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class TransitionTableTest : public QObject {
    Q_OBJECT

    using Mark = Cell::Mark;
    using States = std::vector<StateLiteral>;

    /// Rows: x, u, next x, from.
    static Model counter(const std::string& formula = "min(x + u, 3)") {
        Type type{.name = "Counter",
                  .variables = {{"x", Range{0, 3}}},
                  .initial = States{{0.0}},
                  .inputs = {{"u", Range{0, 1}}}};
        if (!formula.empty())
            type.next = {{"x", formula}};
        return {.types = {type}, .systems = {{"c", "Counter"}}};
    }

private slots:
    void typingOverTheFormulaAddsARowAndDeleteTakesItOut() {
        TableStage stage(counter());
        QCOMPARE(stage.rows(), 8);
        QCOMPARE(stage.rowText(3), "1 1 2 formula");
        QCOMPARE(stage.cell(3, 2).mark, Mark::Computed);
        stage.clickCell(3, 2);
        typeKeys("0|3\n");
        QCOMPARE(stage.rowText(3), "1 1 0 | 3 written row 1");
        QCOMPARE(stage.cell(3, 2).mark, Mark::Typed);
        QCOMPARE(stage.sheet().current(), QPoint(2, 4));
        stage.clickCell(3, 0);
        typeKeys("1\n");
        QCOMPARE(stage.type().table, (std::vector<TableRow>{{{{"x", {1.0}}, {"u", {1.0}}}, {{1.0}}}}));
        stage.clickCell(3, 2);
        pressKey(Qt::Key_Delete);
        QCOMPARE(stage.rowText(3), "1 1 2 formula");
        QCOMPARE(stage.steps(), 3);
        stage.workspace.document.undo();
        QCOMPARE(stage.cell(3, 2).text, "1");
    }

    void aRowLeavesANewVariableToItsFormula() {
        using Next = std::vector<NextState>;
        Model model = counter();
        model.types[0].table = {{{{"x", {0.0}}, {"u", {0.0}}}, {{3.0}}}};
        TableStage stage(model);
        addPart(stage.workspace.document, 0, TypePart::Variable);
        QCOMPARE(stage.rowText(2), "0 1 0 <3, 1> written row 1, and the formula for y");
        stage.clickCell(2, 3);
        pressKey(Qt::Key_F2);
        QCOMPARE(stage.sheet().findChild<QLineEdit*>()->text(), "<3, formula>");
        typeKeys("2, formula\n");
        stage.settle();
        typeKeys("formula\n");
        QCOMPARE(stage.type().table.size(), 2U);
        QCOMPARE(stage.type().table[0].next, (Next{{2.0, std::nullopt}}));

        stage.clickCell(-1, -1);
        pressKey(Qt::Key_C, Qt::ControlModifier);
        pressKey(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(stage.steps(), 2);
        stage.paste("3\t0\t1\t\t1\n");
        QCOMPARE(stage.type().table.back().next, (Next{{std::nullopt, 1.0}}));
        QCOMPARE(stage.cell(13, 3).text, "<3, 1>");

        QVERIFY(stage.click("writtenRowsTab"));
        swapParts(stage.workspace.document, 0, TypePart::Variable, 0, 1);
        QCOMPARE(stage.rowText(1), "* 0 0 <formula, 3>");
        removePart(stage.workspace.document, 0, TypePart::Variable, 0);
        QCOMPARE(stage.rowText(1), "0 0 3");
        QCOMPARE(stage.rowText(2), "3 1 formula");
    }

    void remarksNeverCoverAKey() {
        TableStage stage(caseModel("examples/ring-3"));
        SheetView& sheet = stage.sheet();
        stage.clickCell(0, 0);
        const int spare = sheet.viewport()->width() - sheet.cellRect(0, 4).right();
        sheet.setFixedWidth(sheet.width() - spare + 20);
        stage.clickCell(0, 3);
        QCOMPARE(sheet.current(), QPoint(3, 0));
        QVERIFY(sheet.cellRect(0, 3).right() < sheet.cellRect(0, 4).left());
        QVERIFY(sheet.cellRect(0, 4).right() < sheet.viewport()->width());
        pressKey(Qt::Key_Right);
        pressKey(Qt::Key_Right);
        QCOMPARE(sheet.cellRect(0, 5).right(), sheet.viewport()->width() - 1);
    }

    void whatChangesNothingIsNoStep() {
        TableStage stage(counter());
        stage.clickCell(0, 2);
        typeKeys("\n\n1\n");
        pressKey(Qt::Key_Delete);
        typeKeys("3");
        pressKey(Qt::Key_Escape);
        QCOMPARE(stage.steps(), 0);
    }

    void typingSurvivesARefreshAndIsCommittedOnRequest() {
        TableStage stage(counter());
        stage.clickCell(0, 2);
        typeKeys("2");
        stage.workspace.document.append<Constant>({{"k", 1.0}}, "Add");
        stage.settle();
        typeKeys("|3");
        stage.workspace.document.commitPendingEdits();
        QCOMPARE(stage.cell(0, 2).text, "2 | 3");
    }

    void refusedTextStaysInTheEditor() {
        TableStage stage(counter());
        stage.clickCell(0, 2);
        typeKeys("<1, 2>\n");
        QVERIFY(stage.sheet().isEditing());
        QVERIFY(stage.refusal().contains("Type the next value"));
        QCOMPARE(stage.steps(), 0);
    }

    void refusedTextWaitsInItsCellAsADraft() {
        Model model = counter();
        model.lookups = {{"f", {"k"}, {{0.0, 0.0}}}};
        TableStage stage(model);
        const QSignalSpy told(&stage.workspace.views, &ViewState::told);
        stage.clickCell(-1, 0);
        QVERIFY(pick("2"));
        stage.clickCell(1, 2);
        typeKeys("1 | '3");
        stage.workspace.selection.select(Section::Lookup, 0);
        QVERIFY(told.value(0).value(0).toString().contains("never closed"));
        QCOMPARE(stage.rowText(0), "0 0");

        stage.workspace.selection.select(Section::Type, 0);
        QCOMPARE(stage.cell(5, 2).mark, Mark::Draft);
        QCOMPARE(stage.rowText(5), "2 1 1 | '3 formula");
        QCOMPARE(stage.cell(1, 2).mark, Mark::Computed);
        stage.clickCell(5, 2);
        QVERIFY(stage.refusal().contains("never closed"));
        pressKey(Qt::Key_Return);
        pressKey(Qt::Key_End);
        typeKeys("\b\b0\n");
        QCOMPARE(stage.cell(5, 2).text, "0 | 1");
        QCOMPARE(stage.refusal(), "");
        stage.workspace.document.undo();
        QCOMPARE(stage.cell(5, 2).mark, Mark::Computed);
    }

    void aComplaintDoesNotCoverItsCell() {
        TableStage stage(caseModel("examples/ring-3"));
        stage.clickCell(0, 4);
        pressKey(Qt::Key_PageDown);
        const int height = stage.sheet().height();
        typeKeys("<1\n");
        QVERIFY(waitUntil([&] { return stage.sheet().height() < height; }));
        QVERIFY(stage.sheet().viewport()->rect().contains(stage.sheet().cellRect(stage.sheet().current().y(), 4)));
    }

    void aClickElsewhereLeavesADraftAndEscapeDropsIt() {
        TableStage stage(counter());
        stage.clickCell(0, 2);
        typeKeys("<1");
        stage.clickCell(3, 2);
        QCOMPARE(stage.sheet().current(), QPoint(2, 3));
        QCOMPARE(stage.refusal(), "");
        QVERIFY(stage.click("heatMapTab"));
        QCOMPARE(stage.cell(0, 0).text, "<1");
        stage.clickCell(0, 0);
        pressKey(Qt::Key_Escape);
        QCOMPARE(stage.cell(0, 0).text, "0");
        QCOMPARE(stage.refusal(), "");
        QCOMPARE(stage.steps(), 0);
    }

    void aTypedCellGoesAheadOfAWiderRow() {
        Model model = counter();
        model.types[0].table = {{{{"x", {3.0}}}, {{3.0}}}, {{{"u", {0.0}}}, {{0.0}}}};
        TableStage stage(model);
        stage.clickCell(2, 2);
        pressKey(Qt::Key_Delete);
        QVERIFY(stage.refusal().contains("written row 2"));
        typeKeys("2\n");
        QCOMPARE(stage.rowText(2), "1 0 2 written row 2");
        QCOMPARE(stage.rowText(4), "2 0 0 written row 3");
    }

    void gapsAndValuesOutOfRangeAreMarked() {
        TableStage overflowing(counter("x + u"));
        QCOMPARE(overflowing.cell(7, 2).mark, Mark::Fault);
        QCOMPARE(overflowing.cell(7, 2).text, "4");
        overflowing.clickCell(-1, 3);
        QVERIFY(pick("faults"));
        QVERIFY(overflowing.says("1 of 8 rows"));
        overflowing.clickCell(0, 2);
        typeKeys("3\n");
        QVERIFY(overflowing.says("0 of 8 rows"));

        TableStage bare(counter(""));
        QCOMPARE(bare.cell(0, 2).mark, Mark::Gap);
        bare.clickCell(0, 2);
        typeKeys("9\n");
        QCOMPARE(bare.cell(0, 2).mark, Mark::Fault);
        QCOMPARE(bare.cell(0, 2).text, "9");
    }

    void filtersNarrowTheRowsAndWhatIsReset() {
        TableStage stage(counter());
        stage.clickCell(0, 2);
        stage.clickCell(7, 2, Qt::ShiftModifier);
        stage.paste("0");
        QCOMPARE(stage.type().table.size(), 7U);
        stage.clickCell(-1, 0);
        QVERIFY(pick("1..2"));
        stage.clickCell(-1, 1);
        QVERIFY(pick("1"));
        QCOMPARE(stage.rows(), 2);
        QVERIFY(stage.rowText(1).startsWith("2 1 0"));
        stage.clickCell(-1, -1);
        QVERIFY(stage.click("resetToFormula"));
        QCOMPARE(stage.type().table.size(), 5U);
        QVERIFY(stage.click("clearFilters"));
        QCOMPARE(stage.rows(), 8);
    }

    void aRangeGoesToASpreadsheetAndBack() {
        TableStage stage(counter());
        stage.clickCell(0, 0);
        stage.clickCell(1, 2, Qt::ShiftModifier);
        pressKey(Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QGuiApplication::clipboard()->text(), "0\t0\t0\n0\t1\t1\n");
        pressKey(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(stage.steps(), 0);

        stage.paste("U\tX\tnext x\r\n1\t2\t0\r\n1\t2\t1,0\r\n0\t0\t0\r\n");
        QCOMPARE(stage.refusal(), "");
        QCOMPARE(stage.type().table, (std::vector<TableRow>{{{{"x", {2.0}}, {"u", {1.0}}}, {{0.0}, {1.0}}}}));
        stage.clickCell(0, 2);
        stage.paste("3\n\n2\n");
        QCOMPARE(stage.cell(0, 2).text + stage.cell(1, 2).text + stage.cell(2, 2).text, "312");
        QCOMPARE(stage.steps(), 2);
    }

    void aBadPasteChangesNothingAndSaysWhere() {
        TableStage stage(counter());
        stage.clickCell(0, 0);
        stage.paste("0\t0\t3\n7\t0\t3\n");
        QVERIFY2(stage.refusal().contains("Row 2, column 1"), qPrintable(stage.refusal()));
        stage.clickCell(7, 2);
        stage.paste("1\n2\n");
        QVERIFY(stage.refusal().contains("room for 1"));
        QCOMPARE(stage.steps(), 0);
    }

    void statesOfSeveralVariablesPasteFromAColumnEach() {
        TableStage stage(caseModel("examples/rover-7"));
        stage.clickCell(0, 5);
        stage.paste("1\t2\n3\t4\n");
        QCOMPARE(stage.cell(1, 5).text, "<3, 4>");
        stage.clickCell(0, 5);
        stage.clickCell(1, 5, Qt::ShiftModifier);
        pressKey(Qt::Key_C, Qt::ControlModifier);
        stage.clickCell(2, 5);
        pressKey(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(stage.cell(2, 5).text + stage.cell(3, 5).text, "<1, 2><3, 4>");
    }

    void aCopiedSymbolIsNoSpreadsheetFormula() {
        Model model = counter("x");
        model.types[0].variables[0].values = std::vector<Value>{"=cmd", "b"};
        TableStage stage(model);
        stage.clickCell(0, 2);
        pressKey(Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QGuiApplication::clipboard()->text(), "'=cmd\n");
        stage.clickCell(2, 2);
        pressKey(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(stage.type().table.at(0).next, nextStatesOf(States{{"=cmd"}}));
    }

    void eightyInputsDoNotBreakIt() {
        Model model = counter("i0");
        model.types[0].inputs.clear();
        for (int input = 0; input < 80; ++input)
            model.types[0].inputs.push_back({"i" + std::to_string(input), Range{0, 1}});
        TableStage stage(model);
        QCOMPARE(stage.rows(), SheetModel::mostRows);
        QVERIFY(stage.says("4.8 × 10^24"));
        stage.clickCell(-1, 1);
        QVERIFY(pick("1"));
        stage.clickCell(0, 81);
        pressKey(Qt::Key_Down, Qt::ControlModifier);
        QVERIFY(stage.sheet().viewport()->rect().contains(stage.sheet().cellRect(SheetModel::mostRows - 1, 81)));
        QCOMPARE(stage.cell(SheetModel::mostRows - 1, 81).text, "1");
        typeKeys("3\n");
        QCOMPARE(stage.cell(SheetModel::mostRows - 1, 81).text, "3");
        pressKey(Qt::Key_A, Qt::ControlModifier);
        pressKey(Qt::Key_C, Qt::ControlModifier);
        QVERIFY(stage.refusal().contains("limit"));
        pressKey(Qt::Key_Delete);
        QVERIFY(stage.type().table.empty());
        QVERIFY(stage.click("heatMapTab"));
        QCOMPARE(stage.rowText(0), "0 1");
        QVERIFY(stage.click("diagramTab"));
        QVERIFY(stage.says("Too large to draw"));
    }

    void aSlowFormulaIsWorkedOutInTheBackground() {
        TableStage stage(counter("min({0..100000} + x, 0) + u"));
        QVERIFY(stage.view.findChild<TableSource*>()->isSlow());
        QVERIFY(waitUntil([&] { return stage.cell(7, 2).text == "1"; }));
    }

    void theHeatMapShowsAndEditsTwoChosenColumns() {
        TableStage stage(caseModel("examples/ring-3"));
        QVERIFY(stage.click("heatMapTab"));
        QVERIFY(stage.click("heatMapFixed2") && pick("19"));
        QVERIFY(stage.click("heatMapFixed3") && pick("19"));
        QCOMPARE(stage.rowText(4), "18 19 20");
        QVERIFY(stage.cell(4, 0).heat < stage.cell(4, 2).heat);
        stage.clickCell(4, 1);
        typeKeys("22\n");
        QCOMPARE(
            stage.type().table,
            (std::vector<TableRow>{{{{"x", {19.0}}, {"v", {1.0}}, {"left", {19.0}}, {"right", {19.0}}}, {{22.0}}}}));
        QVERIFY(stage.click("heatMapRows") && pick("v"));
        QCOMPARE(stage.rows(), 3);
        QCOMPARE(stage.cell(1, 4).mark, Mark::Typed);
    }

    void aHeatMapPaintsOnlyTheVariableThatItColours() {
        TableStage stage(caseModel("examples/rover-7"));
        QVERIFY(stage.click("heatMapTab"));
        QCOMPARE(stage.cell(2, 5).paintedText(), "2");
        QVERIFY(stage.click("heatMapColour") && pick("next y"));
        QCOMPARE(stage.cell(2, 5).paintedText(), "5");
        QCOMPARE(stage.cell(2, 5).content(), "<2, 5>");
        stage.clickCell(2, 5);
        typeKeys("<2, 5> | <3, 4> | <4, 4>");
        QVERIFY(QApplication::focusWidget()->width() > 2 * stage.sheet().cellRect(2, 5).width());
        typeKeys("\n");
        QCOMPARE(stage.cell(2, 5).paintedText(), "4 | 5");
    }

    void writtenRowsTakeWildcardsListsAndAnotherOrder() {
        TableStage stage(counter());
        QVERIFY(stage.click("writtenRowsTab"));
        stage.clickCell(0, 0);
        typeKeys("0..2\t\t3\t*\t1\t0, 1\n");
        QCOMPARE(stage.rowText(0), "0 | 1 | 2 * 3");
        QCOMPARE(stage.rowText(1), "* 1 0 | 1");
        stage.clickCell(1, -1);
        pressKey(Qt::Key_Up, Qt::AltModifier);
        QCOMPARE(stage.type().table.at(0), (TableRow{{{"u", {1.0}}}, {{0.0}, {1.0}}}));
        stage.clickCell(1, 0);
        pressKey(Qt::Key_Delete);
        QCOMPARE(stage.rowText(1), "* * 3");
        QVERIFY(stage.click("removeRows"));
        QCOMPARE(stage.type().table.size(), 1U);
    }
};

NOS_TEST(TransitionTableTest)
#include "transition_table_test.moc"
