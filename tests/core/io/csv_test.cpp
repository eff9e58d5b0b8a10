#include "core/base/text.h"
#include "core/io/csv_reader.h"
#include "core/io/csv_writer.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

using namespace nos;
using namespace nos::test;

class CsvTest : public QObject {
    Q_OBJECT

    static std::string cellsOf(std::string_view text, const CsvOptions& options = {}) {
        const CsvTable table = readCsv(text, options);
        std::string all = joined(table.header.cells, "·");
        for (const CsvRow& row : table.rows)
            all += "/" + joined(row.cells, "·");
        return all;
    }
    static std::string pasted(std::string_view text) { return cellsOf(text, {.hasHeader = false}); }
    static std::string refusal(std::string_view text) {
        return refusalOf([&] { readCsv(text); });
    }

private slots:
    void aTableIsTheSameHoweverItWasSaved() {
        for (const char* text : {
                 "x,v,next x\n0.5,on,1|1.5\n-1,off,0.5\n",
                 "\uFEFFx,v,next x\r\n0.5,on,1|1.5\r\n-1,off,0.5",
                 "x\tv\tnext x\r0,5\ton\t1|1,5\r-1\toff\t0,5\r",
                 "x;v;next x\n0,5;on;1 | 1,5\n−1;off;0,5\n",
                 "sep=;\nx;v;next x\n0.5;on;1|1.5\n-1;off;0.5\n",
                 "\"x\",\"v\",\"next x\"\n\"0,5\",\"on\",\"1|1,5\"\n\"-1\",\"off\",\"0,5\"\n",
                 "My tank\n\nx,v,next x\n,,\n0.5,on,1|1.5\n\n\n-1,off,0.5\n , ,\n",
                 "My tank;;\nSaved;today\n;;\nx;v;next x\n0,5;on;1|1,5\n-1;off;0,5\n",
                 "My tank; a draft\nx,v,next x\n0.5,on,1|1.5\n-1,off,0.5\n",
                 " x ,\tv,\tnext x \n 0.5\u00A0,\ton,\t \"1|1.5\" \n-1,\toff,\t0.5\t\n",
                 ",x,v,next x,\n,0.5,on,1|1.5,\n,-1,off,0.5\n",
                 ",x,v,next x\n0,0.5,on,1|1.5\n1,-1,off,0.5\n",
                 "x,v,next x\n0.5,on,1|1.5\nx,v,next x\n-1,off,0.5\n",
             })
            QVERIFY2(cellsOf(text) == "x·v·next x/0.5·on·1|1.5/-1·off·0.5", text);
    }

    void aTitleAsWideAsTheTableIsFoundAndNoted() {
        const CsvTable table = readCsv("Heat, measured\nv,gain\n0,1\n1,2\n");
        QCOMPARE(table.header.line, 2U);
        QCOMPARE(table.rows.at(1).line, 4U);
        NOS_VERIFY_CONTAINS(table.notes.at(0), "title");
    }

    void wordsUnderTheHeaderAreUnitsOnlyIfTheyLookIt() {
        QCOMPARE(cellsOf("x,v,next x\n°C,-,°C\n1,2,３．５\n"), "x·v·next x/1·2·3.5");
        QCOMPARE(cellsOf("x,v,next x\noff,*,off\n1,2,3\n"), "x·v·next x/off·*·off/1·2·3");
    }

    void quotesHoldDelimitersAndLines() {
        QCOMPARE(cellsOf("a,b\n\"x, \"\"y\"\"\nz\",5\" pipe\n"), "a·b/x, \"y\"\nz·5\" pipe");
    }

    void groupedDigitsAreReadWhereTheyAreClear() {
        QCOMPARE(cellsOf("a;b\n1.234,5;1 000\n1.000.000;1,250\n"), "a·b/1234.5·1000/1000000·1.250");
        QCOMPARE(cellsOf("a,b\n1.250,\"1,234.5\"\n"), "a·b/1.250·1234.5");
    }

    void doubtIsRefusedWithItsCause() {
        NOS_VERIFY_CONTAINS(refusal("a\tb\n1\t1,234\n"), "2: The number \"1,234\" is ambiguous");
        NOS_VERIFY_CONTAINS(refusal("a;b\n0,5;1\n1.234;2\n"), "3: The number \"1.234\" is ambiguous");
        NOS_VERIFY_CONTAINS(refusal("a;b,c\nx;y,z\n"), "both semicolons and commas");
        NOS_VERIFY_CONTAINS(refusal("x,next x\n0,5,1,5\n1,5,0,5\n"),
                            "2: The header on line 1 has 2 cells, but this row has 4");
        NOS_VERIFY_CONTAINS(refusal("a,b,c\n1,2,3\n4,5,6\n7,8\n"),
                            "4: The header on line 1 has 3 cells, but this row has 2");
        NOS_VERIFY_CONTAINS(refusal("1,2\n3,4\n"), "no header");
        NOS_VERIFY_CONTAINS(refusal("a,,c\n1,2,3\n"), "Column 2 has values but no name");
        NOS_VERIFY_CONTAINS(refusal("a,b\n1,\"2\n"), "2: A cell starts with a quote");
        NOS_VERIFY_CONTAINS(refusal(" \n,\n"), "empty");
    }

    void pastedCellsKeepTheirPlaces() {
        QCOMPARE(pasted("\t1,5\r\n2\t\r\n"), "/·1.5/2·");
        QCOMPARE(pasted("0,5\n1\n"), "/0.5/1");
        QCOMPARE(pasted("0, 5\n1, 2\n"), "/0·5/1·2");
        QCOMPARE(pasted(""), "");
        QCOMPARE(cellsOf("0,5", {false, '\t'}), "/0.5");
        NOS_VERIFY_CONTAINS(refusalOf([] { pasted("0,5\n1,5"); }), "ambiguous");
        QCOMPARE(cellValues("-1 | off"), (std::vector<Value>{-1.0, "off"}));
    }

    void noWrittenCellIsAFormula() {
        CsvWriter writer;
        writer.text("=1+1").text("@x").text(" -a").text("+\"q\",").text("-5").number(-0.5).value("off").endRow();
        QCOMPARE(writer.take(), "'=1+1,'@x,\"' -a\",\"'+\"\"q\"\",\",-5,-0.5,off\n");
        QCOMPARE(writer.size(), 0U);
    }

    void writtenCellsReadBack() {
        const std::vector<std::string> cells{"=cmd", "'=cmd", "'quoted'", "a;b", "tab\there", "two\nlines", "\"", "-"};
        for (const char delimiter : {',', '\t'}) {
            CsvWriter writer(delimiter);
            for (const std::string& cell : cells)
                writer.text(cell);
            QCOMPARE(readCsv(writer.take(), {.hasHeader = false}).rows.at(0).cells, cells);
        }
    }
};

NOS_TEST(CsvTest)
#include "csv_test.moc"
