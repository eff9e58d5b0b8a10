#include "core/io/model_file.h"
#include "core/network/network.h"
#include "tests/support/paths.h"
#include "tests/support/suites.h"
#include "widgets/edits/lookup_edits.h"
#include "widgets/edits/type_edits.h"

#include <QTest>
#include <QUndoStack>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class SymbolRenamingTest : public QObject {
    Q_OBJECT

    using Values = std::vector<Value>;

    /// OFF is the symbol as a value of the pump's mode, and ~ the same where a formula or pattern spells it. The alarm
    /// and the lamp have an "off" of their own.
    static Model sample(const QString& value, const QString& spelled) {
        QString text = R"json({"format": "nos/1", "constants": {"rest": "OFF", "dark": "off", "top": 1},
            "lookups": [{"name": "flow", "columns": ["m"], "rows": [["OFF", 0], ["on", 1]]},
                        {"name": "glow", "columns": ["m"], "rows": [["off", 0], ["on", 1]]}],
            "types": [
              {"name": "Pump", "initial": [["OFF", "off"]],
               "variables": [{"name": "mode", "values": ["OFF", "on"]}, {"name": "alarm", "values": ["off", "on"]}],
               "inputs": [{"name": "wish", "values": ["OFF", "on"]}],
               "outputs": [{"name": "flowing", "value": "flow(mode)"}, {"name": "shown", "value": "mode == on ? mode : rest"}],
               "table": [{"when": {"mode": "OFF", "alarm": "off", "wish": ["OFF"]}, "next": [["OFF", "on"]]}],
               "next": {"mode": "alarm == off ? wish : ~", "alarm": "~ != mode ? on : off"},
               "metric": {"distances": [[["OFF", "off"], ["on", "off"], 2]], "otherwise": 1}},
              {"name": "Meter", "variables": [{"name": "n", "values": [0, 1]}], "initial": [0],
               "inputs": [{"name": "seen", "values": ["on", "OFF"]}],
               "outputs": [{"name": "echo", "value": "n == 0 ? ~ : on"}], "next": {"n": "seen == ~ ? 0 : 1"}},
              {"name": "Lamp", "variables": [{"name": "mode", "values": ["off", "on"]}], "initial": "mode == dark",
               "next": {"mode": "glow(mode) > 0 ? off : on"}}],
            "systems": [{"name": "pump", "type": "Pump", "initial": "mode == ~ && alarm == 'off'"},
                        {"name": "spare", "type": "Pump", "initial": [["OFF", "on"]]},
                        {"name": "meter", "type": "Meter"}, {"name": "lamp", "type": "Lamp"}],
            "connections": [{"from": "pump.shown", "to": "meter.seen"}],
            "controllers": [
              {"name": "c", "drives": ["pump.wish"], "spec": "<~, off> <on,off> [mode != ~]+"},
              {"name": "d", "drives": ["spare.wish"], "spec": {"states": ["off"], "initial": ["off"],
               "accepting": ["off"], "transitions": [["off", "<~, on>", "off"]]}}]})json";
        return readModel(text.replace("OFF", value).replace('~', spelled).toStdString()).model;
    }

    Document document_;
    const Model& model_ = document_.model();

    void setModes(const Values& values) { setPartValues(document_, 0, TypePart::Variable, 0, values); }

    /// Every state, input and next state of each type, by the places of their values.
    static std::vector<std::optional<StateId>> behaviourOf(const Model& model) {
        std::vector<std::optional<StateId>> steps;
        for (std::size_t index = 0; index < model.types.size(); ++index) {
            std::vector<Problem> problems;
            const auto type = compileType(model, index, problems);
            std::vector<ValueIndex> inputs(type ? type->inputs().size() : 0);
            for (StateId state = 0; type && state < std::min<StateId>(type->stateCount(), 200); ++state) {
                for (std::size_t input = 0; input < inputs.size(); ++input)
                    inputs[input] = (state + input) % type->inputs()[input].values.size();
                for (const StateLiteral& next : type->inspect(state, inputs).next)
                    steps.push_back(type->findState(next));
            }
        }
        return steps;
    }

    void renameAllSymbols(std::size_t type, TypePart part) {
        for (std::size_t item = 0; item < partCount(model_.types[type], part); ++item) {
            DomainValues values =
                (part == TypePart::Input ? model_.types[type].inputs : model_.types[type].variables)[item].values;
            auto* list = std::get_if<Values>(&values);
            for (std::size_t at = 0; list && at < list->size(); ++at)
                if (auto* symbol = std::get_if<std::string>(&(*list)[at]))
                    *symbol += "_";
            setPartValues(document_, type, part, item, values);
        }
    }

private slots:
    void init() { document_.reset(sample("off", "off")); }

    void itIsFollowedWhereverItCanGoAndNoFurther() {
        QVERIFY(compile(model_).problems.empty());
        setModes({"idle", "on"});
        QCOMPARE(modelToText(model_), modelToText(sample("idle", "idle")));
        QVERIFY(compile(model_).problems.empty());
        QCOMPARE(document_.undoStack().count(), 1);
    }

    void itIsQuotedWhereItMustBe() {
        setModes({"at rest", "on"});
        QCOMPARE(modelToText(model_), modelToText(sample("at rest", "'at rest'")));
        setModes({"top", "on"});
        QCOMPARE(model_.types[1].next[0].formula, "seen == 'top' ? 0 : 1");
        QVERIFY(compile(model_).problems.empty());
    }

    void reorderingAddingAndRemovingRenameNothing() {
        for (const Values& values :
             {Values{"on", "off"}, Values{"idle", "off", "on"}, Values{"on"}, Values{1.0, "on"}}) {
            init();
            setModes(values);
            QCOMPARE(model_.types[0].next, sample("off", "off").types[0].next);
            QCOMPARE(model_.types[0].inputs, sample("off", "off").types[0].inputs);
        }
    }

    void twoSymbolsAreNeverMerged() {
        setPartValues(document_, 1, TypePart::Input, 0, Values{"on", "off", "idle"});
        const Model before = model_;
        setModes({"idle", "on"});
        QCOMPARE(model_.types[1], before.types[1]);
        QCOMPARE(model_.lookups, before.lookups);
    }

    void everyCaseMovesAsBeforeWithAllItsSymbolsRenamed() {
        int renamed = 0;
        for (const char* folder : {"cases/examples", "cases/rules"}) {
            for (const auto& entry : std::filesystem::directory_iterator(dataPath(folder))) {
                if (entry.path().extension() != ".nos")
                    continue;
                const Model original = loadModel(entry.path()).model;
                document_.reset(original);
                for (std::size_t type = 0; type < model_.types.size(); ++type)
                    for (const TypePart part : {TypePart::Variable, TypePart::Input})
                        renameAllSymbols(type, part);
                if (model_ == original)
                    continue;
                ++renamed;
                QVERIFY2(compile(model_).problems.empty(), entry.path().c_str());
                QVERIFY2(behaviourOf(model_) == behaviourOf(original), entry.path().c_str());
            }
        }
        QVERIFY(renamed >= 3);
    }

    void aRenamedKeyOfALookupKeepsItsValue() {
        Lookup lookup{"f", {"mode"}, {{"off", 7.0}, {"on", 8.0}}};
        setLookupKeys(lookup, 0, {"idle", "on"});
        QCOMPARE(lookup.rows, (std::vector<Values>{{"idle", 7.0}, {"on", 8.0}}));
    }
};

NOS_TEST(SymbolRenamingTest)
#include "symbol_renaming_test.moc"
