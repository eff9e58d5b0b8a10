#include "tests/support/suites.h"
#include "tests/widgets/inspector/inspector_stage.h"
#include "widgets/automaton/diagram_view.h"
#include "widgets/fields/pick_button.h"
#include "widgets/inspector/spec/automaton_canvas.h"
#include "widgets/inspector/spec/band_chart.h"
#include "widgets/inspector/spec/spec_group.h"

#include <QTemporaryDir>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

namespace {

struct SpecStage : InspectorStage {
    explicit SpecStage(const Spec& spec, const char* example = "examples/ring-3")
        : InspectorStage(with(spec, example), Section::Controller) {
        settle();
    }

    static Model with(const Spec& spec, const char* example) {
        Model model = caseModel(example);
        model.controllers[0].spec = spec;
        return model;
    }

    void settle() {
        if (!waitUntil([this] { return !child<SpecGroup>("specification").isBusy() && !canvas().isLayingOut(); }))
            throw std::runtime_error("The preview did not end.");
        QCoreApplication::processEvents();
    }

    void drag(std::size_t step, double from, double to) {
        settle();
        dragMouse(chart(), chart().pointOf(step, from), chart().pointOf(step, to));
    }

    BandChart& chart() { return child<BandChart>("bandChart"); }
    AutomatonCanvas& canvas() { return child<AutomatonCanvas>("automatonCanvas"); }
    /// Without its layout.
    Spec spec() const {
        Spec bare = model().controllers[0].spec;
        if (auto* automaton = std::get_if<Automaton>(&bare))
            automaton->layout.clear();
        return bare;
    }
    const std::vector<NamedPosition>& layout() const { return std::get<Automaton>(model().controllers[0].spec).layout; }
};

/// The first system of one of the cases.
std::vector<PreviewSystem> firstSystemOf(const char* example) {
    const Model model = caseModel(example);
    return compileSystems(model, std::span(model.systems).first(1));
}

} // namespace

class SpecificationTest : public QObject {
    Q_OBJECT

private slots:
    void theBandFollowsEveryWord() {
        const SpecBand band = previewSpec("19 (16 | [x > 20])", firstSystemOf("examples/ring-3"), {0, 1.5}).band;
        QVERIFY(band.steps.size() == 2 && !band.goesOn);
        QCOMPARE(band.steps[0].band, (std::vector<Span>{{17.5, 20.5}}));
        QCOMPARE(band.steps[1].middle, (std::vector<Span>{{16, 16}, {21, 22}}));

        const SpecBand::Step waiting = previewSpec(".* 20", firstSystemOf("examples/ring-3"), {}).band.steps.at(1);
        QCOMPARE(waiting.middle, (std::vector<Span>{{20, 20}}));
        QCOMPARE(waiting.band, (std::vector<Span>{{15, 22}}));

        const auto named = firstSystemOf("rules/distance-table");
        const SpecBand lanes = previewSpec("'full power'+", named, {0, 0.5}).band;
        QVERIFY(lanes.goesOn);
        QCOMPARE(lanes.steps.at(3).band, (std::vector<Span>{{1, 2}}));
    }

    void theBandIsOfAVariableThatTheSpecificationRestricts() {
        const auto rover = firstSystemOf("examples/rover-7");
        QCOMPARE(previewSpec(". [y > 3]+", rover, {}).band.variable, 1U);
        QCOMPARE(previewSpec("[y > 3] <1, 1>", rover, {}).band.variable, 0U);
        QCOMPARE(previewSpec(".+", rover, {}).band.variable, 0U);
        QCOMPARE(previewSpec("[y > 3]+", rover, {0}).band.variable, 0U);

        SpecStage stage("[y > 3]+", "examples/rover-7");
        QCOMPARE(stage.child<PickButton>("chartVariable").current(), "rover.y");
        stage.enter("pattern", "[x > 3]+");
        stage.settle();
        QCOMPARE(stage.child<PickButton>("chartVariable").current(), "rover.x");
    }

    void aPatternShowsItsAutomatonAndItsFault() {
        SpecStage stage("19");
        stage.enter("pattern", "19 20+");
        const Diagram& diagram = stage.child<DiagramView>("specDiagram").diagram();
        QVERIFY(waitUntil([&] { return diagram.states.size() == 3; }));
        stage.enter("pattern", "19 99+");
        QVERIFY(waitUntil([&] { return stage.field("pattern").underlinedText() == "99"; }));
    }

    void switchingBetweenTheEditorsChangesNothing() {
        SpecStage stage("19 (20 | 18)+");
        for (const char* mode : {"specAsAutomaton", "specAsSchedule", "specAsPattern"}) {
            QVERIFY(stage.click(mode));
            stage.settle();
        }
        QCOMPARE(stage.steps(), 0);
    }

