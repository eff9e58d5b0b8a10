#include "tests/support/paths.h"
#include "tests/support/suites.h"

#include <nos/nos.h>

#include <QTemporaryDir>
#include <QTest>

using namespace nos::api;
using nos::test::dataPath;

class ApiTest : public QObject {
    Q_OBJECT

    static Network ring() { return Network::load(dataPath("cases/examples/ring-8.nos")); }

    static Network decay(const char* cells) {
        const QString text = R"j({"format": "nos/1", "types": [{"name": "S", "initial": [0.9], "rate": {"x": "-x"},
            "variables": [{"name": "x", "values": {"from": -1, "to": 1, "cells": %1}}]}], "systems": [{"name": "s", "type": "S"}],
            "controllers": [{"name": "c", "plant": ["s"], "spec": ". [0.3..0.4]"}]})j";
        return Network::parse(text.arg(cells).toStdString());
    }

private slots:
    void tellsOfJointPlantsAndEmptyGoals() {
        const Network robots = Network::load(dataPath("cases/joint/two-robots.nos"));
        const Design design = robots.design();
        QVERIFY(robots.warnings().empty() && design.controllers().at(0).plant == "a");
        QCOMPARE(design.plantOf("a_control"), (std::vector<std::string>{"a", "b"}));
        QVERIFY_THROWS_EXCEPTION(Error, design.plantOf("a"));
        QCOMPARE(design.verify().outcome, Verification::Outcome::Verified);
        const Run run = design.simulate();
        QVERIFY(run.value(run.length() - 1, "a.x") == Value(2.0) && run.value(run.length() - 1, "b.x") == Value(0.0));
        QCOMPARE(Network::load(dataPath("pitfalls/fill-then-hold.nos")).warnings().size(), 1U);
    }

    void takesTheCellsOfAResultAndGivesTrueValues() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("result.json").toStdString();
        decay("200").design().save(path);
        const Design design = decay("20").loadDesign(path);
        QCOMPARE(design.verify().outcome, Verification::Outcome::Verified);
        QVERIFY(std::abs(std::get<double>(design.simulate().value(1, "s.x")) - 0.9 * std::exp(-1.0)) < 1e-9);
    }

    void designsVerifiesAndSimulatesTheRing() {
        const Design design = ring().design();
        QCOMPARE(toText(design.verdict()), "solved");
        const Controller first = design.controllers().at(0);
        QVERIFY(first.name == "heater1" && first.plant == "room1" && first.hasMachine);
        QVERIFY(first.level == 1 && first.accuracy == 1 && first.steps == 5U);
        QCOMPARE(design.verify().outcome, Verification::Outcome::Verified);

        const Run run = design.simulate();
        QCOMPARE(run.length(), 6U);
        QVERIFY(run.value(1, "room1.x") == Value(20.0) && run.value(1, "room2.left") == Value(20.0));
        QVERIFY(run.csv().starts_with("step,room1.x") && !run.ending().empty());
        QVERIFY_THROWS_EXCEPTION(Error, run.value(6, "room1.x"));
        QVERIFY_THROWS_EXCEPTION(Error, run.value(0, "room1.y"));
    }

    void optionsReachTheEngine() {
        QCOMPARE(ring().design({.maxLevel = 0}).verdict(), Verdict::Unsolved);
        std::stop_source stop;
        stop.request_stop();
        QCOMPARE(ring().design({.stop = stop.get_token()}).verdict(), Verdict::Undecided);
    }

    void resultsAreSavedLoadedAndExported() {
        const QTemporaryDir temporary;
        const std::filesystem::path folder = temporary.path().toStdString();
        ring().design().save(folder / "ring.json");
        ring().loadDesign(folder / "ring.json").exportTo("python", folder / "out");
        QVERIFY(!std::filesystem::is_empty(folder / "out"));
        const Network other = Network::load(dataPath("cases/examples/ring-3.nos"));
        QVERIFY_THROWS_EXCEPTION(Error, other.loadDesign(folder / "ring.json"));
        QVERIFY_THROWS_EXCEPTION(Error, other.design().exportTo("cobol", folder));
        QVERIFY_THROWS_EXCEPTION(Error, other.design().save(folder / "absent" / "ring.json"));
    }

    void badInputNamesTheFile() {
        QVERIFY_THROWS_EXCEPTION(Error, Network::parse("{"));
        try {
            Network::load(dataPath("cases/refused/misspelt-key.nos"));
            QFAIL("accepted");
        } catch (const Error& error) {
            QVERIFY2(QString(error.what()).contains("misspelt-key.nos:"), error.what());
        }
    }
};

NOS_TEST(ApiTest)
#include "api_test.moc"
