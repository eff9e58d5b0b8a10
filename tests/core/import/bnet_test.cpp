#include "tests/core/import/imported_network.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

using namespace nos;
using namespace nos::test;

class BnetTest : public QObject {
    Q_OBJECT

    static std::string refusal(std::string_view text) { return importRefusal("a.bnet", text); }

private slots:
    void notBindsTighterThanAndThanOr() {
        const ImportedNetwork genes("a.bnet", "x, a | !b & !!c\n");
        for (int bits = 0; bits < 8; ++bits) {
            const bool a = (bits & 1) != 0, b = (bits & 2) != 0, c = (bits & 4) != 0;
            QCOMPARE(genes.next("x", {0.0}, {{"a", a * 1.0}, {"b", b * 1.0}, {"c", c * 1.0}}),
                     a || (!b && c) ? "1" : "0");
        }
        QCOMPARE(genes.initial("x"), "0");
        QVERIFY(genes.model.controllers.empty());
    }

    void aFileIsTheSameHoweverItWasSaved() {
        const Model clean = ImportedNetwork("a.bnet", "A, B & !A\nB, 1\n").model;
        for (const char* text : {
                 "targets, factors\nA, B & !A\nB, 1",
                 "\uFEFFTargets,Functions\r\nA ,\tB&! A # a remark, with a comma\r\n\r\nB,true\r\n",
                 "My network, version 2\n\ntargets factors\nA, B && ~A\rB, TRUE\r",
                 "\"targets\";\"factors\";\n\"A\";\"B & !A\";\n;;\nB;1;\n",
                 "TARGET\tFACTOR\nA\tB & !A\nB\t1\n",
                 "targets, factors,\u00A0probabilities\nA, B & !A, 1\nB, 1, 1.0\n",
             })
            QVERIFY2(ImportedNetwork("a.bnet", text).model == clean, text);
    }

    void genesKeepTheirOwnNames() {
        const ImportedNetwork genes("a.bnet", "Cell  death, 4EBP1 & !hapX & HapX & on & IL-2.r & !IL_2_r & min\n"
                                              "4EBP1, Cell death\nhapX, 0\nHapX, 1\ntrue, on\non, true\n");
        std::map<std::string, Value> levels{{"4EBP1", 1.0},  {"hapX", 0.0},   {"HapX", 1.0}, {"on", 1.0},
                                            {"IL-2.r", 1.0}, {"IL_2_r", 0.0}, {"min", 1.0}};
        QCOMPARE(genes.next("Cell death", {0.0}, levels), "1");
        levels["on"] = 0.0;
        QCOMPARE(genes.next("Cell death", {1.0}, levels), "0");
        QCOMPARE(genes.next("4EBP1", {0.0}, {{"Cell death", 1.0}}), "1");
        QCOMPARE(genes.next("on", {0.0}, {{"true", 0.0}}), "0");
    }

    void aNameWithoutARuleIsAnInput() {
        const ImportedNetwork constant("a.bnet", "A, food | a\nB, B");
        QCOMPARE(constant.initial("food"), "0 1");
        QCOMPARE(constant.next("food", {1.0}), "1");
        NOS_VERIFY_CONTAINS(constant.notes, "unknown but constant: \"food\", \"a\"");
        NOS_VERIFY_CONTAINS(constant.notes, "only in case: \"a\"");
        NOS_VERIFY_CONTAINS(constant.notes, "initial states: \"B\"");
        QCOMPARE(ImportedNetwork("a.bnet", "A, food", {.freeInputs = true}).next("food", {1.0}), "0 1");
    }

    void probabilisticRulesAreAChoice() {
        const ImportedNetwork genes("a.bnet", "A, A, 0.9\nA, 1, 0.1\n");
        QCOMPARE(genes.next("A", {0.0}), "0 1");
        QCOMPARE(genes.next("A", {1.0}), "1");
    }

    void aRuleThatIsNeverTakenIsLeftOut() {
        QCOMPARE(importedPitfall("zero-probability.bnet").next("b", {0.0}, {{"a", 1.0}}), "1");
        NOS_VERIFY_CONTAINS(refusal("A, 1, 0\nA, 0, 0.0"), "probability 0");
        NOS_VERIFY_CONTAINS(refusal("A, 1, -1\nA, 0, 2"), "below 0");
    }