    void eachDragOfTheScheduleIsOneStep() {
        SpecStage stage("19{6}");
        QVERIFY(stage.click("specAsSchedule"));
        stage.drag(1, 19, 21);
        stage.drag(2, 19, 18);
        stage.drag(3, 19, 17);
        stage.drag(4, 19, 19);
        stage.drag(5, 19, 20);
        QCOMPARE(stage.spec(), Spec("19, 21, 18, 17, 19, 20"));
        QCOMPARE(stage.steps(), 4);
        stage.drag(6, 20, 22);
        pressKey(Qt::Key_Down);
        QCOMPARE(stage.spec(), Spec("19, 21, 18, 17, 19, 20, 21"));
        pressKey(Qt::Key_Left);
        pressKey(Qt::Key_Delete);
        QTest::keyClick(&stage.child<QWidget>("holdLast"), Qt::Key_Space);
        QCOMPARE(stage.field("pattern").toPlainText(), "19, 21, 18, 17, 19, 21+");
        QCOMPARE(stage.steps(), 8);
    }

    void oneOfSeveralVariablesCanBeScheduled() {
        SpecStage stage(".+", "examples/rover-7");
        QVERIFY(stage.click("specAsSchedule"));
        QVERIFY(stage.click("chartVariable") && pick("y"));
        QVERIFY(stage.click("startSchedule"));
        stage.drag(5, 0, 4);
        QCOMPARE(stage.spec(), Spec("[y == 0]{5}, [y == 4]+"));
        QVERIFY(stage.problems().empty());
    }

    void anAutomatonIsDrawnWithTheMouse() {
        SpecStage stage(Automaton{});
        AutomatonCanvas& canvas = stage.canvas();
        QTest::mouseDClick(&canvas, Qt::LeftButton, {}, {70, 130});
        const QRect first = canvas.stateRect("q0");
        dragMouse(canvas, {first.right() + 5, first.center().y()}, {200, 130});
        typeKeys("19\n");
        QPoint second = canvas.stateRect("q1").center();
        dragMouse(canvas, second, second + QPoint(9, 0), Qt::ShiftModifier);
        typeKeys("[x > 19]\n");
        QTest::mouseDClick(&canvas, Qt::LeftButton, {}, second);
        typeKeys("warm\na");
        QCOMPARE(
            stage.spec(),
            Spec(Automaton{{"q0", "warm"}, {"q0"}, {"warm"}, {{"q0", "19", "warm"}, {"warm", "[x > 19]", "warm"}}}));
        QCOMPARE(canvas.stateRect("warm").center().y(), second.y());
        QVERIFY(stage.problems().empty());

        const int steps = stage.steps();
        second = canvas.stateRect("warm").center();
        dragMouse(canvas, second, second + QPoint(0, 20));
        QCOMPARE(canvas.stateRect("warm").center(), second + QPoint(0, 20));
        QCOMPARE(stage.steps(), steps + 1);
        pressKey(Qt::Key_Delete);
        QCOMPARE(stage.spec(), Spec(Automaton{{"q0"}, {"q0"}}));
        stage.workspace.document.undo();
        QCOMPARE(canvas.stateRect("warm").center(), second + QPoint(0, 20));
    }

    void aMoveIsSavedAndUndoneAndMakesNoResultOld() {
        SpecStage stage(Automaton{{"a", "b"}, {"a"}, {"b"}, {{"a", "19", "b"}}});
        Document& document = stage.workspace.document;
        const std::uint64_t semantic = document.semanticRevision();
        QCOMPARE(stage.steps(), 0);
        const QPoint centre = stage.canvas().stateRect("b").center();
        dragMouse(stage.canvas(), centre, centre + QPoint(0, 30));
        pressKey(Qt::Key_Down, Qt::ShiftModifier);
        QCOMPARE(stage.layout().at(1).position.y - stage.layout().at(0).position.y, 40);
        QCOMPARE(stage.steps(), 2);
        const std::string saved = modelToText(stage.model());

        document.undo();
        QCOMPARE(stage.canvas().stateRect("b").center(), centre + QPoint(0, 30));
        document.undo();
        QCOMPARE(stage.canvas().stateRect("b").center(), centre);
        QVERIFY(stage.layout().empty());
        QCOMPARE(document.semanticRevision(), semantic);

        document.reset(readModel(saved).model);
        stage.workspace.selection.select(Section::Controller, 0);
        stage.settle();
        QCOMPARE(stage.canvas().stateRect("b").y() - stage.canvas().stateRect("a").y(), 40);
        QVERIFY(stage.click("tidyAutomaton"));
        QVERIFY(waitUntil([&] { return stage.steps() == 1; }));
        QCOMPARE(stage.layout().at(1).position.y, stage.layout().at(0).position.y);
    }

    void aTransitionGoesAroundTheStatesInItsWay() {
        SpecStage stage("((19 20){12})+");
        QVERIFY(stage.click("specAsAutomaton"));
        stage.settle();
        const DiagramGeometry& geometry = stage.canvas().drawing().geometry();
        QCOMPARE(geometry.states.size(), 25U);
        for (const ArcShape& arc : geometry.arcs)
            for (int percent = 5; percent <= 95; ++percent)
                QVERIFY(!geometry.stateAt(arc.path.pointAtPercent(percent / 100.0)));
    }

