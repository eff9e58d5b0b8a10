#include "core/base/text.h"
#include "core/base/utf8.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;

class TextTest : public QObject {
    Q_OBJECT

private slots:
    void charactersComeBackAsTheyWereWritten() {
        for (const char32_t code : {U'a', U'é', U'温', U'\U0001F600'}) {
            std::string text;
            appendUtf8(text, code);
            QVERIFY(firstCharacter(text + "x").code == code);
            QCOMPARE(firstCharacter(text + "x").length, text.size());
            QCOMPARE(characterCount(text), 1U);
        }
    }

    void illFormedBytesAreNoCharacter() {
        // Cut short, a stray continuation, too long a form, a surrogate, and past the last code.
        for (const char* bytes : {"\xC3", "\x80", "\xE0\x80\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80"})
            QCOMPARE(firstCharacter(bytes).length, 0U);
    }

    void namesTakeLettersOfAnyScript() {
        for (const char* name : {"x", "_1", "θ", "温度", "größe2"})
            QVERIFY2(isIdentifier(name), name);
        for (const char* name : {"", "1x", "a b", "a-b", "a→b", "\xC3"})
            QVERIFY2(!isIdentifier(name), name);
    }
};

NOS_TEST(TextTest)
#include "text_test.moc"
