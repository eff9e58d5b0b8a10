#include "core/io/text_file.h"
#include "core/model/limits.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <QStringEncoder>

using namespace nos;
using namespace nos::test;
using namespace std::string_literals;

class TextFileTest : public QObject {
    Q_OBJECT

private slots:
    void everyUnicodeEncodingGivesTheSameText() {
        const std::string text = "name,größe\n温度 🦊,1\n";
        using enum QStringConverter::Encoding;
        for (const auto encoding : {Utf8, Utf16LE, Utf16BE, Utf32LE, Utf32BE}) {
            for (const auto flag : {QStringConverter::Flag::Default, QStringConverter::Flag::WriteBom}) {
                const QByteArray bytes = QStringEncoder(encoding, flag).encode(QString::fromStdString(text));
                const DecodedText decoded = decodeText(bytes.toStdString());
                QCOMPARE(decoded.text, text);
                QVERIFY(decoded.notes.empty());
            }
        }
    }

    void windows1252IsReadWithANote() {
        const DecodedText decoded = decodeText("a\ngr\xF6\xDF"
                                               "e \x80\x96");
        QCOMPARE(decoded.text, "a\ngröße €–");
        NOS_VERIFY_CONTAINS(decoded.notes.at(0), "line 2");
    }

    void everyLineEndBecomesALineFeed() {
        QCOMPARE(decodeText("a\r\nb\rc\nd\r\r\ne\r\rf\x1A").text, "a\nb\nc\nd\ne\n\nf");
    }

    void whatIsNoTextIsRefused() {
        const auto refusal = [](const std::string& bytes) { return refusalOf([&] { decodeText(bytes); }); };
        NOS_VERIFY_CONTAINS(refusal("größe\n\xF6"), "2: The file mixes UTF-8");
        NOS_VERIFY_CONTAINS(refusal("a\x81"), "neither UTF-8 nor Windows-1252");
        NOS_VERIFY_CONTAINS(refusal("PK\3\4\0\0\0\0"s), "workbook");
        NOS_VERIFY_CONTAINS(refusal("plain text\nwith a \0 in it"s), "2: The file is not text");
        NOS_VERIFY_CONTAINS(refusal("\xFF\xFEx\0y"s), "middle of a character");
        NOS_VERIFY_CONTAINS(refusal("\xFF\xFEx\0\0\xD8y\0"s), "no character");
    }

    void aFilePastTheLimitIsNotRead() {
        const ScratchFolder folder;
        std::filesystem::resize_file(folder.write("sparse", ""), limits::fileBytes + 1);
        NOS_VERIFY_CONTAINS(refusalOf([&] { readBytes(folder.path("sparse"), Budget().withMemory(1)); }), "limit");
    }

    void anUnreadableFileSaysWhy() {
        const ScratchFolder folder;
        NOS_VERIFY_CONTAINS(refusalOf([&] { readBytes(folder.path("absent")); }), "No such file");
        NOS_VERIFY_CONTAINS(refusalOf([&] { readBytes(folder.path()); }), "directory");
    }
};

NOS_TEST(TextFileTest)
#include "text_file_test.moc"
