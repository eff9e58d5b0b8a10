#include "tests/core/goals/yard.h"
#include "tests/support/suites.h"
#include "tests/widgets/inspector/inspector_stage.h"
#include "widgets/automaton/diagram_view.h"
#include "widgets/fields/pick_button.h"
#include "widgets/inspector/spec/band_chart.h"
#include "widgets/inspector/spec/spec_group.h"
#include "widgets/theme/theme.h"

#include <QAbstractItemView>
#include <QTextBlock>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

namespace {

struct GoalStage : InspectorStage {
    explicit GoalStage(const Controller& controller, Model model = Yard().model)
        : InspectorStage(with(std::move(model), controller), Section::Controller) {
        settle();
    }

    static Model with(Model model, const Controller& controller) {
        model.controllers.insert(model.controllers.begin(), controller);
        return model;
    }

    void settle() {
        if (!waitUntil([this] { return !child<SpecGroup>("specification").isBusy(); }))
            throw std::runtime_error("The preview did not end.");
    }

    [[nodiscard]] bool choose(const char* button, const QString& text) {
        const bool isPicked = click(button) && pick(text);
        settle();
        return isPicked;
    }

    void reselect() {
        workspace.document.reset(readModel(modelToText(model())).model);
        workspace.selection.select(Section::Controller, 0);
        settle();
    }

    /// The plant as it is written, the objective and the pattern.
    QString goal(std::size_t index = 0) const {
        const Controller& controller = model().controllers[index];
        QString text;
        for (const std::string& system : controller.plant)
            text += QString::fromStdString(system) + "; ";
        return text + QString::fromStdString(std::string(toText(controller.objective)) + " " +
                                             std::get<std::string>(controller.spec));
    }

    bool isIn(const char* mode) { return child<QAbstractButton>(mode).isChecked(); }
    QString shown(const char* button) { return child<PickButton>(button).current(); }
    QString sentence() { return child<QLabel>("goalSentence").text(); }

    static QStringList offers() {
        QStringList texts;
        const auto* list = qobject_cast<QAbstractItemView*>(QApplication::activePopupWidget());
        for (int row = 0; list && row < list->model()->rowCount(); ++row)
            texts += list->model()->index(row, 0).data().toString();
        return texts;
    }
};

Controller withObjective(Controller controller, Objective objective) {
    controller.objective = objective;
    return controller;
}

} // namespace

class GoalFormsTest : public QObject {
    Q_OBJECT

private slots:
    void aFormWritesPatternObjectiveAndPlantInOneStep() {
        GoalStage stage(Yard::controller("red{6}"));
        QVERIFY(stage.isIn("specAsSchedule"));
        QVERIFY(stage.click("goalStayBetween") && stage.choose("conditionPort0", "tank.h"));
        QCOMPARE(stage.steps(), 0);
        QVERIFY(stage.sentence().contains("light.colour is red for 6 steps"));
        typeKeys("\n3\n");
        QCOMPARE(stage.goal(), "tank; always [h <= 3]+");
        QCOMPARE(stage.sentence(), "At every step, from the initial state on, tank.h is at most 3.");
        QCOMPARE(namelessControls(stage.view), QStringList());
        QVERIFY(stage.click("readPlant"));
        QCOMPARE(stage.model().controllers[0].reads, (std::vector<Port>{{"tank", "h"}}));

        stage.workspace.document.undo();
        stage.workspace.document.undo();
        QCOMPARE(stage.goal(), "reach red{6}");
        QVERIFY(stage.isIn("specAsSchedule"));
    }

    void aGoalComesBackInItsForm() {
        GoalStage stage(Yard::controller("0", {"tank"}));
        QVERIFY(stage.click("goalVisitInTurn"));
        stage.enter("conditionLow0", "top");
        QVERIFY(stage.choose("addPlace", "light.colour") && stage.choose("conditionValues1", "green"));
        QVERIFY(stage.choose("conditionValues1", "or red"));
        QVERIFY(stage.choose("addCondition1", "Bob's tank.spare"));
        typeKeys("1\n2\n");
        QCOMPARE(stage.goal(), "tank; light; Bob's tank; reach .* [tank.h >= tank.top] .* [(light.colour == 'green' || "
                               "light.colour == 'red') && 'Bob''s tank'.spare >= 1 && 'Bob''s tank'.spare <= 2]");
        QTest::keyClick(&stage.child<QWidget>("repeatVisits"), Qt::Key_Space);
        QCOMPARE(stage.model().controllers[0].objective, Objective::Repeat);

        stage.reselect();
        QVERIFY(stage.isIn("goalVisitInTurn") && stage.isIn("repeatVisits"));
        QCOMPARE(stage.shown("conditionValues1"), "green or red");
        QCOMPARE(stage.shown("conditionPort2"), "Bob's tank.spare");
        QCOMPARE(stage.field("conditionHigh2").toPlainText(), "2");
        QVERIFY(stage.click("removeCondition1") && stage.click("removeCondition1"));
        QCOMPARE(stage.goal(), "tank; repeat .* [h >= top]");
    }

