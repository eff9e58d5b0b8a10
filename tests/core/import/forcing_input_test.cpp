#include "core/import/forcing_input.h"
#include "tests/core/import/imported_network.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::test;

class ForcingInputTest : public QObject {
    Q_OBJECT

private slots:
    void aGeneCanBeHeldOffOrOnOrLeftFree() {
        Model model = ImportedNetwork("a.bnet", "A, force & !A").model;
        QCOMPARE(addForcingInput(model, 0, Forcing::Either), (Port{"A", "force_2"}));
        const ImportedNetwork genes(model);
        for (const double on : {0.0, 1.0}) {
            QCOMPARE(genes.next("A", {on}, {{"force", 1.0}, {"force_2", "off"}}), "0");
            QCOMPARE(genes.next("A", {on}, {{"force", 0.0}, {"force_2", "on"}}), "1");
            QCOMPARE(genes.next("A", {on}, {{"force", 1.0}, {"force_2", "free"}}), on == 0 ? "1" : "0");
        }
    }

    void onlyTheChosenDirectionIsOffered() {
        const Model model = ImportedNetwork("a.bnet", "A, !A").model;
        QCOMPARE(planForcingInput(model, 0, Forcing::Off)->type.inputs.back(),
                 (Variable{"force", std::vector<Value>{"free", "off"}}));
        QCOMPARE(planForcingInput(model, 0, Forcing::On)->type.inputs.back(),
                 (Variable{"force", std::vector<Value>{"free", "on"}}));
        QVERIFY(!planForcingInput(model, 0, Forcing::On, 1));
    }

    void inATableTheOtherVariablesMoveOn() {
        Model model = ImportedNetwork("t.csv", "x,y,x',y'\n0,a,1|2,b\n1,b,2,a\n").model;
        addForcingInput(model, 0, Forcing::Off);
        const ImportedNetwork table(model);
        QCOMPARE(table.next("t", {0.0, "a"}, {{"force", "off"}}), "<0, b>");
        QCOMPARE(table.next("t", {2.0, "a"}, {{"force", "off"}}), "<0, a>");
        QCOMPARE(table.next("t", {0.0, "a"}, {{"force", "free"}}), "<1, b> <2, b>");
    }

    void systemsThatShareTheTypeAreLeftAlone() {
        Model model = ImportedNetwork("t.csv", "state,next\nlow,high\nhigh,low\n").model;
        model.systems.push_back({"twin", "t"});
        const Type shared = model.types[0];
        addForcingInput(model, 1, Forcing::On);
        QCOMPARE(model.types[0], shared);
        QCOMPARE(ImportedNetwork(model).next("twin", {"high"}, {{"force", "on"}}), "high");
    }
};

NOS_TEST(ForcingInputTest)
#include "forcing_input_test.moc"
