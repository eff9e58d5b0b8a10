#include "core/io/model_file.h"
#include "core/language/tokens.h"
#include "core/network/network.h"
#include "tests/support/suites.h"
#include "widgets/edits/type_edits.h"

#include <QTest>
#include <QUndoStack>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

/// Edits of a model with parameters, definitions and fixed inputs.
class OwnValuesTest : public QObject {
    Q_OBJECT

    /// A name is marked with @ in just the places where it means its part, so that a test can spell it otherwise.
    /// `top` is a constant, a parameter of Tank, and a definition that hides this from the second definition on.
    static Model sample(const QString& name = {}, const QString& spelled = {}) {
        QString text = R"json({"format": "nos/1", "constants": {"top": 1, "@low": 0},
            "types": [
              {"name": "Tank", "parameters": {"@top": 3, "@gain": 1, "@rest": "@shut", "@idle": "open"},
               "variables": [{"name": "@h", "values": {"from": "@low", "to": "@top"}},
                             {"name": "gate", "values": ["@shut", "open"]}],
               "inputs": [{"name": "@u", "values": {"from": 0, "to": "2*@gain", "step": "@gain"}},
                          {"name": "wish", "values": ["@shut", "open"]}],
               "definitions": [{"name": "@room", "value": "@top - @h"}, {"name": "top", "value": "@top + @low"},
                               {"name": "@asked", "value": "@u > 0 ? wish : @rest"}],
               "initial": "@room == top && !@full",
               "outputs": [{"name": "@full", "value": "@room == @low"}],
               "table": [{"when": {"@h": 0, "@u": 0}, "next": [[null, "@shut"]]}],
               "next": {"@h": "min(@h + (@idle == @shut ? 0 : @gain), top)", "gate": "@asked == @shut ? @shut : @asked"}},
              {"name": "Other", "variables": [{"name": "x", "values": {"from": 0, "to": "top"}}], "initial": [0],
               "parameters": {"gain": 1, "low": 0}, "next": {"x": "gain * x + low + floor(pi / 4)"}}],
            "systems": [
              {"name": "a", "type": "Tank", "parameters": {"@top": 4, "@idle": "@shut"}, "fixed": {"wish": "@shut"}},
              {"name": "b", "type": "Tank", "initial": "@h < @gain", "parameters": {"@gain": 2}, "fixed": {"@u": 2}},
              {"name": "c", "type": "Other", "parameters": {"gain": 0}}],
            "controllers": [{"name": "k", "drives": ["a.@u"], "spec": ".* [@room < @gain || @full || @h == top]"},
                            {"name": "j", "plant": ["b", "c"], "spec": "[b.@room > b.@gain + c.gain + top || b.@rest == @shut]+"}]})json";
        if (!name.isEmpty())
            text.replace('@' + name, spelled);
        return readModel(text.remove('@').toStdString()).model;
    }

    Document document_;
    const Model& model_ = document_.model();

    void verifyRenamed(const char* name) {
        QCOMPARE(modelToText(model_), modelToText(sample(name, "fresh")));
        const std::vector<Problem> problems = compile(model_).problems;
        QVERIFY2(problems.empty(), problems.empty() ? "" : problems[0].message.c_str());
        QCOMPARE(document_.undoStack().count(), 1);
    }

private slots:
    void init() { document_.reset(sample()); }

    void aNameIsFollowedWhereverItMeansThatPart() {
        using enum TypePart;
        for (const auto& [name, part, item] :
             std::vector<std::tuple<const char*, TypePart, std::size_t>>{{"top", Parameter, 0},
                                                                         {"gain", Parameter, 1},
                                                                         {"rest", Parameter, 2},
                                                                         {"room", Definition, 0},
                                                                         {"asked", Definition, 2},
                                                                         {"h", Variable, 0},
                                                                         {"u", Input, 0},
                                                                         {"full", Output, 0}}) {
            init();
            renamePart(document_, 0, part, item, "fresh");
            verifyRenamed(name);
        }
        init();
        renameConstant(document_, 1, "fresh");
        verifyRenamed("low");
    }

    void aSymbolIsFollowedThroughDefinitionsParametersAndFixedInputs() {
        setPartValues(document_, 0, TypePart::Variable, 1, std::vector<Value>{"fresh", "open"});
        verifyRenamed("shut");
    }

    void aNameThatWouldHideOrBeHiddenIsRefused() {
        for (const char* name : {"h", "u", "room", "full", "rest", "low", "open"})
            QVERIFY_THROWS_EXCEPTION(TextError, renamePart(document_, 0, TypePart::Parameter, 1, name));
        for (const char* name : {"gain", "room", "full", "pi"})
            QVERIFY_THROWS_EXCEPTION(TextError, renameConstant(document_, 1, name));
        QVERIFY_THROWS_EXCEPTION(TextError, renamePart(document_, 0, TypePart::Output, 0, "low"));
        QVERIFY_THROWS_EXCEPTION(TextError, renamePart(document_, 1, TypePart::Parameter, 0, "pi"));
        QCOMPARE(document_.undoStack().count(), 0);
    }

    void ownValuesGoWithTheirPart() {
        removePart(document_, 0, TypePart::Parameter, 1);
        removePart(document_, 0, TypePart::Input, 0);
        QVERIFY(model_.systems[1].parameters.empty() && model_.systems[1].fixed.empty());
        QCOMPARE(model_.systems[0], sample().systems[0]);
        QCOMPARE(model_.systems[2], sample().systems[2]);
    }

    void aTypeOfRowsAloneTakesAnotherVariable() {
        document_.reset({.types = {{.name = "T",
                                    .variables = {{"x", Range{0, 1}}},
                                    .initial = "true",
                                    .table = {{{}, {NextState{1.0}}}}}}});
        addPart(document_, 0, TypePart::Variable);
        QCOMPARE(model_.types[0].table[0].next, (std::vector<NextState>{{1.0, std::nullopt}}));
        QVERIFY(compile(model_).problems.empty());
    }
};

NOS_TEST(OwnValuesTest)
#include "own_values_test.moc"