    void switchingLosesNothing() {
        GoalStage stage(Yard::controller(".* [h == 1] .* [h >= 3]", {"tank"}));
        QVERIFY(stage.click("goalAvoid"));
        QCOMPARE(stage.goal(), "tank; always [!(h == 1) && !(h >= 3)]+");
        QVERIFY(stage.click("goalReachAndStay"));
        QCOMPARE(stage.goal(), "tank; settle .* [h == 1]");
        QVERIFY(stage.click("goalVisitInTurn"));
        QCOMPARE(stage.goal(), "tank; reach .* [h == 1] .* [h >= 3]");

        QVERIFY(stage.click("specAsPattern"));
        stage.enter("pattern", "0 (1 2)+");
        for (const char* mode : {"goalReach", "specAsSchedule", "specAsAutomaton", "goalAvoid"})
            QVERIFY(stage.click(mode));
        QCOMPARE(stage.goal(), "tank; reach 0 (1 2)+");
        QVERIFY(stage.click("useForm"));
        QCOMPARE(stage.goal(), "tank; always [!(h == 1) && !(h >= 3)]+");
    }

    void aPatternWithTheWrongObjectiveLendsItsBounds() {
        GoalStage stage(withObjective(Yard::controller(".* [2..3]+", {"tank"}), Objective::Always));
        QVERIFY(stage.isIn("specAsPattern") && stage.click("goalReachAndStay"));
        QCOMPARE(stage.steps(), 0);
        QVERIFY(stage.click("useForm"));
        QCOMPARE(stage.goal(), "tank; settle .* [h >= 2 && h <= 3]");
    }

    void aBadBoundStaysWithItsReason() {
        GoalStage stage(Yard::controller(".* [h >= 1]", {"tank"}));
        stage.enter("conditionLow0", "1] | [1");
        QVERIFY(stage.field("conditionLow0").isRefused());
        QCOMPARE(stage.steps(), 0);
        stage.enter("conditionLow0", "+2");
        QCOMPARE(stage.goal(), "tank; reach .* [h >= 2]");
    }

    void anInitialStateThatBreaksTheGoalIsPointedOut() {
        GoalStage stage(withObjective(Yard::controller("[2..3]+", {"tank"}), Objective::Always));
        QVERIFY(stage.says("The initial state already breaks this goal, at step 0: tank.h = 0."));
        QVERIFY(stage.click("settleInstead"));
        QCOMPARE(stage.goal(), "tank; settle .* [h >= 2 && h <= 3]");
        stage.settle();
        QVERIFY(!stage.child<QWidget>("settleInstead").isVisible());
    }

    void severalControllersEachKeepTheirOwnPlant() {
        Model model = Yard().model;
        model.controllers = {{.name = "d", .spec = "0", .plant = {"Bob's tank"}}};
        GoalStage stage(Yard::controller("0", {"tank"}), model);
        stage.workspace.selection.set({.controllers = {0, 1}});
        QVERIFY(stage.click("goalReach") && stage.choose("conditionPort0", "full"));
        typeKeys("1\n");
        QCOMPARE(stage.goal(0), "tank; reach .* [full >= 1]");
        QCOMPARE(stage.goal(1), "Bob's tank; reach .* [full >= 1]");
    }

    void symbolsAndOutputsOfAnySystemAreScheduled() {
        GoalStage stage(Yard::controller("red{3}"));
        BandChart& chart = stage.child<BandChart>("bandChart");
        dragMouse(chart, chart.pointOf(2, 0), chart.pointOf(2, 1));
        QTest::keyClick(&stage.child<QWidget>("holdLast"), Qt::Key_Space);
        QCOMPARE(stage.goal(), "always red, red, green+");
        QVERIFY(stage.choose("chartVariable", "Bob's tank.spare") && stage.click("startSchedule"));
        QCOMPARE(stage.goal(), "Bob's tank; always [spare == 3]{5}, [spare == 3]+");
    }

