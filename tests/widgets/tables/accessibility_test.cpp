#include "tests/support/suites.h"
#include "tests/widgets/tables/table_stage.h"

#include <QAccessible>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class AccessibilityTest : public QObject {
    Q_OBJECT

private slots:
    void aScreenReaderReachesEveryCellWithItsTitles() {
        TableStage stage(caseModel("examples/ring-3"));
        QAccessibleInterface* sheet = QAccessible::queryAccessibleInterface(&stage.sheet());
        QCOMPARE(sheet->role(), QAccessible::Table);
        QAccessibleTableInterface* table = sheet->tableInterface();
        QCOMPARE(table->rowCount(), 8 * 3 * 8 * 8);
        QCOMPARE(table->columnCount(), 6);
        QVERIFY(!table->cellAt(table->rowCount(), 0));

        QAccessibleInterface* last = table->cellAt(table->rowCount() - 1, 4);
        QCOMPARE(last->text(QAccessible::Name), "22");
        QCOMPARE(last->text(QAccessible::Description), "x = 22, v = 2, left = 22, right = 22\ncomputed");
        QCOMPARE(last->tableCellInterface()->columnHeaderCells().at(0)->text(QAccessible::Name), "next x");
        QCOMPARE(last->tableCellInterface()->rowHeaderCells().at(0)->text(QAccessible::Name), "1,536");
        QVERIFY(last->state().offscreen && last->state().editable);

        stage.clickCell(0, 4);
        pressKey(Qt::Key_Down, Qt::ControlModifier);
        QCOMPARE(sheet->focusChild(), last);
        QVERIFY(!last->state().offscreen && last->state().focused);
        QCOMPARE(sheet->childAt(last->rect().center().x(), last->rect().center().y()), last);
        pressKey(Qt::Key_Up, Qt::ShiftModifier);
        QCOMPARE(table->selectedCells().size(), 2);

        QVERIFY(table->selectRow(3));
        QCOMPARE(table->selectedRows(), QList{3});
        stage.workspace.document.reset({});
        QVERIFY(!last->isValid());
        QCOMPARE(last->text(QAccessible::Name), "");
    }

    void itsChildrenAreTheRowsInSight() {
        TableStage stage(caseModel("examples/ring-3"));
        stage.clickCell(0, 4);
        pressKey(Qt::Key_PageDown);
        QAccessibleInterface* sheet = QAccessible::queryAccessibleInterface(&stage.sheet());
        QVERIFY(sheet->childCount() > 50 && sheet->childCount() < 500);
        for (int index = 0; index < sheet->childCount(); ++index) {
            QCOMPARE(sheet->indexOfChild(sheet->child(index)), index);
            QCOMPARE(sheet->child(index)->parent(), sheet);
        }
        QCOMPARE(sheet->child(1)->role(), QAccessible::ColumnHeader);
        QCOMPARE(sheet->indexOfChild(sheet->tableInterface()->cellAt(0, 0)), -1);
    }

    void everyControlHasAName() {
        TableStage stage(caseModel("examples/rover-7"));
        for (const char* tab : {"transitionsTab", "heatMapTab", "writtenRowsTab", "diagramTab", "distancesTab"}) {
            QVERIFY(stage.click(tab));
            QCOMPARE(namelessControls(stage.view), QStringList());
        }
    }
};

NOS_TEST(AccessibilityTest)
#include "accessibility_test.moc"
