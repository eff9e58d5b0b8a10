#include "tests/core/import/imported_network.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

using namespace nos;
using namespace nos::test;

class SbmlTest : public QObject {
    Q_OBJECT

    const std::string signalling_ = contentOf(dataPath("import/signalling.sbml"));

    std::string refusalWith(std::string_view from, std::string_view to) const {
        return importRefusal("a.sbml", replaced(signalling_, from, to));
    }

private slots:
    void aSpeciesMovesOneLevelTowardItsTarget() {
        const ImportedNetwork genes("a.sbml", signalling_);
        for (int level = 0; level <= 3; ++level) {
            QCOMPARE(genes.next("A", {level * 1.0}, {{"food", 1.0}}), std::to_string(std::min(level + 1, 3)));
            QCOMPARE(genes.next("A", {level * 1.0}, {{"food", 2.0}}), std::to_string(std::max(level - 1, 0)));
            QCOMPARE(genes.next("level", {0.0}, {{"A", level * 1.0}}), level > 1 ? "1" : "0");
            QCOMPARE(genes.next("level", {1.0}, {{"A", level * 1.0}}), level > 1 ? "0" : "1");
        }
        QCOMPARE(genes.initial("A"), "0");
        QCOMPARE(genes.initial("level"), "1");
        QCOMPARE(genes.model.name, "Signalling");
        NOS_VERIFY_CONTAINS(genes.notes, "no maxLevel");
    }

    void aSpeciesWithoutARuleIsAnInput() {
        const ImportedNetwork genes("a.xml", signalling_);
        QCOMPARE(genes.initial("food"), "0 1 2");
        QCOMPARE(genes.next("food", {2.0}), "2");
        QCOMPARE(ImportedNetwork("a", signalling_, {.freeInputs = true}).next("food", {2.0}), "0 1 2");
    }

    void anInputReachesTheLevelsThatItIsComparedWith() {
        const std::string text = contentOf(dataPath("pitfalls/gt-without-max.sbml"));
        const auto with = [&](const std::string& math) {
            return replaced(text, R"(<gt/><ci> u </ci><cn type="integer">1</cn>)", math);
        };
        QCOMPARE(ImportedNetwork("a.sbml", text).initial("u"), "0 1 2");
        for (const char* math :
             {"<leq/><ci>u</ci><cn>1</cn>", "<lt/><cn>1</cn><ci>u</ci>", "<geq/><cn>1</cn><ci>u</ci>",
              "<lt/><ci>u</ci><cn>2</cn>", "<geq/><ci>u</ci><cn>1.5</cn>", "<gt/><cn>2</cn><ci>u</ci>",
              "<eq/><cn>2</cn><ci>u</ci>", "<neq/><ci>u</ci><cn>2</cn>"})
            QCOMPARE(ImportedNetwork("a.sbml", with(math)).initial("u"), "0 1 2");
        NOS_VERIFY_CONTAINS(importRefusal("a.sbml", with("<gt/><apply><plus/><ci>u</ci><ci>y</ci></apply><cn>2</cn>")),
                            "\"u\" needs a maxLevel");
    }

    void whatIsAssumedIsListed() {
        const std::string text = contentOf(dataPath("pitfalls/sbml-conflict.sbml"));
        NOS_VERIFY_CONTAINS(ImportedNetwork("a.sbml", text).notes, "The first decides: \"B\"");
        QVERIFY(ImportedNetwork("a.sbml", replaced(text, "<geq/>", "<eq/>")).notes.find("conflict") ==
                std::string::npos);
        const auto gradual = importedPitfall("sbml-jump.sbml");
        NOS_VERIFY_CONTAINS(gradual.notes, "one level a step");
        QCOMPARE(gradual.next("A", {0.0}), "1");
        QCOMPARE(importedPitfall("sbml-jump.sbml", {.setsLevelsAtOnce = true}).next("A", {0.0}), "2");
    }

    void aHarmlessBreachOfTheStandardIsAWarning() {
        const auto genes = importedPitfall("empty-inputs.sbml");
        QCOMPARE(genes.next("y", {0.0}, {{"u", 2.0}}), "1");
        NOS_VERIFY_CONTAINS(genes.notes, "listOfInputs cannot be empty");
    }

    void theEncodingIsWhatTheBytesSay() {
        const std::string latin = "\n" + replaced(replaced(signalling_, "UTF-8", "ISO-8859-1"), "öß", "\xF6\xDF");
        QCOMPARE(ImportedNetwork("a.sbml", latin).model.systems.at(1).description, "Größe");
    }

    void deepMathImports() {
        const std::string deep = repeated("<apply><not/>", 10'192) + "<false/>" + repeated("</apply>", 10'192);
        QCOMPARE(ImportedNetwork("a.sbml", replaced(signalling_, "<false/>", deep)).next("level", {0.0}, {{"A", 2.0}}),
                 "1");
    }

    void whatWouldBeMisreadIsRefused() {
        NOS_VERIFY_CONTAINS(refusalWith("<ci>theta", "<ci>beta"), "13: The transition for \"A\" uses \"beta\"");
        NOS_VERIFY_CONTAINS(refusalWith("<geq/>", "<divide/>"), "uses \"divide\"");
        NOS_VERIFY_CONTAINS(refusalWith("<geq/>", "<nand/>"), "faulty");
        NOS_VERIFY_CONTAINS(refusalWith("assignmentLevel", "production"), "Petri net");
        NOS_VERIFY_CONTAINS(refusalWith("Species=\"level\"", "Species=\"A\""), "second");
        QVERIFY(refusalWith("maxLevel=\"1\"", "maxLevel=\"two\"").starts_with("7: Attribute 'maxLevel'"));
        NOS_VERIFY_CONTAINS(refusalWith("resultLevel=\"3\"", "resultLevel=\"high\""), "faulty");
        NOS_VERIFY_CONTAINS(refusalWith("maxLevel=\"1\"", "maxLevel=\"2000000000\""), "limit");
        NOS_VERIFY_CONTAINS(refusalWith("</qual:listOfTransitions></model></sbml>", ""), "faulty");
        QVERIFY(!importRefusal("a.xml", "<html/>").empty());
    }
};

NOS_TEST(SbmlTest)
#include "sbml_test.moc"
