#include "core/io/model_file.h"
#include "core/language/tokens.h"
#include "core/network/network.h"
#include "tests/support/paths.h"
#include "tests/support/suites.h"
#include "widgets/edits/renaming.h"

#include <QTest>
#include <QUndoStack>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class RenamingTest : public QObject {
    Q_OBJECT

    static Model sample() {
        return readModel(R"json({"format": "nos/1", "constants": {"top": 2},
            "lookups": [{"name": "x", "columns": ["k"], "rows": [[0, 0], [1, 1], [2, 2]]}],
            "types": [
              {"name": "A", "variables": [{"name": "x", "values": [0, 1, 2]}], "initial": "x<top",
               "inputs": [{"name": "xx", "values": ["x", "on"]}], "outputs": [{"name": "high", "value": "x == top"}],
               "table": [{"when": {"x": 2, "xx": "on"}, "next": [0]}],
               "next": {"x": "xx == 'x' || xx==on ?  x( x ) : top"}},
              {"name": "B", "variables": [{"name": "x", "values": [0, 1]}], "initial": [0],
               "inputs": [{"name": "top", "values": [0, 1]}, {"name": "xx", "values": [0, 1, 2]}], "next": {"x": "top*x"}}],
            "systems": [{"name": "a", "type": "A", "initial": "x == 0"}, {"name": "b", "type": "B"}],
            "connections": [{"from": "a.high", "to": "b.top"}, {"from": "a.x", "to": "b.xx"}],
            "controllers": [{"name": "c", "drives": ["a.xx"], "reads": ["a.x", "a.high", "b.x"], "spec": "[x < top]+ top"}]})json")
            .model;
    }

    Document document_;
    const Model& model_ = document_.model();

    void verifyOneValidStep() {
        QVERIFY(compile(model_).problems.empty());
        QCOMPARE(document_.undoStack().count(), 1);
        document_.undo();
        QCOMPARE(model_, sample());
    }

private slots:
    void init() { document_.reset(sample()); }

    void aVariableIsFollowedByTokens() {
        renamePart(document_, 0, TypePart::Variable, 0, "θ");
        const Type& type = model_.types[0];
        QCOMPARE(type.next[0], (NamedFormula{"θ", "xx == 'x' || xx==on ?  x( θ ) : top"}));
        QCOMPARE(type.initial, Initial("θ<top"));
        QCOMPARE(type.table[0].when[0].column, "θ");
        QCOMPARE(model_.systems[0].initial, Initial("θ == 0"));
        QCOMPARE(model_.connections[1].from.text(), "a.θ");
        QCOMPARE(model_.controllers[0].spec, Spec("[θ < top]+ top"));
        QCOMPARE(model_.controllers[0].reads[2].text(), "b.x");
        QCOMPARE(model_.types[1], sample().types[1]);
        verifyOneValidStep();
    }

    void aSymbolThatWouldBeHiddenIsQuoted() {
        renamePart(document_, 0, TypePart::Input, 0, "on");
        QCOMPARE(model_.types[0].next[0].formula, "on == 'x' || on=='on' ?  x( x ) : top");
        QCOMPARE(model_.controllers[0].drives[0][0].text(), "a.on");
        QCOMPARE(model_.connections, sample().connections);
        verifyOneValidStep();
    }

    void anOutputIsFollowedByItsReaders() {
        renamePart(document_, 0, TypePart::Output, 0, "hot");
        QCOMPARE(model_.connections[0].from.text(), "a.hot");
        QCOMPARE(model_.controllers[0].reads[1].text(), "a.hot");
        verifyOneValidStep();
    }

    void aConstantIsFollowedWhereNothingHidesIt() {
        renameConstant(document_, 0, "limit");
        QCOMPARE(model_.controllers[0].spec, Spec("[x < limit]+ limit"));
        QCOMPARE(model_.types[1], sample().types[1]);
        verifyOneValidStep();
    }

    void aLookupIsFollowedWhereItIsCalled() {
        renameLookup(document_, 0, "f");
        QCOMPARE(model_.types[0].next[0].formula, "xx == 'x' || xx==on ?  f( x ) : top");
        verifyOneValidStep();
    }

    void aNameThatWouldChangeTheMeaningIsRefused() {
        for (const char* name : {"xx", "high", "top", "true", "1x", "a b", ""})
            QVERIFY_THROWS_EXCEPTION(TextError, renamePart(document_, 0, TypePart::Variable, 0, name));
        QVERIFY_THROWS_EXCEPTION(TextError, renameConstant(document_, 0, "on"));
        QVERIFY_THROWS_EXCEPTION(TextError, renameLookup(document_, 0, "min"));
        QVERIFY_THROWS_EXCEPTION(TextError, renameLookupColumn(document_, 0, 0, "a-b"));
        QCOMPARE(document_.undoStack().count(), 0);
    }

    void everyCaseStaysValidWithAllItsNamesChanged() {
        for (const char* folder : {"cases/examples", "cases/rules"}) {
            for (const auto& entry : std::filesystem::directory_iterator(dataPath(folder))) {
                if (entry.path().extension() != ".nos")
                    continue;
                document_.reset(loadModel(entry.path()).model);
                int number = 0;
                const auto fresh = [&] { return "n" + std::to_string(++number) + "_"; };
                for (std::size_t type = 0; type < model_.types.size(); ++type)
                    for (const TypePart part : {TypePart::Variable, TypePart::Input, TypePart::Output})
                        for (std::size_t item = 0; item < partCount(model_.types[type], part); ++item)
                            renamePart(document_, type, part, item, fresh());
                for (std::size_t index = 0; index < model_.constants.size(); ++index)
                    renameConstant(document_, index, fresh());
                for (std::size_t index = 0; index < model_.lookups.size(); ++index)
                    renameLookup(document_, index, fresh());
                QVERIFY2(compile(model_).problems.empty(), entry.path().c_str());
            }
        }
    }
};

NOS_TEST(RenamingTest)
#include "renaming_test.moc"