    void systemsAndThenTheirPortsAreCompleted() {
        Model model = Yard().model;
        for (int number = 0; number < 100'000; ++number)
            model.systems.push_back({"tank" + std::to_string(number), "Tank"});
        GoalStage stage(Yard::controller("red | green"), std::move(model));
        TextField& pattern = stage.field("pattern");
        typeOver(pattern, "[tank9999");
        QCOMPARE(stage.offers().size(), 11);
        typeKeys("9\n");
        QCOMPARE(stage.offers(), QStringList({"h", "full", "spare", "half", "above", "top"}));
        typeKeys("s\n > bo\n\n]\n");
        QCOMPARE(stage.goal(), "tank99999; Bob's tank; reach [tank99999.spare > 'Bob''s tank'.h]");

        const auto colourAt = [&](int place) {
            for (const QTextLayout::FormatRange& range : pattern.document()->begin().layout()->formats())
                if (range.start <= place && place < range.start + range.length)
                    return range.format.foreground().color();
            return QColor();
        };
        QCOMPARE(colourAt(1), theme::colour(theme::Role::SyntaxInput));
        QCOMPARE(colourAt(12), theme::colour(theme::Role::SyntaxVariable));
        stage.workspace.document.modify<System>(1, "Rename", [](System& system) { system.name = "basin"; });
        typeOver(pattern, "[ba");
        QCOMPARE(stage.offers(), QStringList("basin"));
        pressKey(Qt::Key_Escape);
    }

    void whatIsHalfTypedDoesNotDecideWhatBareNamesMean() {
        GoalStage stage(Yard::controller("0 | 1", {"tank"}));
        typeOver(stage.field("pattern"), "['Bob''s tank'.h > 1");
        QVERIFY(waitUntil([&] { return stage.goal().startsWith("Bob's tank; reach"); }));
        typeKeys(" && h < 2]\n");
        QCOMPARE(stage.goal(), "tank; Bob's tank; reach ['Bob''s tank'.h > 1 && tank.h < 2]");
        QCOMPARE(stage.field("pattern").toPlainText(), "['Bob''s tank'.h > 1 && tank.h < 2]");
        QCOMPARE(stage.steps(), 1);
    }

    void thePreviewIsOfTheWholePlantWithItsOwnParameters() {
        GoalStage stage(
            Yard::controller("<red, 0> ([light.colour == green] ['Bob''s tank'.full])+", {"light", "Bob's tank"}));
        QVERIFY(waitUntil([&] { return stage.child<DiagramView>("specDiagram").diagram().states.size() == 4; }));
        QVERIFY(stage.choose("chartVariable", "Bob's tank.h") && stage.problems().empty());
        QCOMPARE(stage.shown("chartVariable"), "Bob's tank.h");

        const std::vector<System> plant{stage.model().systems[0], stage.model().systems[2]};
        const SpecPreview preview = previewSpec("['Bob''s tank'.full]+", compileSystems(stage.model(), plant), {});
        QCOMPARE(preview.band.variable, 1U);
        QCOMPARE(preview.band.steps.at(0).middle, (std::vector<Span>{{3, 3}}));
        QCOMPARE(preview.brokenStart.value().state, (StateLiteral{"red", 0.0}));
    }

    void aWarningStandsBelowItsGoal() {
        GoalStage stage(Yard::controller(".* [h <= 1]", {"tank"}));
        QVERIFY(stage.says("The goal is complete at step 0"));
        stage.enter("conditionLow0", "1");
        QVERIFY(waitUntil([&] { return stage.workspace.validation.warnings().empty(); }));
        for (const QLabel* label : stage.view.findChildren<QLabel*>())
            QVERIFY(!label->isVisible() || !label->text().contains("step 0"));
    }

    void thePlantIsSetByHand() {
        GoalStage stage(Yard::controller("red | green"));
        QVERIFY(stage.choose("addToPlant", "tank"));
        QCOMPARE(stage.goal(), "light; tank; reach [light.colour == 'red'] | [light.colour == 'green']");
        QVERIFY(stage.says("A state is <light.colour, tank.h>."));
        stage.enter("pattern", "<red, 0>");
        QVERIFY(stage.choose("plant1", "Bob"));
        QCOMPARE(stage.goal(), "light; Bob's tank; reach <red, 0>");
        QVERIFY(stage.click("plantHandle1"));
        QCOMPARE(stage.goal(), "reach <red, 0>");
    }
};

NOS_TEST(GoalFormsTest)
#include "goal_forms_test.moc"
