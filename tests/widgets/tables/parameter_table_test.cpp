#include "tests/support/suites.h"
#include "tests/widgets/support/tanks.h"
#include "tests/widgets/tables/table_stage.h"
#include "widgets/automaton/diagram_view.h"

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class ParameterTableTest : public QObject {
    Q_OBJECT

    using Own = std::vector<NamedValue>;

    struct Stage : TableStage {
        explicit Stage(Model model = tanksModel()) : TableStage(std::move(model)) {
            if (!click("parametersTab"))
                throw std::runtime_error("There is no tab for parameters.");
        }
        const Own& own(const std::string& name) const {
            return workspace.document.model().systems[*workspace.document.find(Section::System, name)].parameters;
        }
        QString allText() { return rowText(0) + ", " + rowText(1) + ", " + rowText(2); }
    };

private slots:
    void aValueIsTypedOverTheDefaultAndClearedAgain() {
        Stage stage;
        QCOMPARE(stage.rows(), 3);
        QCOMPARE(stage.sheet().model().rowTitle(1), "tank2");
        stage.clickCell(1, 0);
        typeKeys("2.5\n1\n");
        QCOMPARE(stage.own("tank2"), (Own{{"gain", 2.5}}));
        QCOMPARE(stage.own("tank3"), (Own{{"gain", 1.0}}));
        QCOMPARE(stage.cell(0, 0).mark, Cell::Mark::Computed);
        QCOMPARE(stage.cell(1, 0).mark, Cell::Mark::Typed);
        stage.clickCell(-1, 0);
        pressKey(Qt::Key_Delete);
        QCOMPARE(stage.workspace.document.model(), tanksModel());
        stage.workspace.document.undo();
        QCOMPARE(stage.allText(), "1 4, 2.5 4, 1 4");
    }

    void aBlockGoesWhereItsNamesSay_data() {
        QTest::addColumn<QString>("block");
        QTest::addColumn<QString>("table");
        QTest::newRow("plain") << "2\t5\n3\t6\n"
                               << "1 4, 2 5, 3 6";
        QTest::newRow("decimal commas") << "2,5\t5\r\n0,25\t6\r\n"
                                        << "1 4, 2.5 5, 0.25 6";
        QTest::newRow("titles") << "Top\tgain\n5\t2\n6\t3\n"
                                << "1 4, 2 5, 3 6";
        QTest::newRow("one title") << "top\n5\n6\n"
                                   << "1 4, 1 5, 1 6";
        QTest::newRow("names") << "tank3\t3\t6\ntank1\t2\t5\n"
                               << "2 5, 1 4, 3 6";
        QTest::newRow("both") << "\ttop\ntank3\t6\n\ntank1\t5\n"
                              << "1 5, 1 4, 1 6";
        QTest::newRow("both, with a corner") << "name;top;gain\ntank3;6;1,5\ntank1;;2\n"
                                             << "2 4, 1 4, 1.5 6";
    }

    void aBlockGoesWhereItsNamesSay() {
        QFETCH(QString, block);
        QFETCH(QString, table);
        Stage stage;
        stage.clickCell(1, 0);
        stage.paste(block);
        QCOMPARE(stage.refusal(), "");
        QCOMPARE(stage.allText(), table);
        QCOMPARE(stage.steps(), 1);
    }

    void aBadBlockIsRefusedWholeWithItsCause() {
        Stage stage;
        stage.clickCell(1, 0);
        for (const auto& [block, cause] : std::vector<std::pair<QString, QString>>{
                 {"2\t5\n3\tsix\n", "Row 2, column 2 of the range is \"six\": top takes a number"},
                 {"gain\ttops\n1\t2\n", "no such parameter. Did you mean \"top\"?"},
                 {"gain\tgain\n1\t2\n", "has a column already"},
                 {"tank1\t2\ntank9\t3\n", "\"tank9\": There is no system"},
                 {"tank1\t2\npump\t3\n", "not of the type Tank"},
                 {"tank1\t2\ntank1\t3\n", "has a row already"},
                 {"1\n2\n3\n", "room for 2"},
                 {"1\t2\t3\n", "room for 2"}}) {
            stage.paste(block);
            QVERIFY2(stage.refusal().contains(cause), qPrintable(stage.refusal()));
        }
        QCOMPARE(stage.steps(), 0);
    }

    void aHundredThousandSystemsAreCopiedAndPastedBack() {
        Model model = tanksModel(100'000);
        model.types[0].parameters.push_back({"leak", 0.0});
        Stage stage(model);
        stage.clickCell(-1, -1);
        pressKey(Qt::Key_C, Qt::ControlModifier | Qt::ShiftModifier);
        QString text = QGuiApplication::clipboard()->text();
        QVERIFY(text.startsWith("system\tgain\ttop\tleak\ntank1\t1\t4\t0\n"));
        stage.paste(text.replace("tank99999\t1", "tank99999\t2"));
        QCOMPARE(stage.rowText(99'998), "2 4 0");
        QCOMPARE(stage.steps(), 1);
    }

    void aColumnIsAddedByName() {
        Stage stage;
        stage.workspace.selection.select(Section::System, 1);
        QVERIFY(stage.says("No parameters yet"));
        QVERIFY(stage.click("addParameterColumn") && !pick("on"));
        QVERIFY(stage.click("addParameterColumn") && pick("rate"));
        typeKeys("7\n");
        QCOMPARE(stage.type(1).parameters, (Own{{"rate", 1.0}}));
        QCOMPARE(stage.own("pump"), (Own{{"rate", 7.0}}));
    }

    void theRowsFollowTheSystemsAndTheCursorTheSelection() {
        Stage stage;
        Document& document = stage.workspace.document;
        stage.workspace.selection.select(Section::System, 3);
        QCOMPARE(stage.sheet().current().y(), 2);
        document.remove<System>({0}, "Remove");
        QCOMPARE(stage.sheet().model().rowTitle(0), "tank2");
        document.modify<System>(0, "Set type", [](System& system) { system.type = "Tank"; });
        QVERIFY(renameEntry(document, Section::Type, 0, "Vat"));
        QCOMPARE(stage.rows(), 3);
        QCOMPARE(stage.sheet().model().rowTitle(0), "pump");
    }

    void aSystemsTablesUseItsOwnParameters() {
        Model model = tanksModel();
        model.systems[2].parameters = {{"gain", 2.0}, {"top", 6.0}};
        TableStage stage(model);
        QVERIFY(stage.says("With the default parameters: gain = 1, top = 4"));
        QCOMPARE(stage.rows(), 10);
        stage.workspace.selection.select(Section::System, 2);
        QVERIFY(stage.says("With the parameters of tank2: gain = 2, top = 6"));
        QCOMPARE(stage.rowText(1), "0 1 2 formula");
        QCOMPARE(stage.rows(), 14);
        QVERIFY(stage.click("heatMapTab"));
        stage.workspace.document.modify<System>(2, "Set", [](System& system) { system.parameters[0].value = 3.0; });
        QCOMPARE(stage.rowText(0), "0 3");
        QVERIFY(stage.click("diagramTab"));
        const Diagram& diagram = stage.child<DiagramView>("stateDiagram").diagram();
        QVERIFY(waitUntil([&] { return diagram.states.size() == 7; }));
        stage.workspace.selection.select(Section::System, 0);
        QVERIFY(waitUntil([&] { return diagram.states.size() == 5; }));
    }
};

NOS_TEST(ParameterTableTest)
#include "parameter_table_test.moc"