    void aRuleThatLooksLikeAHeaderIsKept() {
        QCOMPARE(importedPitfall("header-like-rule.bnet").next("Gene", {0.0}, {{"Factor", 1.0}}), "1");
        for (const char* text : {"Gene, Factor\nFactor, !Gene", "Factor, !Gene\nGene, Factor",
                                 "A, B\nB, A\nGene, Factor", "targets, factors\nGene, Factor"})
            QCOMPARE(ImportedNetwork("a.bnet", text).next("Gene", {0.0}, {{"Factor", 1.0}}), "1");
        QCOMPARE(ImportedNetwork("a.bnet", "Gene, Rule\nA, !A\nGene, Rule\nB, A").model.systems.size(), 2U);
        QCOMPARE(ImportedNetwork("a.bnet", "A, !A\ntargets, factors\nB, A").next("A", {0.0}), "1");
    }

    void signsAreOperatorsOrChargesButNeverNewInputs() {
        QCOMPARE(importedPitfall("logic-signs.bnet").next("a", {0.0}, {{"b", 0.0}}), "1");
        QVERIFY(ImportedNetwork("a.bnet", "x, ¬a ∧ （b ∨ c）").model ==
                ImportedNetwork("a.bnet", "x, !a & (b | c)").model);
        QCOMPARE(importedPitfall("calcium-input.bnet").next("calmodulin", {0.0}, {{"Ca2+", 1.0}, {"buffer", 0.0}}),
                 "1");
        QCOMPARE(ImportedNetwork("a.bnet", "x, Na+/K+ | Ca++_in").model.systems.size(), 3U);
        for (const char* text : {"A, B ⊕ C", "A, B+C", "A, B·C", "A, A'", "A, A.A", "A, B → C"})
            NOS_VERIFY_CONTAINS(refusal(text), "which is no gene");
    }

    void thePublishedExtremesImport() {
        std::map<std::string, Value> levels;
        std::string rule = std::string(10'192, '(') + "g0";
        for (int i = 0; i < 10'192; ++i) {
            const std::string gene = "g" + std::to_string(i % 80);
            levels[gene] = 0.0;
            rule += " | " + gene + repeated(" & " + gene, 22) + ")";
        }
        QVERIFY(rule.size() > 1'300'000);
        const ImportedNetwork genes("a.bnet", "x, " + rule);
        QCOMPARE(genes.next("x", {0.0}, levels), "0");
        levels["g79"] = 1.0;
        QCOMPARE(genes.next("x", {0.0}, levels), "1");
    }

    void aRuleWithThousandsOfInputsIsConnectedRightly() {
        std::map<std::string, Value> levels{{"last", 1.0}};
        std::string rule = "last";
        for (int i = 0; i < 2000; ++i) {
            levels["g" + std::to_string(i)] = i % 2 * 1.0;
            rule += (i % 2 == 0 ? " & !g" : " & g") + std::to_string(i);
        }
        QCOMPARE(ImportedNetwork("a.bnet", "x, " + rule).next("x", {0.0}, levels), "1");
    }

    void aFaultyRuleIsRefusedWithItsLine() {
        NOS_VERIFY_CONTAINS(refusal("A, B\nB, (A"), "2: The rule for \"B\" leaves a bracket open");
        NOS_VERIFY_CONTAINS(refusal("A, B)"), "closes a bracket");
        NOS_VERIFY_CONTAINS(refusal("A, B &"), "ends where a name");
        NOS_VERIFY_CONTAINS(refusal("A, | B"), "lacks a name");
        NOS_VERIFY_CONTAINS(refusal("A, B !A"), "lacks & or |");
        NOS_VERIFY_CONTAINS(refusal("A, maj(B, C, D)"), "Functions are not supported");
        NOS_VERIFY_CONTAINS(refusal("A, 1\nA, 0"), "lines 1 and 2");
        NOS_VERIFY_CONTAINS(refusal("A, 1\nB = A"), "2: \"B = A\" is no rule");
        NOS_VERIFY_CONTAINS(refusal("# nothing"), "no rules");
        for (const char* text : {"A, B and C", "A, A B", "A, B ^ C", "A, B[-1]", "A, 2", "A, B, C"})
            NOS_VERIFY_CONTAINS(refusal(text), "which is no gene");
    }

    void theFormatIsToldFromTheContent() {
        QCOMPARE(ImportedNetwork("a.txt", "targets, factors\nA, B").model.systems.size(), 2U);
        QCOMPARE(ImportedNetwork("a.txt", "state,next\non,on|off\noff,on").model.systems.size(), 1U);
        QCOMPARE(ImportedNetwork("a.csv", "A, B", {.format = "bnet"}).model.systems.size(), 2U);
        NOS_VERIFY_CONTAINS(importRefusal("a.txt", "hello"), "tells its format");
    }
};

NOS_TEST(BnetTest)
#include "bnet_test.moc"
