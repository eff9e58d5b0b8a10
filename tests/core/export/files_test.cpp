#include "core/export/run_csv.h"
#include "core/graphviz/graphviz.h"
#include "core/io/result_file.h"
#include "core/runs/simulator.h"
#include "core/verification/verify.h"
#include "tests/core/export/workbench.h"
#include "tests/support/suites.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QTest>
#include <QXmlStreamReader>

#include <set>
#include <sstream>

using namespace nos;
using namespace nos::test;

class FilesTest : public QObject {
    Q_OBJECT

    static QString textOf(const Designed& made, std::string_view format, std::optional<GoalId> only = {},
                          std::size_t file = 0) {
        return QString::fromStdString(
            exportControllers(*made.network, made.result, *findExportFormat(format), only).at(file).text);
    }

    Designed hostile_;
    Designed ring_;

private slots:
    void initTestCase() {
        hostile_ = designedHostile();
        ring_ = designedExample("ring", 8);
    }

    void fileNamesAreSafeAndDistinct() {
        const QRegularExpression safe("^[a-z][a-z0-9_]{0,120}\\.[a-z]+$");
        for (const char* format : {"c", "python", "json", "csv", "dot"}) {
            std::set<std::string> names;
            for (const ExportedFile& file : Workbench().add(hostile_, format))
                QVERIFY2(safe.match(file.name.c_str()).hasMatch() && names.insert(file.name).second, file.name.c_str());
        }
    }

    void everyFileSaysWhatItWasMadeFor() {
        for (const ExportFormat& format : exportFormats()) {
            for (const ExportedFile& file : exportControllers(*ring_.network, ring_.result, format, 1)) {
                QString text = QString::fromStdString(file.text).replace("&quot;", "").remove('"').remove('\\');
                QVERIFY2(text.contains(ring_.network->name.c_str()) &&
                             text.contains(fingerprint(*ring_.network).c_str()),
                         file.name.c_str());
                QVERIFY2(format.name == "json" || (text.contains("Level 1, accuracy 0") &&
                                                   text.contains("heater1 keeps room1 on track at accuracy 1.")),
                         file.name.c_str());
            }
        }
    }

    void jsonNamesThePromisesAndReadsBackAsAResult() {
        const QJsonObject one = QJsonDocument::fromJson(textOf(ring_, "json", 1).toUtf8()).object();
        QCOMPARE(one["assumes"]["heater2"][0].toObject(),
                 QJsonObject({{"controller", "heater1"}, {"plant", "room1"}, {"accuracy", 1}}));
        QCOMPARE(one["machines"].toArray().size(), 1);
        const Result read = readResult(textOf(hostile_, "json").toStdString(), *hostile_.network);
        QCOMPARE(verify(hostile_.network, read).outcome, Outcome::Verified);
    }

    void alikeControllersShareTables() {
        const Designed ring = designedExample("ring", 50);
        QVERIFY(ring.result.machines.size() < 10);
        QCOMPARE(textOf(ring, "c", {}, 1).count("static const nos_machine "), ring.result.machines.size());
        QCOMPARE(textOf(ring, "python").count(" = _Machine("), ring.result.machines.size());
    }

    void noCellIsAFormula() {
        Simulator simulator(hostile_.network, hostile_.result);
        simulator.advance(9);
        std::ostringstream run;
        writeRunCsv(simulator.run(), run);
        const QRegularExpression formula("(^|,)\"?([=+@]|-[^0-9])", QRegularExpression::MultilineOption);
        for (const QString& text : {QString::fromStdString(run.str()), textOf(hostile_, "csv", 4)})
            QVERIFY(text.contains("'=cmd") && !text.contains(formula));
    }

    void aRunHasAColumnForEachVariableAndControl() {
        const Designed ring = designedExample("ring", 3);
        Simulator simulator(ring.network, ring.result);
        simulator.advance(2);
        std::ostringstream run;
        writeRunCsv(simulator.run(), run);
        const QStringList rows = QString::fromStdString(run.str()).remove('\r').split('\n', Qt::SkipEmptyParts);
        QCOMPARE(rows.size(), 4);
        QCOMPARE(rows[0], "step,room1.x,room2.x,room3.x,room1.v,room2.v,room3.v");
        QVERIFY(rows[1].startsWith("0,19,19,19,2,"));
    }

