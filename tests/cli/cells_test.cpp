#include "tests/cli/nos_program.h"
#include "tests/support/real_tank.h"
#include "tests/support/suites.h"

#include <QJsonArray>
#include <QTest>

using namespace nos;
using namespace nos::test;

class CellsTest : public QObject {
    Q_OBJECT

    NosProgram nos_;

    static bool has(const std::string& text, std::string_view piece) { return text.find(piece) != std::string::npos; }

private slots:
    void initTestCase() {
        nos_.folder.write("coarse.nos", RealTank{.cells = 4}.text());
        nos_.folder.write("leaky.nos", RealTank{.leak = 0.7}.text());
    }

    void aFailureIsOneOfTheseCells() {
        const ProgramRun run = nos_.run({"synth", "coarse.nos"});
        QVERIFY2(run.exitCode == 1 && has(run.out, "unsolved with these cells") && has(run.out, "--refine"),
                 run.out.c_str());
        QCOMPARE(nos_.run({"synth", "coarse.nos", "--refine", "1"}).exitCode, 1);
    }

    void refiningStopsAtTheFirstSuccessAndOtherCommandsFollow() {
        const ProgramRun run = nos_.run({"synth", "coarse.nos", "--refine", "5", "--out", "fine.json"});
        QVERIFY2(run.exitCode == 0 && has(run.out, "16 cells for Tank.h"), run.out.c_str());
        QCOMPARE(nos_.json("fine.json")["cells"].toArray()[0].toObject()["cells"].toInt(), 16);
        for (const std::vector<std::string>& words :
             {std::vector<std::string>{"verify", "coarse.nos", "fine.json", "--require-solved"},
              {"simulate", "coarse.nos", "fine.json"},
              {"explain", "coarse.nos", "fine.json"},
              {"export", "coarse.nos", "fine.json", "--format", "json", "--out", "-"}}) {
            const ProgramRun later = nos_.run(words);
            QVERIFY2(later.exitCode == 0 && has(later.errors, "16 cells for Tank.h"), later.errors.c_str());
        }
        QCOMPARE(nos_.run({"verify", "leaky.nos", "fine.json"}).exitCode, 2);
    }

    void cellsThatAFormulaGivesAreRefinedToo() {
        nos_.folder.write("formula.nos",
                          withReplaced(RealTank{.cells = 8}.text(), R"("cells": 8)", R"("cells": "5 + 3")"));
        QCOMPARE(nos_.run({"synth", "formula.nos", "--refine", "1", "--out", "formula.json"}).exitCode, 0);
        QCOMPARE(nos_.run({"verify", "formula.nos", "formula.json"}).exitCode, 0);
    }

    void damagedCellsAreRefused() {
        QCOMPARE(nos_.run({"synth", "coarse.nos", "--refine", "2", "--out", "fine.json"}).exitCode, 0);
        const std::string sound = contentOf(nos_.folder.path("fine.json"));
        for (const char* cells :
             {R"("cells": 32)", R"("cells": -1)", R"("cells": 1e300)", R"("cells": [])", R"("cells": "x +")"}) {
            nos_.folder.write("damaged.json", withReplaced(sound, R"("cells": 16)", cells));
            QCOMPARE(nos_.run({"verify", "coarse.nos", "damaged.json"}).exitCode, 2);
        }
    }

    void refiningSaysWhyItCannotGoOn() {
        const ProgramRun run = nos_.run({"synth", casePath("rules/no-peeking"), "--refine", "2"});
        QVERIFY2(run.exitCode == 1 && has(run.out, "no real variable"), run.out.c_str());
    }

    void simulateWritesTimesAndTrueValues() {

        nos_.folder.write("tank.nos",
                          withReplaced(RealTank{.period = 0.25, .initial = "[2.0123]"}.text(), "u - 0.5 + w", "4"));
        const ProgramRun run = nos_.run({"simulate", "tank.nos"});
        QVERIFY2(has(run.out, "step,time,tank.h,tank.u") && has(run.out, "1,0.25,3.0123,") &&
                     has(run.out, "2,0.5,4.0123,"),
                 run.out.c_str());
        QVERIFY(run.exitCode == 0 && has(run.errors, "outside its range"));
    }

    void explainTellsCoarseCellsFromARealLoss() {
        const ProgramRun coarse = nos_.run({"explain", "coarse.nos"});
        QVERIFY2(has(coarse.out, "The cells are too coarse") && has(coarse.out, "Use 16 cells for Tank.h"),
                 coarse.out.c_str());
        const ProgramRun leaky = nos_.run({"explain", "leaky.nos"});
        QVERIFY2(has(leaky.out, "A real run loses"), leaky.out.c_str());
    }
};

NOS_TEST(CellsTest)
#include "cells_test.moc"
