#include "core/base/text.h"
#include "core/model/model.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;

class ValueTest : public QObject {
    Q_OBJECT

private slots:
    void numbersWithinToleranceAreEqual() {
        QVERIFY(sameValue(0.1 + 0.2, 0.3));
        QVERIFY(!sameValue(0.3, 0.30000001));
        QVERIFY(!sameValue(1.0, "1"));
        QCOMPARE(formatNumber(tidy(0.1 + 0.2)), "0.3");
    }

    void statesAreSpeltAsInPatterns() {
        QCOMPARE(toSource(StateLiteral{19.0}), "19");
        QCOMPARE(toSource(StateLiteral{-0.5, "off", "full power", "true"}), "<-0.5, off, 'full power', 'true'>");
    }

    void portsSplitAtTheLastDot() {
        QCOMPARE(Port::parse("a.b.x").system, "a.b");
        for (const char* text : {"a.b.x", "x", ".x", "a.", ""})
            QCOMPARE(Port::parse(text).text(), text);
    }
};

NOS_TEST(ValueTest)
#include "value_test.moc"
