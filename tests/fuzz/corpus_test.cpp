#include "tests/fuzz/harnesses.h"
#include "tests/support/paths.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos::test;

/// Replays the fuzzers' seeds, and the inputs with which they once found a fault, in an ordinary build.
class CorpusTest : public QObject {
    Q_OBJECT

private slots:
    void everyKeptInputIsHandled() {
        std::size_t count = 0;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(dataPath("fuzz"))) {
            if (!entry.is_regular_file())
                continue;
            ++count;
            const std::string harness = entry.path().parent_path().filename();
            QVERIFY_THROWS_NO_EXCEPTION(runHarness(harness, contentOf(entry.path())));
        }
        QVERIFY(count > 0);
        for (const auto& entry : std::filesystem::directory_iterator(dataPath("formats"))) {
            const char* harness = entry.path().extension() == ".nos" ? "model" : "result";
            QVERIFY_THROWS_NO_EXCEPTION(runHarness(harness, contentOf(entry.path())));
        }
    }
};

NOS_TEST(CorpusTest)
#include "corpus_test.moc"
