#include "tests/core/import/imported_network.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

using namespace nos;
using namespace nos::test;

class TableTest : public QObject {
    Q_OBJECT

    static std::string refusal(std::string_view text) { return importRefusal("t.csv", text); }

private slots:
    void everyKindOfPartnerMakesAVariable() {
        const std::string rows = "\n1,a,0\n0,*,1\n1,b,1\n";
        const Model clean = ImportedNetwork("t.csv", "state,v,next" + rows).model;
        for (const char* header : {"state,v,next state", "state,v,state'", "state,v,state_next", "STATE,V,NEXT",
                                   "State,V,Next State", "state,v,next(State)", "Current State,V,Next State",
                                   "from,v,to", "state[k],v,state[k+1]", "old state,v,new state"})
            QVERIFY2(ImportedNetwork("t.csv", header + rows).model == clean, header);
        QVERIFY(clean.types.at(0).next.empty());
        QCOMPARE(ImportedNetwork(clean).initial("t"), "1");
    }

    void repeatedRowsAndBarsAreAChoice() {
        const ImportedNetwork table("t.tsv", "x\tmode\tHeat (W)\tx'\tmode'\n"
                                             "0,5\toff\t0|1\t0,5|1\toff\n"
                                             "0,5\toff\t1\t1\ton\n"
                                             "1\t*\t*\t*\ton\n");
        QCOMPARE(table.next("t", {0.5, "off"}, {{"Heat_W", 0.0}}), "<0.5, off> <1, off>");
        QCOMPARE(table.next("t", {0.5, "off"}, {{"Heat_W", 1.0}}), "<0.5, off> <1, off> <1, on>");
        QCOMPARE(table.next("t", {1.0, "off"}, {{"Heat_W", 1.0}}), "<0.5, on> <1, on>");
        QCOMPARE(table.next("t", {0.5, "on"}, {{"Heat_W", 1.0}}), "<0.5, on>");
        NOS_VERIFY_CONTAINS(table.notes, "Missing: 2, the first for \"x = 0.5, mode = on, Heat_W = 0\"");
    }

    void theRowWithFewerStarsDecides() {
        const ImportedNetwork table("t.csv", "state,v,next\n*,*,a\na,1,b\nb,0,b\n");
        QCOMPARE(table.initial("t"), "a b");
        QCOMPARE(table.next("t", {"a"}, {{"v", 1.0}}), "b");
        QCOMPARE(table.next("t", {"b"}, {{"v", 1.0}}), "a");
        NOS_VERIFY_CONTAINS(table.notes, "line 2 overlaps");
    }

    void aColumnAfterTheNextStateIsAnOutput() {
        const auto gate = importedPitfall("action-column.csv");
        QCOMPARE(gate.inputs("m"), "event: coin push");
        QCOMPARE(gate.initial("m"), "<Idle, none>");
        QCOMPARE(gate.next("m", {"Paid", "unlock"}, {{"event", "coin"}}), "<Paid, refund>");
        QVERIFY(gate.model.types.at(0).next.empty());
        const ImportedNetwork moore("t.csv", "state,v,output,next,comment\na,0,dark,a,\na,1,dark,b,why\nb,0,,a,\n");
        QCOMPARE(moore.inputs("t"), "v: 0 1");
        QCOMPARE(moore.output("t", {"a", "none"}, "output_now"), "dark");
        QCOMPARE(moore.next("t", {"b", "dark"}, {{"v", 0.0}}), "<a, none>");
        QCOMPARE(ImportedNetwork("t.csv", "state,next,pump\na,a,0\na,b,1\n").inputs("t"), "pump: 0 1");
        QCOMPARE(ImportedNetwork("t.csv", "state,fan output,next,w\na,0,a,0\na,0,b,1\n").inputs("t"),
                 "fan_output: 0; w: 0 1");
        for (const char* text :
             {"state,v,next,w\na,0,a,0\na,0,b,1\nb,0,a,0\n", "state,event,action,next\na,e,beep,b\n"})
            NOS_VERIFY_CONTAINS(refusal(text), "may be an input or an output");
        QCOMPARE(ImportedNetwork("t.csv", "next,pump,state\nb,0,a\n").inputs("t"), "pump: 0");
        QCOMPARE(importedPitfall("current-state.csv").next("m", {"Idle"}, {{"event", "coin"}}), "Paid");
    }

    void aProbabilityIsNoInput() {
        const ImportedNetwork chain("t.csv", "state,v,next,p\na,0,a,0.5\na,0,b,0.5\na,0,c,0\nb,0,c,1\n");
        QCOMPARE(chain.inputs("t"), "v: 0");
        QCOMPARE(chain.next("t", {"a"}, {{"v", 0.0}}), "a b");
    }