    void movingTheStatesOfAPatternLeavesItAPattern() {
        SpecStage stage("19 20+");
        QVERIFY(stage.click("specAsAutomaton"));
        stage.settle();
        const QPoint centre = stage.canvas().stateRect("q1").center();
        dragMouse(stage.canvas(), centre, centre + QPoint(0, 30));
        QCOMPARE(stage.canvas().stateRect("q1").center(), centre + QPoint(0, 30));
        QCOMPARE(stage.steps(), 0);
    }

    void automataThatDifferOnlyInLayoutAreEditedTogether() {
        Automaton drawn{{"a", "b"}, {"a"}, {"b"}, {{"a", "19", "b"}}};
        SpecStage stage(drawn);
        drawn.layout = {{"a", {0, 0}}, {"b", {0, 90}}};
        stage.workspace.document.modify<Controller>(1, "Draw", [&](Controller& other) { other.spec = drawn; });
        stage.workspace.selection.set({.controllers = {0, 1}});
        QCOMPARE(stage.canvas().drawing().names(), drawn.states);
    }

    void aDrawnAutomatonGoesBackToAPatternOrASchedule() {
        SpecStage stage(
            Automaton{{"a", "b", "c"}, {"a"}, {"c"}, {{"a", "19", "b"}, {"b", "20", "c"}, {"c", "20", "c"}}});
        QVERIFY(stage.click("specAsPattern"));
        QCOMPARE(stage.field("pattern").toPlainText(), "19 20+");
        QCOMPARE(stage.steps(), 0);
        QVERIFY(stage.click("keepPattern"));
        QCOMPARE(stage.spec(), Spec("19 20+"));
        stage.workspace.document.undo();
        QVERIFY(stage.click("specAsSchedule"));
        stage.drag(1, 20, 21);
        QCOMPARE(stage.spec(), Spec("19, 21+"));
    }

    void orWithTheKeyboardStartingFromAPattern() {
        SpecStage stage("19");
        QVERIFY(stage.click("specAsAutomaton"));
        stage.settle();
        stage.canvas().setFocus();
        pressKey(Qt::Key_Right);
        pressKey(Qt::Key_Right);
        pressKey(Qt::Key_T);
        pressKey(Qt::Key_Left);
        typeKeys("\n20\n");
        QCOMPARE(stage.spec(), Spec(Automaton{{"q0", "q1"}, {"q0"}, {"q1"}, {{"q0", "19", "q1"}, {"q1", "20", "q0"}}}));
    }

    void aFaultyLabelIsRevealed() {
        SpecStage stage(Automaton{{"a", "b"}, {"a"}, {"b"}, {{"a", "19", "b"}, {"b", "[x > top]", "b"}}});
        stage.workspace.selection.clear();
        stage.workspace.selection.reveal(stage.problems().at(0).place);
        QCOMPARE(stage.field("automatonText").underlinedText(), "top");
        typeKeys("19\n");
        QVERIFY(stage.problems().empty());
    }

    void escapeBringsBackTheAutomatonThatWasTypedOver() {
        const Automaton drawn{{"a", "b"}, {"a"}, {"b"}, {{"a", "19", "b"}}};
        SpecStage stage(drawn);
        QVERIFY(stage.click("specAsPattern"));
        typeOver(stage.field("pattern"), "20");
        QVERIFY(waitUntil([&] { return stage.spec() == Spec("20"); }));
        pressKey(Qt::Key_Escape);
        QCOMPARE(stage.spec(), Spec(drawn));
    }

    void theEditorGoesToALargerWindowAndComesBack() {
        SpecStage stage(Automaton{{"a"}});
        QVERIFY(stage.click("enlargeAutomaton"));
        QVERIFY(waitUntil([&] { return stage.canvas().width() > 600; }));
        QVERIFY(stage.click("addState"));
        QCOMPARE(stage.steps(), 1);
        stage.workspace.selection.clear();
        QCOMPARE(stage.canvas().window(), &stage.view);
        stage.workspace.selection.select(Section::Controller, 0);
        QVERIFY(stage.canvas().isVisible());
    }

    void itLoadsFromADotFile() {
        const QTemporaryDir folder;
        QFile file(folder.filePath("spec.dot"));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write("digraph { __start0 -> a; b [shape=doublecircle]; a -> b [label=19]; b -> b [label=20] }");
        file.close();
        SpecStage stage("19");
        QVERIFY(stage.click("specAsAutomaton"));
        const DialogAnswer answer(choosingFile(file.fileName()));
        QVERIFY(stage.click("loadAutomaton"));
        QVERIFY(waitUntil([&] { return stage.steps() == 1; }));
        QCOMPARE(stage.spec(), Spec(Automaton{{"a", "b"}, {"a"}, {"b"}, {{"a", "19", "b"}, {"b", "20", "b"}}}));
    }
};

NOS_TEST(SpecificationTest)
#include "specification_test.moc"
