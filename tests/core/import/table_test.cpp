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
                                   "State,V,Next State", "state,v,next(State)"})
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
    }

    void choicesThatMultiplyAreRefused() {
        std::string header = "state,next";
        for (int input = 0; input < 70; ++input)
            header += ",v" + std::to_string(input);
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