    void otherMarksMeanAnyValueWhereTheyCanBeNoValue() {
        const auto flipFlop = importedPitfall("dont-care.csv");
        QCOMPARE(flipFlop.inputs("m"), "reset: 0 1; t: 0 1");
        QCOMPARE(flipFlop.next("m", {1.0}, {{"reset", 1.0}, {"t", 0.0}}), "0");
        QCOMPARE(importedPitfall("dont-care.csv", {.isLiteral = true}).inputs("m"), "reset: 0 1; t: 0 1 X");
        for (const std::string mark : {"X", "x", "-", "any", "else", "don't care"}) {
            const ImportedNetwork table("t.csv",
                                        "state,v,next\nidle,go,busy\nidle,halt,idle\nbusy," + mark + ",idle\n");
            QCOMPARE(table.next("t", {"busy"}, {{"v", "halt"}}), "idle");
        }
        QCOMPARE(ImportedNetwork("t.csv", "q,v,q'\n0,1,1\n1,X,0\n").inputs("t"), "v: 0 1");
        QCOMPARE(ImportedNetwork("t.csv", "state,v,next\nX,x,Y\nY,y,X\n").inputs("t"), "v: x y");
        QCOMPARE(ImportedNetwork("t.csv", "q,v,q'\n0,+,1\n1,-,0\n").inputs("t"), "v: + -");
        for (const char* rows : {"0,0,0\n0,1,1\n0,X,1\n", "0,go,1\n0,-,0\n", "0,0,1\n1,0,-\n"})
            NOS_VERIFY_CONTAINS(refusal(std::string("q,v,q'\n") + rows), "may mean any value");
    }

    void aRowOfUnitsIsNoState() {
        QCOMPARE(importedPitfall("units-plain.csv").initial("m"), "0.5");
        for (const char* units : {"m,kW,m", "m³,l/min,m³", "°C,,°C", "-,,-", "[furlong],[-],[furlong]"})
            QCOMPARE(ImportedNetwork("t.csv", "x,v,x'\n" + std::string(units) + "\n2,0,1\n1,0,2\n").initial("t"), "2");
        NOS_VERIFY_CONTAINS(refusal("x,v,x'\nfurlong,mode,furlong\n2,on,1\n1,on,2\n"),
                            "2: The first row has words above numbers");
        NOS_VERIFY_CONTAINS(refusal("x,x',remarks\nm,m,ok\n2,1,ok\n"), "may be units");
        QCOMPARE(ImportedNetwork("t.csv", "x,v,x'\nA,s,B\nB,0,A\n").initial("t"), "A");
    }

    void likelySlipsAreNoted() {
        const ImportedNetwork table("t.csv", "state,v,next\nidle,1,IDLE\nidle,n/a,idle\n");
        NOS_VERIFY_CONTAINS(table.notes, "only in case: \"IDLE\"");
        NOS_VERIFY_CONTAINS(table.notes, "\"v\" has both numbers and text");
    }

    void aFaultyTableIsRefusedWithItsLine() {
        NOS_VERIFY_CONTAINS(refusal("a,b\n1,2\n"), "1: No column is a variable");
        NOS_VERIFY_CONTAINS(refusal("x,next x,next y\n1,2,3\n"), "needs a column \"y\"");
        NOS_VERIFY_CONTAINS(refusal("x,x,next x\n1,2,3\n"), "Two columns");
        NOS_VERIFY_CONTAINS(refusal("x,x',next x\n1,2,3\n"), "More than one");
        NOS_VERIFY_CONTAINS(refusal("x,v,next x\n1,2,3\n1,,3\n2,2,2\n"), "3: A value is missing in the column \"v\"");
        NOS_VERIFY_CONTAINS(refusal("x,next x\n"), "no rows");
        NOS_VERIFY_CONTAINS(refusal("x,v,next x\na,0,\"a, b\"\n"),
                            "2: \"a, b\" in the column \"x\" may be one value or a list");
        NOS_VERIFY_CONTAINS(refusal("x,v,next x\na,ε,b\n"), "silent move");
    }

    void choicesThatMultiplyAreRefused() {
        std::string header = "state,next";
        for (int input = 0; input < 70; ++input)
            header += ",input" + std::to_string(input);
        NOS_VERIFY_CONTAINS(refusal(header + "\na,a" + repeated(",0|1", 70)), "limit");
    }

    void aLookupIsKeysAndThenAValue() {
        const auto load = [](std::string_view text) {
            return importLookup(ScratchFolder().write("heat gain.csv", text));
        };
        QCOMPARE(load("Gains\nmode;delta T;gain\non;-1;0,5\noff;0;0\noff;0;0\n").content,
                 (Lookup{"heat_gain", {"mode", "delta_T"}, {{"on", -1.0, 0.5}, {"off", 0.0, 0.0}}}));
        NOS_VERIFY_CONTAINS(refusalOf([&] { load("v,gain\n1,2\n1.0,3\n"); }), "3: The row has the same keys as line 2");
    }
};

NOS_TEST(TableTest)
#include "table_test.moc"
