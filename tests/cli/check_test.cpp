#include "tests/cli/nos_program.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QJsonArray>

#include <sys/resource.h>

using namespace nos::test;
namespace fs = std::filesystem;

class CheckTest : public QObject {
    Q_OBJECT

private slots:
    void everyCaseIsAcceptedOrRefusedInItsOwnWords() {
        NosProgram nos;
        std::size_t refused = 0;
        for (const auto& entry : fs::recursive_directory_iterator(dataPath("cases"))) {
            if (entry.path().extension() != ".nos")
                continue;
            const QJsonArray names =
                nos.json(fs::path(entry).replace_extension(".expected.json").string())["refusal_names"].toArray();
            nos.folder.write("m.nos", contentOf(entry));
            if (names.isEmpty()) {
                NOS_VERIFY_CONTAINS(nos.run({"check", "m.nos"}).out, "m.nos is valid");
                continue;
            }
            ++refused;
            for (const char* command : {"check", "synth"}) {
                const ProgramRun run = nos.run({command, "m.nos"});
                QCOMPARE(run.exitCode, 2);
                QVERIFY2(run.errors.starts_with("m.nos:") && run.errors[6] != ' ', run.errors.c_str());
                for (const auto& name : names)
                    NOS_VERIFY_CONTAINS(run.errors, name.toString().toStdString());
            }
        }
        QVERIFY(refused > 0);
    }

    void everyProblemIsListedWithItsFileAndLine() {
        const std::string ring = contentOf(casePath("examples/ring-8"));
        const ProgramRun run =
            NosProgram().run({"check", "-"}, replaced(replaced(ring, "2*x", "2*y"), "\"room8.x\"", "\"room9.x\""));
        NOS_VERIFY_CONTAINS(run.errors, "-:50: Type \"Room\"");
        NOS_VERIFY_CONTAINS(run.errors, "\n-:64: ");
    }

    void anAbsentFileIsBadInput() {
        const ProgramRun run = NosProgram().run({"check", "absent.nos"});
        QCOMPARE(run.exitCode, 2);
        QCOMPARE(run.errors, "absent.nos: The file cannot be read: No such file or directory.\n");
    }

    void hostileSizesAreRefusedUnderACapOnMemory() {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
        QSKIP("A sanitizer needs more address space than the cap allows.");
#endif
        NosProgram nos;
        nos.limit(RLIMIT_AS, std::size_t{200} << 20U);
        fs::resize_file(nos.folder.write("huge.nos", "{"), 1'000'000'001);
        fs::resize_file(nos.folder.write("large.nos", "{"), 900'000'000);
        nos.folder.write("many.nos",
                         "{\"systems\": [" + repeated("{\"name\": \"s\", \"type\": \"T\"},", 2'000'000) + "{}]}");
        nos.folder.write("long.nos",
                         replaced(contentOf(casePath("examples/ring-3")), "19{6}", "((19{1000}){1000}){1000}"));
        for (const char* name : {"huge.nos", "large.nos", "many.nos", "long.nos"}) {
            const ProgramRun run = nos.run({"check", name});
            NOS_VERIFY_CONTAINS(run.errors, "limit");
            QCOMPARE(run.exitCode, 2);
        }
    }
};

NOS_TEST(CheckTest)
#include "check_test.moc"
