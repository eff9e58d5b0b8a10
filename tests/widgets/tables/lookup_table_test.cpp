#include "tests/support/suites.h"
#include "tests/widgets/tables/table_stage.h"
#include "widgets/edits/lookup_edits.h"
#include "widgets/edits/type_edits.h"

#include <QTemporaryDir>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class LookupTableTest : public QObject {
    Q_OBJECT

    using Rows = std::vector<std::vector<Value>>;

    static Model blankPhi() {
        Lookup lookup{"phi", {"v", "delta"}};
        setLookupKeys(lookup, 0, {0.0, 1.0, 2.0});
        setLookupKeys(lookup, 1, {-4.0, -3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0});
        return {.lookups = {lookup}};
    }

    static const Lookup& lookupOf(const TableStage& stage) { return stage.workspace.document.model().lookups.at(0); }

private slots:
    void thePapersLookupIsTypedStraightDown() {
        const Lookup paper = caseModel("examples/ring-8").lookups[0];
        TableStage stage(blankPhi());
        stage.clickCell(0, 2);
        for (const auto& row : paper.rows)
            typeKeys(QString::fromStdString(toText(row.back())) + '\n');
        QCOMPARE(lookupOf(stage), paper);
    }

    void orPastedAsAGrid() {
        TableStage stage(blankPhi());
        QVERIFY(stage.click("lookupHeatMapTab"));
        stage.clickCell(0, 0);
        stage.paste("-2\t-2\t-1\t-1\t-1\t0\t0\t0\t1\n-2\t-1\t-1\t0\t0\t0\t1\t1\t2\n-1\t-1\t0\t1\t1\t2\t2\t3\t3\n");
        QCOMPARE(lookupOf(stage), caseModel("examples/ring-8").lookups[0]);
        QCOMPARE(stage.steps(), 1);
        pressKey(Qt::Key_Delete);
        QCOMPARE(stage.cell(0, 0).mark, Cell::Mark::Gap);
        typeKeys("5\n");
        QCOMPARE(lookupOf(stage).rows.back(), (std::vector<Value>{0.0, -4.0, 5.0}));
    }

    void aPasteGrowsTheListAndReadsDecimalCommas() {
        TableStage stage(Model{.lookups = {{"f", {"k"}, {{0.0, 0.0}}}}});
        stage.clickCell(0, 0);
        stage.paste("K;Value\nlow;0,5\nfull power;1,5\n");
        QCOMPARE(lookupOf(stage).rows, (Rows{{"low", 0.5}, {"full power", 1.5}}));
    }

    void changingKeysKeepsTheValuesThatRemain() {
        Lookup lookup{"f", {"a", "b"}, {{1.0, "p", 7.0}, {2.0, "q", 8.0}}};
        setLookupKeys(lookup, 0, {0.0, 1.0});
        QCOMPARE(lookup.rows, (Rows{{0.0, "p", 0.0}, {0.0, "q", 0.0}, {1.0, "p", 7.0}}));
        removeLookupColumn(lookup, 1);
        QCOMPARE(lookup.rows, (Rows{{0.0, 0.0}, {1.0, 7.0}}));
    }

    void itLoadsFromAFileAndKeepsItsName() {
        const QTemporaryDir folder;
        QFile file(folder.filePath("heat.csv"));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write("v,gain\n0,-1\n1,2\n") > 0 && file.flush());
        TableStage stage(blankPhi());
        const DialogAnswer answer(choosingFile(file.fileName()));
        QVERIFY(stage.click("loadLookupRows"));
        QVERIFY(waitUntil([&] { return stage.steps() == 1; }));
        QCOMPARE(lookupOf(stage), (Lookup{"phi", {"v"}, {{0.0, -1.0}, {1.0, 2.0}}}));
    }

    void distancesAreTypedOnceForBothWays() {
        TableStage stage(caseModel("rules/distance-table"));
        QVERIFY(stage.click("distancesTab"));
        QCOMPARE(stage.rowText(0), "0 1 1.5");
        QCOMPARE(stage.cell(0, 2).mark, Cell::Mark::Computed);
        stage.clickCell(2, 0);
        typeKeys("4\n");
        QCOMPARE(stage.rowText(0), "0 1 4");
        stage.clickCell(0, 0);
        stage.paste("0\t2\n3\t0\n");
        QVERIFY(stage.refusal().contains("both ways"));
        stage.clickCell(1, 0);
        pressKey(Qt::Key_Delete);
        QCOMPARE(stage.rowText(0), "0 1.5 4");
        QVERIFY(stage.click("distancesAsList"));
        QCOMPARE(stage.rowText(1), "off full power 4");
    }

    void distancesThatAreSetAsideAreKept() {
        const Model withTable = caseModel("rules/distance-table");
        Model model = withTable;
        setMetricKind(model.types[0].metric, Metric::Kind::Discrete);
        TableStage stage(model);
        QVERIFY(stage.click("distancesTab"));
        stage.clickCell(0, 1);
        pressKey(Qt::Key_Delete);
        QVERIFY(stage.refusal().contains("computed"));
        QVERIFY(stage.click("useDistanceTable"));
        QCOMPARE(stage.type().metric, withTable.types[0].metric);

        Metric untouched;
        setMetricKind(untouched, Metric::Kind::Table);
        setMetricKind(untouched, Metric::Kind::Max);
        QCOMPARE(untouched, Metric());
    }
};

NOS_TEST(LookupTableTest)
#include "lookup_table_test.moc"
