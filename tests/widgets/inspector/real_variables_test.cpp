#include "tests/support/real_plants.h"
#include "tests/support/suites.h"
#include "tests/widgets/inspector/inspector_stage.h"
#include "widgets/edits/type_edits.h"
#include "widgets/fields/pick_button.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/spec/band_chart.h"
#include "widgets/inspector/spec/spec_group.h"

#include <QTest>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class RealVariablesTest : public QObject {
    Q_OBJECT

    using Laws = std::vector<NamedFormula>;

    static std::string valuesOf(InspectorStage& stage) {
        return domainText(stage.model().types[0].variables[0].values);
    }

    static Model controlledTank(const std::string& goal) {
        Model model = drainingTank();
        model.controllers = {{.name = "keeper",
                              .drives = {{Port{"tank", "pump"}}},
                              .reads = {{"tank", "h"}},
                              .spec = goal,
                              .objective = Objective::Always}};
        return model;
    }

private slots:
    void aVariableIsMadeRealByItsSwitch() {
        InspectorStage stage(Model{.types = {blankType()}, .systems = {{"tank", "Type"}}}, Section::System);
        QVERIFY(stage.click("variableReal0"));
        QVERIFY(stage.says("100 cells in all") && stage.says("each 0.01 wide"));
        stage.enter("variableValues0", "0..4");
        stage.enter("variableCells0", "80");
        stage.enter("variableError0", "0.02");
        QVERIFY(stage.click("edgeStop0"));
        QCOMPARE(valuesOf(stage), "0..4 cells 80 stop error 0.02");
        QVERIFY(stage.says("each 0.05 wide") && stage.problems().empty());
        QCOMPARE(namelessControls(stage.view), QStringList());

        stage.enter("variableCells0", "2.5");
        QVERIFY(stage.says("a whole number"));
        pressKey(Qt::Key_Escape);
        QVERIFY(stage.click("variableReal0"));
        QCOMPARE(valuesOf(stage), "0..4");
        QVERIFY(!stage.field("variableCells0").isVisible());
    }

    void aTypedEquationMakesItsVariableRealInOneStep() {
        InspectorStage stage(Model{.types = {blankType()}, .systems = {{"tank", "Type"}}}, Section::System);
        stage.enter("nextFormula0", "dy/dt = 1");
        QVERIFY(stage.says("This is the formula of x."));
        typeOver(stage.field("nextFormula0"), "dx/dt = 1 - xx");
        QVERIFY(waitUntil([&] { return stage.field("nextFormula0").underlinedText() == "xx"; }));
        pressKey(Qt::Key_Backspace);
        typeKeys("\n");
        QCOMPARE(stage.field("nextFormula0").toPlainText(), "1 - x");
        QCOMPARE(stage.model().types[0].rate, (Laws{{"x", "1 - x"}}));
        QVERIFY(stage.model().types[0].next.empty() && stage.problems().empty());
        stage.workspace.document.undo();
        QCOMPARE(stage.model().types[0], blankType());
    }

    void theSwitchOfAFormulaKeepsItsText() {
        InspectorStage stage(drainingTank(), Section::System);
        QVERIFY(stage.field("ratePeriod").isVisible());
        QVERIFY(stage.click("asNext0"));
        QCOMPARE(stage.model().types[0].next, drainingTank().types[0].rate);
        QVERIFY(stage.model().types[0].rate.empty() && !stage.field("ratePeriod").isVisible());
        QVERIFY(stage.click("asRate0"));
        QCOMPARE(stage.model(), drainingTank());
    }

    void thePeriodIsEditedInBothPlaces() {
        InspectorStage stage(drainingTank(), Section::System);
        stage.enter("ratePeriod", "0");
        QVERIFY(stage.says("above 0"));
        stage.enter("ratePeriod", "0.5");
        stage.workspace.selection.clear();
        QCOMPARE(stage.field("period").toPlainText(), "0.5");
        stage.enter("period", "2");
        QCOMPARE(stage.model().period, 2);
        stage.workspace.document.undo();
        stage.workspace.document.undo();
        QCOMPARE(stage.model(), drainingTank());
    }

    void warningsStandWithTheEquations() {
        InspectorStage stage(controlledTank("[0.5..1.5]+"), Section::System);
        const auto equationsSay = [&](const QString& text) {
            const auto saysIt = [&](const QLabel* label) { return label->isVisible() && label->text().contains(text); };
            return waitUntil(
                [&] { return std::ranges::any_of(stage.child<Group>("next").findChildren<QLabel*>(), saysIt); });
        };
        stage.enter("ratePeriod", "0.001");
        QVERIFY(equationsSay("too short for any control to leave a cell"));
        stage.enter("ratePeriod", "0.25");
        stage.enter("nextFormula0", "pump - sqrt(h - 1)");
        QVERIFY(equationsSay("may have no value"));
    }

    void findingsStandAtTheirFields() {
        InspectorStage stage(drainingTank(), Section::System);
        QVERIFY(stage.problems().empty());
        stage.workspace.validation.addProblems(
            {{"Of the period.", {Section::Model, 0, "period"}}, {"Of the rate.", {Section::Type, 0, "rate", 0}}});
        QCOMPARE(stage.field("ratePeriod").message(), "Of the period.");
        QCOMPARE(stage.field("nextFormula0").message(), "Of the rate.");
        stage.workspace.selection.reveal({Section::Model, 0, "period"});
        QVERIFY(stage.field("period").hasFocus());
        QCOMPARE(stage.field("period").message(), "Of the period.");
    }

    void aRateThatIsLeftOnAListedVariableSaysSo() {
        InspectorStage stage(drainingTank(), Section::System);
        QVERIFY(stage.click("variableReal0") && stage.says("nly a real variable has a rate"));
        QVERIFY(stage.click("asNext0"));
        QCOMPARE(stage.model().types[0].next, drainingTank().types[0].rate);
    }

    void aRealSourceMakesItsInputReal() {
        Model model = drainingTank();
        model.types.push_back(blankType());
        model.types[1].inputs = {{"level", Range{0, 1}}};
        model.systems.push_back({"gauge", "Type"});
        InspectorStage stage(model, Section::System, 1);
        QVERIFY(stage.click("source0") && pick("tank.h"));
        QCOMPARE(domainText(stage.model().types[1].inputs[0].values), "0..2 real");
        QVERIFY(stage.problems().empty());
        QCOMPARE(stage.steps(), 1);
        QVERIFY(stage.click("source0") && pick("1.3"));
        QVERIFY(stage.problems().empty());
    }

    void aRealInputIsNotOfferedToAController() {
        Model model = controlledTank("[0.5..1.5]+");
        model.types[0].inputs.push_back({"rain", RealRange{0, 1}});
        InspectorStage stage(model, Section::Controller);
        QVERIFY(stage.click("addDrive") && !pick("tank.rain"));
        QCOMPARE(stage.steps(), 0);
    }

    void aScheduleOfARealVariableHasRoundValuesAndAnAccuracy() {
        InspectorStage stage(controlledTank("[0.5..1.5]+"), Section::Controller);
        QVERIFY(stage.says("tank.h is between 0.5 and 1.5") && stage.says("A cell counts only if all of it does."));
        QVERIFY(stage.click("specAsSchedule") && stage.click("startSchedule"));
        const Controller& controller = stage.model().controllers[0];
        QCOMPARE(controller.accuracy, 0.1);
        QCOMPARE(stage.steps(), 1);
        auto& chart = stage.child<BandChart>("bandChart");
        QVERIFY(waitUntil([&] { return !stage.view.findChild<SpecGroup*>()->isBusy(); }));
        QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.pointOf(5, 1.5));
        QVERIFY2(std::get<std::string>(controller.spec).ends_with(", 1.5+"),
                 std::get<std::string>(controller.spec).c_str());
        QVERIFY(stage.problems().empty());
    }

    void theBandOfAPointLiesRoundThatPoint() {
        const Model model = drainingTank();
        const SpecBand band =
            previewSpec("1 [0.5..1.5]", compileSystems(model, model.systems), {.accuracy = 0.25}).band;
        QCOMPARE(band.steps.at(0).middle, (std::vector<Span>{{1, 1}}));
        QCOMPARE(band.steps.at(0).band, (std::vector<Span>{{0.75, 1.25}}));
        QCOMPARE(band.steps.at(1).middle, (std::vector<Span>{{0.5, 1.5}}));
    }
};

NOS_TEST(RealVariablesTest)
#include "real_variables_test.moc"
