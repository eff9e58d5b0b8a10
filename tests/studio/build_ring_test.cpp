#include "tests/studio/ring_builder.h"
#include "tests/support/paths.h"
#include "tests/support/suites.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace nos;
using namespace nos::test;

class BuildRingTest : public QObject {
    Q_OBJECT

    static void compareLevel(const Network& network, const LevelResult& level, const QJsonValue& expected) {
        QStringList members;
        for (const SystemId member : level.members)
            members << QString::fromStdString(network.systems[member].name);
        members.sort();
        QCOMPARE(QJsonArray::fromStringList(members), expected["members"].toArray());
        QCOMPARE(std::string(toText(level.verdict)), expected["verdict"].toString().toStdString());
        QCOMPARE(level.bestAccuracy.value_or(-1), expected["best_accuracy"].toDouble());
    }

private slots:
    void theRingIsBuiltByHandAndGivesTheRightAnswers() {
        StudioUser user;
        RingBuilder builder(user);
        builder.startNetwork();
        builder.makeLookup();
        builder.makeRoom();
        builder.addHeater();
        builder.openReplicate();
        builder.confirmReplicate();
        builder.scheduleFirstRoom();
        QVERIFY2(user.design(), qPrintable(user.statusMessage()));
        QVERIFY(builder.actionCount() < 20);

        QFile file(dataPath("cases/examples/ring-8.expected.json"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QJsonValue expected = QJsonDocument::fromJson(file.readAll())["levels"];
        const ui::DesignSession& session = user.workspace().session;
        const Network& network = *session.network();
        QCOMPARE(network.goals.size(), 8U);
        for (GoalId goal = 0; goal < network.goals.size(); ++goal) {
            QCOMPARE(session.levelsOf(goal).size(), 2U);
            for (const LevelResult& level : session.levelsOf(goal))
                compareLevel(network, level, expected[level.level][QString::fromStdString(network.goals[goal].name)]);
        }
    }
};

NOS_TEST(BuildRingTest)
#include "build_ring_test.moc"
