#include "tests/support/suites.h"
#include "tests/widgets/inspector/inspector_stage.h"
#include "tests/widgets/support/random_edits.h"
#include "widgets/edits/type_edits.h"
#include "widgets/fields/pick_button.h"
#include "widgets/fields/value_text.h"

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class InspectorTest : public QObject {
    Q_OBJECT

    using States = std::vector<StateLiteral>;

    static Model ring() { return caseModel("examples/ring-3"); }

private slots:
    void theRoomIsMadeFromABlankType() {
        InspectorStage stage(Model{.types = {blankType()}, .systems = {{"room1", "Type"}}}, Section::System);
        stage.enter("typeName", "Room");
        stage.enter("variableValues0", "15..22");
        QCOMPARE(stage.field("typeInitial").toPlainText(), "15");
        stage.enter("typeInitial", "19");
        for (const char* keys : {"v\n0, 1, 2\n", "left\t15..22\n", "right\n15..22\n"}) {
            QVERIFY(stage.click("addInput"));
            typeKeys(keys);
        }
        stage.enter("nextFormula0", "clamp(x + phi(v, clamp(left + right - 2*x, -4, 4)), 15, 22)");
        QCOMPARE(stage.model().types, ring().types);
        QCOMPARE(stage.model().systems[0].type, "Room");
    }

    void aLookupGetsItsRowsFromItsKeys() {
        InspectorStage stage(Model{});
        QVERIFY(stage.click("addLookup"));
        typeKeys("phi\n");
        stage.enter("columnName0", "v");
        typeKeys("0..2\n");
        QVERIFY(stage.click("addColumn"));
        typeKeys("delta\n-4..4\n");
        Lookup paper = ring().lookups[0];
        for (auto& row : paper.rows)
            row.back() = 0.0;
        QCOMPARE(stage.model().lookups, std::vector{paper});
    }

    void aLookupThatAFormulaCallsIsMadeWithAClick() {
        Model model = ring();
        model.lookups.clear();
        InspectorStage stage(model, Section::System);
        QVERIFY(stage.click("makeMissingLookup"));
        typeKeys("delta\n-4..4\n");
        const Lookup& made = stage.model().lookups.at(0);
        QCOMPARE(made.columns, ring().lookups[0].columns);
        QCOMPARE(made.rows.size(), 27U);
        QVERIFY(stage.problems().empty());
    }

    void aLookupWhoseKeysAreKnownLeadsToItsValues() {
        InspectorStage stage(ring(), Section::System);
        stage.enter("nextFormula0", "x + gain(v)");
        std::string revealed;
        connect(&stage.workspace.selection, &Selection::revealed, &stage.view,
                [&](const Place& place) { revealed = place.field; });
        QVERIFY(stage.click("makeMissingLookup"));
        QCOMPARE(revealed, "rows");
        QCOMPARE(stage.model().lookups.back().rows.size(), 3U);
    }

    void theNetworkHasItsOwnPage() {
        Model model = ring();
        model.strayPositions = {{"gone"}};
        InspectorStage stage(model);
        stage.enter("name", "<b>Flat</b>");
        typeOver(stage.field("description"), "One\nTwo");
        QVERIFY(stage.click("cooperationNone"));
        QVERIFY(stage.click("addConstant"));
        typeKeys("top\n22\n");
        QVERIFY(stage.click("removeStrayPositions"));
        QCOMPARE(headingOf(stage.model()), (Heading{"<b>Flat</b>", "One\nTwo", Cooperation::None}));
        QCOMPARE(stage.model().constants, (std::vector<Constant>{{"top", 22.0}}));
        while (stage.steps() > 0)
            stage.workspace.document.undo();
        QCOMPARE(stage.model(), model);
        QCOMPARE(stage.field("name").toPlainText().toStdString(), model.name);
    }

    void makeUniqueSplitsOneSystemOff() {
        InspectorStage stage(ring(), Section::System, 1);
        QVERIFY(stage.says("Used by 3 systems"));
        QVERIFY(stage.click("makeUnique"));
        QVERIFY(stage.says("Used by 1 system"));
        QCOMPARE(stage.steps(), 1);
        stage.enter("nextFormula0", "x");
        QCOMPARE(stage.model().types[0], ring().types[0]);
        QCOMPARE(stage.workspace.document.typeOf(stage.model().systems[1])->next[0].formula, "x");
        QVERIFY(stage.click("typeChoice") && pick("Room"));
        QCOMPARE(stage.model().systems, ring().systems);
    }

    void outputsInitialStatesAndMetric() {
        InspectorStage stage(ring(), Section::System);
        QVERIFY(stage.click("addOutput"));
        typeKeys("warm\nx >= 20\n");
        stage.enter("ownInitial", "x > 20");
        QVERIFY(stage.click("metricKind") && pick("table"));
        stage.enter("metricOtherwise", "2.5");
        QCOMPARE(stage.model().types[0].outputs, (std::vector<NamedFormula>{{"warm", "x >= 20"}}));
        QCOMPARE(stage.model().types[0].metric, (Metric{Metric::Kind::Table, {}, 2.5}));
        QCOMPARE(stage.model().systems[0].initial, Initial("x > 20"));
        stage.enter("ownInitial", "");
        QVERIFY(!stage.model().systems[0].initial);
        QVERIFY(stage.problems().empty());
    }

    void variablesComeMoveAndGoWithoutBreakingTheModel() {
        InspectorStage stage(ring(), Section::Type);
        QVERIFY(stage.click("addVariable"));
        QVERIFY(stage.problems().empty());
        QVERIFY(stage.handle("variablesHandle1", "Move Up"));
        QCOMPARE(stage.model().controllers[1].spec, Spec("<0, 19>{6}"));
        QVERIFY(stage.problems().empty());
        QVERIFY(stage.handle("variablesHandle0", "Remove"));
        QCOMPARE(stage.model(), ring());
        QVERIFY(stage.handle("inputsHandle1", "Remove"));
        QCOMPARE(stage.model().connections.size(), 3U);
        QCOMPARE(stage.steps(), 4);
    }

    void aNewVariableTakesSymbolsWithoutBreakingTheModel() {
        InspectorStage stage(ring(), Section::Type);
        QVERIFY(stage.click("addVariable"));
        typeKeys("door\nshut, open\n");
        QCOMPARE(stage.model().controllers[1].spec, Spec("<19, shut>{6}"));
        QVERIFY(stage.problems().empty());
    }

    void anInputsSourceIsChosenFromAList() {
        InspectorStage stage(ring(), Section::System);
        const auto& left = stage.child<PickButton>("source1");
        QCOMPARE(stage.child<PickButton>("source0").current(), "heater1");
        QCOMPARE(left.current(), "room3.x");
        QVERIFY(stage.click("source1") && !pick("room1.x"));
        QVERIFY(stage.click("source1") && pick("heater1"));
        QCOMPARE(stage.model().controllers[0].drives.size(), 2U);
        QCOMPARE(stage.model().connections.size(), 5U);
        QVERIFY(stage.click("source1") && pick("room2.x"));
        QCOMPARE(left.current(), "room2.x");
        QCOMPARE(stage.model().controllers, ring().controllers);
        QVERIFY(stage.click("source1") && pick("Nothing"));
        QVERIFY(left.current().contains("disturbance"));
        QCOMPARE(stage.steps(), 3);
    }

    void aControllerAndAConnectionAreRewired() {
        InspectorStage stage(ring(), Section::Controller);
        QVERIFY(stage.click("readsHandle0"));
        QVERIFY(stage.click("addRead") && pick("room3.x"));
        QCOMPARE(stage.model().controllers[0].reads.back().text(), "room3.x");
        QVERIFY(stage.click("addDrive") && !pick("room1.left"));
        stage.workspace.selection.select(Section::Connection, 0);
        QVERIFY(stage.says("15..22"));
        QVERIFY(stage.click("connectionTo") && pick(""));
        QCOMPARE(stage.model().connections, ring().connections);
        QVERIFY(stage.click("connectionFrom") && pick("room2.x"));
        QCOMPARE(stage.model().connections[0].from.text(), "room2.x");
    }

    void aFieldIsSetForAllThatAreSelected() {
        InspectorStage stage(ring());
        stage.workspace.selection.set({.systems = {0, 1}, .controllers = {0, 1}});
        stage.enter("ownInitial", "18, 20");
        QVERIFY(stage.click("showControllers"));
        QCOMPARE(stage.field("pattern").placeholderText(), "Several values");
        stage.enter("pattern", "");
        QCOMPARE(stage.steps(), 1);
        stage.enter("pattern", "19+");
        stage.enter("accuracy", "2");
        QVERIFY(stage.click("objectiveAlways"));
        QTest::keyClick(&stage.child<QWidget>("knowsInitialState"), Qt::Key_Space);
        QCOMPARE(stage.steps(), 5);
        for (const std::size_t index : {0, 1}) {
            const Controller& controller = stage.model().controllers[index];
            QVERIFY(controller.spec == Spec("19+") && controller.accuracy == 2);
            QVERIFY(controller.objective == Objective::Always && !controller.knowsInitialState);
            QCOMPARE(stage.model().systems[index].initial, Initial(States{{18.0}, {20.0}}));
        }
        QCOMPARE(stage.model().controllers[2], ring().controllers[2]);
    }

    void aSymbolIsRenamedByTypingOverIt() {
        InspectorStage stage(caseModel("rules/distance-table"), Section::Type);
        stage.enter("variableValues0", stage.field("variableValues0").toPlainText().replace("'full power'", "boost"));
        QVERIFY(modelToText(stage.model()).find("'full power'") == std::string::npos);
        QVERIFY(stage.problems().empty());
        QCOMPARE(stage.steps(), 1);
    }

    void everyControlHasANameAndIsReachedByTab() {
        InspectorStage stage(ring());
        for (const Section section : {Section::Model, Section::System, Section::Controller, Section::Connection,
                                      Section::Type, Section::Lookup}) {
            stage.workspace.selection.select(section, 0);
            QCOMPARE(namelessControls(stage.view), QStringList());
            QList<QWidget*> unreached = stage.view.findChildren<QWidget*>();
            unreached.removeIf([](const QWidget* widget) {
                return !widget->isVisible() || !widget->isEnabled() || widget->focusProxy() ||
                       (widget->focusPolicy() & Qt::TabFocus) == 0;
            });
            unreached.first()->setFocus();
            for (qsizetype left = unreached.size(); left > 0; --left) {
                unreached.removeOne(QApplication::focusWidget());
                pressKey(Qt::Key_Tab);
            }
            QCOMPARE(unreached, QList<QWidget*>());
        }
    }

    void typingGoesToWhatWasSelectedWhenItBegan() {
        InspectorStage stage(ring(), Section::Controller, 1);
        typeOver(stage.field("accuracy"), "7");
        stage.workspace.document.remove<Controller>({0}, "Remove");
        stage.workspace.selection.select(Section::Controller, 1);
        QCOMPARE(stage.model().controllers[0].accuracy, 7);
        QCOMPARE(stage.field("accuracy").toPlainText(), "1.5");
    }

    void aProblemIsUnderlinedWhileItIsTyped() {
        InspectorStage stage(ring(), Section::System);
        stage.enter("inputName0", "größe");
        typeOver(stage.field("nextFormula0"), "größe + lfet + 1");
        QVERIFY(waitUntil([&] { return stage.field("nextFormula0").underlinedText() == "lfet"; }));
        QVERIFY(stage.says("Did you mean \"left\"?"));
        const Place place = stage.problems().at(0).place;
        stage.workspace.selection.clear();
        stage.workspace.selection.reveal(place);
        QVERIFY(stage.field("nextFormula0").hasFocus());
        QCOMPARE(stage.field("nextFormula0").textCursor().selectedText(), "lfet");
        typeKeys("16\n");
        QVERIFY(stage.problems().empty());
        QCOMPARE(stage.field("nextFormula0").message(), "");
    }

    void aProblemFarDownALongListIsRevealed() {
        Model model = ring();
        for (int output = 0; output < 40; ++output)
            model.types[0].outputs.push_back({"o" + std::to_string(output), output == 30 ? "x + nil" : "x"});
        InspectorStage stage(model);
        stage.workspace.selection.reveal(stage.problems().at(0).place);
        QCOMPARE(stage.field("outputFormula30").underlinedText(), "nil");
        QVERIFY(waitUntil([&] { return !stage.field("outputFormula30").visibleRegion().isEmpty(); }));
    }

    void theProblemOfEveryFaultyCaseIsOnShowWhereItIsRevealed() {
        InspectorStage stage(Model{});
        for (const char* name : {"always-needs-long-words", "division-by-zero", "enormous-range", "letter-is-no-state",
                                 "no-initial-state", "only-the-empty-word", "open-bracket", "out-of-range",
                                 "output-does-not-fit", "table-has-a-gap", "two-sources", "unknown-name"}) {
            stage.workspace.document.reset(caseModel(std::string("refused/") + name));
            const Problem problem = stage.problems().at(0);
            stage.workspace.selection.reveal(problem.place);
            const QString ending = QString::fromStdString(problem.message).right(12);
            QVERIFY2(stage.says(ending), name);
        }
    }

    void itKeepsUpWithRandomEditsAndMakesNone() {
        InspectorStage stage(ring());
        Document& document = stage.workspace.document;
        RandomEditor editor(document, 3);
        for (int round = 0; round < 400; ++round) {
            editor.below(4) == 0 ? document.undo() : editor.edit();
            const std::uint64_t revision = document.revision();
            const Section section = listSections[editor.below(listSections.size())];
            if (editor.below(4) == 0)
                stage.workspace.selection.set(editor.pickEntries());
            else if (editor.below(2) == 0)
                stage.workspace.selection.select(section, editor.below(entryCount(stage.model(), section)));
            QCoreApplication::processEvents();
            document.commitPendingEdits();
            QCOMPARE(document.revision(), revision);
            const auto current = stage.workspace.selection.current();
            if (current && stage.workspace.selection.entries().size() == 1 && current->section != Section::Connection &&
                current->section != Section::Constant)
                QCOMPARE(stage.field("name").toPlainText().toStdString(),
                         entryName(stage.model(), current->section, current->index));
        }
    }
};

NOS_TEST(InspectorTest)
#include "inspector_test.moc"
