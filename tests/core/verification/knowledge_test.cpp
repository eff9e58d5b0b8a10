#include "core/control/labels.h"
#include "core/verification/knowledge.h"
#include "tests/core/control/designed.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::test;

class KnowledgeTest : public QObject {
    Q_OBJECT

private slots:
    void theHunterKnowsWhereTheFoxCanBe() {
        const Designed fox = designedExample("fox", 5);
        const Knowledge knowledge = knowledgeOf(*fox.network, fox.result, 0, {});
        const Machine& machine = *fox.result.machines[0];
        QCOMPARE(knowledge.members.at(0), fox.network->goals[0].plant[0]);
        QCOMPARE(knowledge.possible.size(), machine.states.size());
        for (std::size_t state = 0; state < machine.states.size(); ++state)
            QVERIFY(!machine.states[state].isFinal || knowledge.possible[state][0].size() == 1);
        QVERIFY(knowledge.possible[0][0].size() >= 5);
        QVERIFY_THROWS_EXCEPTION(OutOfBudget, knowledgeOf(*fox.network, fox.result, 0, Budget().withWork(0)));
    }
};

NOS_TEST(KnowledgeTest)
#include "knowledge_test.moc"
