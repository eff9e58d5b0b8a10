#include "core/examples/examples.h"
#include "tests/cli/nos_program.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QJsonArray>

#include <sys/resource.h>

using namespace nos::test;

class ExampleImportTest : public QObject {
    Q_OBJECT

private slots:
    void examplesAreListedAndWritten() {
        NosProgram program;
        const std::string list = program.run({"example"}).out;
        for (const nos::Example& example : nos::examples())
            NOS_VERIFY_CONTAINS(list, example.summary);
        QCOMPARE(program.run({"example", "ring", "12", "--out", "r.nos"}).exitCode, 0);
        QCOMPARE(program.json("r.nos")["systems"].toArray().size(), 12);
        QCOMPARE(program.run({"example", "ring", "12"}).out, contentOf(program.folder.path("r.nos")));
        QCOMPARE(program.run({"example", "ring", "2", "--out", "r.nos"}).exitCode, 2);
    }

    void aFailedWriteLeavesTheOldFile() {
        NosProgram program;
        program.folder.write("r.nos", "old");
        program.limit(RLIMIT_FSIZE, 1000);
        const ProgramRun run = program.run({"example", "ring", "--out", "r.nos"});
        QCOMPARE(run.exitCode, 2);
        NOS_VERIFY_CONTAINS(run.errors, "\"r.nos\" cannot be written");
        QCOMPARE(contentOf(program.folder.path("r.nos")), "old");
        QCOMPARE(program.folder.entryCount(), 1);
    }

    void everyFormatImportsToAValidModel() {
        NosProgram program;
        program.folder.write("a.bnet", "A, B\n");
        program.folder.write("a.sbml", contentOf(dataPath("import/signalling.sbml")));
        program.folder.write("a.dot", "digraph { a -> b [label=go] }");
        program.folder.write("a.CSV", "state,next\na,b\n");
        for (const std::string name : {"a.bnet", "a.sbml", "a.dot", "a.CSV"}) {
            const ProgramRun run = program.run({"import", name, "--out", "a.nos"});
            QCOMPARE(run.exitCode, 0);
            NOS_VERIFY_CONTAINS(run.errors, name + ": warning: ");
            QCOMPARE(program.run({"check", "a.nos"}).exitCode, 0);
        }
        NOS_VERIFY_CONTAINS(program.run({"import", "-", "--format", "bnet", "--free-inputs"}, "A, B").out, "{0..1}");
    }

    void aFaultyImportWritesNothing() {
        NosProgram program;
        program.folder.write("a.bnet", "A, B\nB, A &\n");
        const ProgramRun run = program.run({"import", "a.bnet", "--out", "a.nos"});
        QCOMPARE(run.exitCode, 2);
        QVERIFY(run.errors.starts_with("a.bnet:2: "));
        QCOMPARE(program.folder.entryCount(), 1);
    }
};

NOS_TEST(ExampleImportTest)
#include "example_import_test.moc"