    void graphsKeepNamesAsText() {
        for (GoalId goal = 0; goal < hostile_.network->goals.size(); ++goal) {
            const Machine& machine = *hostile_.result.machines[hostile_.result.controllers[goal].controller->machine];
            const auto graph = graphviz::parseDot(textOf(hostile_, "dot", goal).toStdString());
            QVERIFY(graph.nodes.size() > machine.states.size() && graph.nodes.size() <= machine.states.size() + 2);

            QXmlStreamReader svg(textOf(hostile_, "svg", goal));
            QString shown;
            while (!svg.atEnd())
                shown += svg.readNext() == QXmlStreamReader::Characters ? svg.text().toString() : "";
            QVERIFY2(!svg.hasError(), qPrintable(svg.errorString()));
            QVERIFY2(shown.contains("<U+000A>#error <U+202E> &lt; <b> \\\""), qPrintable(shown.left(300)));
        }
    }

    void aPictureBoxesTheLabelsOfLoopsButDotKeepsOneEdgeForEachArrow() {
        const Designed rover = designedExample("rover", 7);
        const auto graph = graphviz::parseDot(textOf(rover, "dot").toStdString());
        const auto loops = std::ranges::count_if(graph.edges, [](const auto& edge) { return edge.from == edge.to; });
        QVERIFY(loops > 0);
        QCOMPARE(graph.nodes.size(), rover.result.machines[0]->states.size() + 1);
        QCOMPARE(textOf(rover, "svg").count(QRegularExpression(R"(<title>s\d+_loop</title>)")), loops);
    }

    void jointPlantsAndSharedControlsAreSpeltOut() {
        const Designed joint = designedJoint();
        const QString table = textOf(joint, "csv", 0).remove('"');
        QVERIFY2(table.contains("of plant a */ and a: partial") &&
                     table.contains("gives a */.u and a.u the same value") &&
                     table.contains("\nstate,initial a */.x,initial a.x,next state,a */.u,a.u,final\n") &&
                     table.contains("\nstart,4,4,"),
                 qPrintable(table));
        QVERIFY(textOf(joint, "csv", 1).contains("\nstate,next state,final\n"));
        QVERIFY(textOf(joint, "svg", 1).contains("It drives nothing"));
        QVERIFY(!textOf(joint, "dot", 1).contains("label=\"\""));
        QVERIFY(textOf(joint, "dot", 2).contains("Objective settle"));
        const Result read = readResult(textOf(joint, "json").toStdString(), *joint.network);
        QCOMPARE(verify(joint.network, read).outcome, Outcome::Verified);

        std::ostringstream run;
        writeRunCsv(Simulator(joint.network, joint.result).run(), run);
        QVERIFY(run.str().starts_with("step,a */.x,a.x,c.x,a */.u,a.u,c.u\n"));
    }

    void aPromiseAboutAJointPlantNamesAllItsSystems() {
        const Designed made = designedText(R"j({"format": "nos/1", "cooperation": "contracts", "types": [{"name": "T",
            "variables": [{"name": "x", "values": [0, 1]}], "initial": [0], "inputs": [{"name": "u", "values": [0, 1]}],
            "next": {"x": "u"}}],
          "systems": [{"name": "a", "type": "T"}, {"name": "b", "type": "T"}, {"name": "c", "type": "T"}],
          "connections": [{"from": "b.x", "to": "c.u"}],
          "controllers": [{"name": "both", "drives": ["a.u", "b.u"], "spec": "<0, 0>+", "objective": "always"},
                          {"name": "watch", "plant": ["c"], "spec": "0+", "objective": "always"}]})j");
        const QJsonObject one = QJsonDocument::fromJson(textOf(made, "json", 1).toUtf8()).object();
        QCOMPARE(one["assumes"]["watch"][0]["plants"].toArray(), QJsonArray({"a", "b"}));
        QVERIFY(textOf(made, "python", 1).contains(R"("both" keeps "a" and "b" on track)"));
        QVERIFY(textOf(made, "promela", 1).contains("react_both();"));
    }

    void thereMustBeSomethingToExport() {
        const Designed lost = designedCase("rules/no-peeking");
        QVERIFY_THROWS_EXCEPTION(InputError, textOf(lost, "c"));
        QVERIFY_THROWS_EXCEPTION(InputError, textOf(lost, "json", 0));
        QVERIFY(!findExportFormat("cobol"));
    }
};

NOS_TEST(FilesTest)
#include "files_test.moc"
