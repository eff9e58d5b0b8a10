#include "tests/cli/nos_program.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <csignal>

using namespace nos::test;

class TableTest : public QObject {
    Q_OBJECT

    static std::string modelOf(const std::string& type) {
        return R"({"format": "nos/1", "systems": [{"name": "s", "type": "T"}], "types": [{"name": "T", "initial": "true", )" +
               type + "}]}";
    }
    static ProgramRun tableOf(const std::string& type) {
        return NosProgram().run({"table", "-", "--system", "s"}, modelOf(type));
    }

private slots:
    void independentChoicesShareARow() {
        QCOMPARE(tableOf(R"j("variables": [{"name": "x", "values": [-1, 0]}, {"name": "y", "values": ["=a"]}],
                     "inputs": [{"name": "u", "values": [0, 1]}], "next": {"x": "u ? {-1, 0} : x", "y": "y"})j")
                     .out,
                 "x,y,u,next x,next y\n-1,'=a,0,-1,'=a\n-1,'=a,1,'-1|0,'=a\n0,'=a,0,0,'=a\n0,'=a,1,'-1|0,'=a\n");
    }

    void otherChoicesTakeSeveralRows() {
        NOS_VERIFY_CONTAINS(tableOf(R"("variables": [{"name": "x", "values": [0, 1]}, {"name": "y", "values": [0, 1]}],
                     "table": [{"next": [[0, 1], [1, 0]]}])")
                                .out,
                            "next y\n0,0,0,1\n0,0,1,0\n0,1,0,1\n");
        NOS_VERIFY_CONTAINS(
            tableOf(R"("variables": [{"name": "x", "values": ["a|b", "c"]}], "table": [{"next": ["a|b", "c"]}])").out,
            "\nc,a|b\nc,c\n");
    }

    void cellsAreNamedByTheirCentresAndMayBeLeft() {
        const auto drifting = [](const std::string& edge) {
            return tableOf(R"("variables": [{"name": "x", "values": {"from": 0, "to": 3, "cells": 3, "edge": ")" +
                           edge + R"("}}],
                "inputs": [{"name": "w", "values": {"from": 0.2, "to": 0.4, "real": true}}], "rate": {"x": "w"})")
                .out;
        };
        QCOMPARE(drifting("leave"), "x,next x\n0.5,0.5|1.5\n1.5,1.5|2.5\n2.5,2.5|outside\n");
        QCOMPARE(drifting("stop"), "x,next x\n0.5,0.5|1.5\n1.5,1.5|2.5\n2.5,2.5\n");
        QCOMPARE(drifting("wrap"), "x,next x\n0.5,0.5|1.5\n1.5,1.5|2.5\n2.5,0.5|2.5\n");
    }

    void anUndefinedFormulaCountsAsLeaving() {
        NOS_VERIFY_CONTAINS(
            tableOf(
                R"j("variables": [{"name": "x", "values": {"from": -2, "to": 2, "cells": 4}}], "next": {"x": "sqrt(x)"})j")
                .out,
            "\n-1.5,outside\n");
    }

    void aTableIsImportedAsTheSameSystem() {
        NosProgram program;
        QCOMPARE(program.run({"table", casePath("examples/fox-5"), "--system", "puzzle", "--out", "fox.csv"}).exitCode,
                 0);
        QCOMPARE(program.run({"import", "fox.csv", "--out", "again.nos"}).exitCode, 0);
        QCOMPARE(program.run({"table", "again.nos", "--system", "fox"}).out, contentOf(program.folder.path("fox.csv")));
    }

    void aWrongSystemIsRefused() {
        const ProgramRun run = NosProgram().run({"table", casePath("examples/ring-3"), "--system", "room"});
        QCOMPARE(run.exitCode, 2);
        NOS_VERIFY_CONTAINS(run.errors, R"(no system "room". Did you mean "room1"?)");
    }

    void ctrlCLeavesTheOldFile() {
        NosProgram program;
        program.folder.write("m.nos",
                             modelOf(R"("variables": [{"name": "x", "values": {"from": 0, "to": 1, "cells": 100000}}],
            "inputs": [{"name": "u", "values": {"from": 1, "to": 1000}}], "next": {"x": "x / u"})"));
        program.folder.write("t.csv", "old");
        const QProcess& process = program.start({"table", "m.nos", "--system", "s", "--out", "t.csv"});
        const auto hasBegun = [&] {
            return std::ranges::any_of(std::filesystem::directory_iterator(program.folder.path("")),
                                       [](const auto& entry) {
                                           std::error_code gone;
                                           return entry.file_size(gone) > 10'000 && !gone;
                                       });
        };
        QVERIFY(QTest::qWaitFor(hasBegun, 300'000));
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        QCOMPARE(program.finish().exitCode, 3);
        QCOMPARE(contentOf(program.folder.path("t.csv")), "old");
        QVERIFY(!hasBegun());
    }
};

NOS_TEST(TableTest)
#include "table_test.moc"
