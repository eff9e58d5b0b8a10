#include "core/io/network_file.h"
#include "tests/core/synthesis/designs.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace nos;

/// The models under tests/data/cases, against the answers beside them.
class CasesTest : public QObject {
    Q_OBJECT

    static void addCases(const std::vector<std::string>& folders) {
        QTest::addColumn<QString>("file");
        for (const std::string& folder : folders) {
            for (const auto& entry : std::filesystem::directory_iterator(test::dataPath("cases") / folder)) {
                if (entry.path().extension() == ".nos")
                    QTest::newRow(entry.path().stem().c_str()) << entry.path().c_str();
            }
        }
    }

    static QJsonObject expectedFor(const QString& file) {
        const auto path = std::filesystem::path(file.toStdString()).replace_extension(".expected.json");
        return QJsonDocument::fromJson(QByteArray::fromStdString(test::contentOf(path))).object();
    }

    static QStringList sortedTexts(const QJsonValue& list) {
        QStringList texts;
        for (const QJsonValue item : list.toArray())
            texts << (item.isArray() ? item.toVariant().toStringList().join(',') : item.toVariant().toString());
        texts.sort();
        return texts;
    }

    static QJsonArray winningOf(const Network& network, const Goal& goal, const LevelResult& level) {
        QJsonArray states;
        for (const StateId state : *level.winningInitial) {
            QJsonArray values;
            for (const Value& value : goal.spec->plant().literal(Starts(network, goal).stateOf(state)))
                values << QString::fromStdString(toText(value));
            states << values;
        }
        return states;
    }

    static QJsonArray countsOf(const std::vector<std::string>& counts) {
        QJsonArray numbers;
        for (const std::string& count : counts)
            numbers << std::stod(count);
        return numbers;
    }

    static void compareLevel(const Network& network, GoalId goal, const Result& result, const QJsonObject& expected) {
        const ControllerResult& entry = result.controllers[goal];
        const LevelResult& level = entry.levels.back();
        QCOMPARE(toText(level.verdict), expected["verdict"].toString().toStdString());
        QJsonArray members;
        for (const SystemId system : level.members)
            members << QString::fromStdString(network.systems[system].name);
        QCOMPARE(sortedTexts(members), sortedTexts(expected["members"]));
        if (expected.contains("winning_initial"))
            QCOMPARE(sortedTexts(winningOf(network, network.goals[goal], level)),
                     sortedTexts(expected["winning_initial"]));
        if (!result.reportsBestAccuracy)
            return;
        QCOMPARE(level.bestAccuracy.value(), expected["best_accuracy"].toDouble());
        if (expected.contains("fastest_steps"))
            QCOMPARE(entry.controller->steps.value(), static_cast<std::uint64_t>(expected["fastest_steps"].toInt()));
        if (expected.contains("enforced_words")) {
            QCOMPARE(countsOf(level.words->enforced), expected["enforced_words"].toArray());
            QCOMPARE(countsOf(level.words->specified), expected["spec_words"].toArray());
        }
    }

private slots:
    void everyLevelHasItsAnswers_data() { addCases({"examples", "joint", "numbers", "rules"}); }
    void everyLevelHasItsAnswers() {
        QFETCH(QString, file);
        const auto network = loadNetwork(file.toStdString()).network;
        const QJsonArray levels = expectedFor(file)["levels"].toArray();
        QVERIFY(!levels.empty());
        for (Level level = 0; level < levels.size(); ++level) {
            const QJsonObject expected = levels[level].toObject();
            const bool hasWords = expected.begin()->toObject().contains("enforced_words");
            const DesignOptions everything{
                .level = level, .bestAccuracy = true, .fastest = true, .enforcedLength = hasWords ? 6U : 0U};
            for (const DesignOptions& options : {everything,
                                                 {.level = level},
                                                 {.level = level, .representation = Representation::Diagrams},
                                                 {.level = level, .representation = Representation::Grid}}) {
                const Result result = design(*network, options);
                for (GoalId goal = 0; goal < network->goals.size() && !QTest::currentTestFailed(); ++goal)
                    compareLevel(*network, goal, result,
                                 expected[QString::fromStdString(network->goals[goal].name)].toObject());
            }
        }
        QCOMPARE(test::closedLoopFault(network, design(*network)), "");
    }

    void faultyModelsAreRefused_data() { addCases({"refused"}); }
    void faultyModelsAreRefused() {
        QFETCH(QString, file);
        const QString refusal = QString::fromStdString(test::refusalOf([&] { loadNetwork(file.toStdString()); }));
        QVERIFY(!refusal.isEmpty());
        for (const QJsonValue word : expectedFor(file)["refusal_names"].toArray())
            QVERIFY2(refusal.contains(word.toString(), Qt::CaseInsensitive), qPrintable(refusal));
    }
};

NOS_TEST(CasesTest)
#include "cases_test.moc"
