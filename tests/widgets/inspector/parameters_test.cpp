#include "tests/support/suites.h"
#include "tests/widgets/inspector/inspector_stage.h"
#include "tests/widgets/support/tanks.h"
#include "widgets/edits/type_edits.h"
#include "widgets/fields/pick_button.h"

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class ParametersTest : public QObject {
    Q_OBJECT

    using Own = std::vector<NamedValue>;

private slots:
    void aTypeGetsParametersDefinitionsAndARangeOfThem() {
        InspectorStage stage(Model{.types = {blankType()}, .systems = {{"tank", "Type"}}}, Section::System);
        stage.enter("variableValues0", "low..top");
        QVERIFY(stage.says("unknown name \"low\""));
        QVERIFY(stage.field("variableValues0").message().contains("low"));
        for (const char* keys : {"low\n2\n", "top\n5\n"}) {
            QVERIFY(stage.click("addParameter"));
            typeKeys(keys);
        }
        stage.enter("typeInitial", "x == low");
        QVERIFY(stage.click("addDefinition"));
        typeKeys("room\ntop - xx");
        QVERIFY(waitUntil([&] { return stage.field("definitionFormula0").underlinedText() == "xx"; }));
        pressKey(Qt::Key_Backspace);
        typeKeys("\n");
        stage.enter("nextFormula0", "x + min(room, 1)");
        QVERIFY(stage.problems().empty());
        stage.enter("parameterName1", "brim");
        QCOMPARE(stage.field("variableValues0").toPlainText(), "low..brim");
        QCOMPARE(stage.model().types[0].definitions, (std::vector<NamedFormula>{{"room", "brim - x"}}));
        stage.enter("definitionName0", "low");
        QVERIFY(stage.says("There is already a parameter low."));
    }

    void theOnlyInitialStateMovesIntoARangeOfParameters() {
        InspectorStage stage(tanksModel(), Section::Type);
        stage.enter("variableValues0", "gain + 1..top");
        QCOMPARE(stage.field("typeInitial").toPlainText(), "2");
    }

    void selectedSystemsShowTheirOwnValues() {
        InspectorStage stage(tanksModel(), Section::System);
        QCOMPARE(stage.field("ownParameter1").placeholderText(), "4, as the type");
        stage.enter("ownParameter1", "six");
        QVERIFY(stage.says("top takes a number"));
        stage.enter("ownParameter1", "6");
        stage.workspace.selection.set({.systems = {0, 2}});
        QCOMPARE(stage.field("ownParameter1").placeholderText(), "Several values");
        stage.enter("ownParameter0", "2");
        QCOMPARE(stage.model().systems[0].parameters, (Own{{"top", 6.0}, {"gain", 2.0}}));
        QCOMPARE(stage.model().systems[2].parameters, (Own{{"gain", 2.0}}));
        QCOMPARE(namelessControls(stage.view), QStringList());
        stage.enter("ownParameter0", "");
        QCOMPARE(stage.model().systems[2].parameters, Own());
    }

    void makeUniqueKeepsOwnValuesAndAnotherTypeDropsThem() {
        Model model = tanksModel();
        model.systems[0].parameters = {{"top", 6.0}};
        model.systems[0].fixed = {{"u", 1.0}};
        InspectorStage stage(model, Section::System);
        QVERIFY(stage.click("makeUnique"));
        model.systems[0].type = "Tank2";
        QCOMPARE(stage.model().systems, model.systems);
        QCOMPARE(stage.model().types[2].parameters, model.types[0].parameters);
        QVERIFY(stage.click("typeChoice") && pick("Pump"));
        QCOMPARE(stage.model().systems[0], (System{"tank1", "Pump"}));
    }

    void anInputIsFixedWhereItsSourceIsChosen() {
        Model model = tanksModel();
        model.types[0].inputs[0].values = Range{0, Quantity::of("top")};
        model.systems[0].parameters = {{"top", 9.0}};
        model.connections = {{{"pump", "on"}, {"tank1", "u"}}};
        model.controllers = {{.name = "keeper", .spec = ".+", .plant = {std::string("tank1")}}};
        InspectorStage stage(model, Section::System);
        QVERIFY(stage.click("source0") && !pick("10"));
        QVERIFY(stage.click("source0") && pick("7"));
        QVERIFY(stage.click("source0") && pick(""));
        QCOMPARE(stage.child<PickButton>("source0").current(), "Fixed at 7");
        QVERIFY(stage.model().connections.empty());
        QCOMPARE(stage.model().systems[0].fixed, (Own{{"u", 7.0}}));
        stage.enter("ownParameter1", "5");
        QVERIFY(stage.says("7 is not a value of the input"));
        for (const char* other : {"pump.on", "keeper", "Nothing"}) {
            QVERIFY(stage.click("source0") && pick("2"));
            QVERIFY(stage.model().connections.empty() && stage.model().controllers[0].drives.empty());
            QVERIFY(stage.click("source0") && pick(other));
            QVERIFY(stage.child<PickButton>("source0").current().startsWith(other));
            QCOMPARE(stage.model().systems[0].fixed, Own());
        }
        QCOMPARE(stage.steps(), 8);
    }

    void valuesForWhatTheTypeLacksCanBeTakenOut() {
        Model model = tanksModel();
        model.systems[1].parameters = {{"gone", 1.0}};
        model.systems[1].fixed = {{"lost", 1.0}};
        InspectorStage stage(model, Section::System, 1);
        QVERIFY(stage.says("no parameter \"gone\"") && stage.says("no input \"lost\""));
        stage.enter("ownParameter0", "");
        QVERIFY(stage.click("source0") && pick("Nothing"));
        QCOMPARE(stage.model(), tanksModel());
    }
};

NOS_TEST(ParametersTest)
#include "parameters_test.moc"
