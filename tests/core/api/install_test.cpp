#include "tests/support/paths.h"
#include "tests/support/suites.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

/// Installs into a temporary folder, moves the tree, and uses it from there.
class InstallTest : public QObject {
    Q_OBJECT

    /// All that the program printed, after "FAILED" if it did.
    QString run(const QString& program, const QStringList& arguments) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.remove("NOS_GRAPHVIZ");
        environment.remove("NOS_SBML");
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(folder_.path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments);
        const bool hasPassed =
            process.waitForFinished(600'000) && process.exitStatus() == QProcess::NormalExit && process.exitCode() == 0;
        return (hasPassed ? "" : "FAILED ") + QString::fromUtf8(process.readAll());
    }

    QString moved(const char* path) const { return folder_.filePath("moved here/") + path; }

    QTemporaryDir folder_;

private slots:
    void initTestCase() {
        for (const char* component : {"engine", "library"}) {
            const QString said = run(NOS_CMAKE, {"--install", nos::test::buildPath().c_str(), "--component", component,
                                                 "--prefix", folder_.filePath("first")});
            QVERIFY2(!said.startsWith("FAILED"), qPrintable(said));
        }
        QVERIFY(QDir(folder_.path()).rename("first", "moved here"));
    }

    void theProgramFindsItsHelperAndTheExamplesAreThere() {
        const QString ring = moved("share/nos/examples/ring.nos");
        QVERIFY(!run(moved("bin/nos"), {"synth", ring, "--out", "ring.json"}).startsWith("FAILED"));
        const QString said = run(moved("bin/nos"), {"export", ring, "ring.json", "--format", "svg", "--out", "svg"});
        QVERIFY2(QDir(folder_.filePath("svg")).entryList({"*.svg"}).size() == 8, qPrintable(said));
    }

    void aProgramIsBuiltAgainstThePackage() {
        QString said =
            run(NOS_CMAKE, {"-S", moved("share/nos/library-example"), "-B", "example", "-G", "Ninja",
                            "-DCMAKE_PREFIX_PATH=" + moved(""), QString("-DCMAKE_CXX_FLAGS=") + NOS_SANITIZE_FLAG});
        said += run(NOS_CMAKE, {"--build", "example"});
        said += run(folder_.filePath("example/design_and_run"), {moved("share/nos/examples/ring.nos")});
        QVERIFY2(!said.contains("FAILED") && said.contains("heater1: solved at level 1, accuracy 1"), qPrintable(said));
    }

    void theManualPageHasEveryCommandAndOption() {
        QFile file(moved("share/man/man1/nos.1"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QString page = QString::fromUtf8(file.readAll()).replace("\\-", "-");
        const QString list =
            run(moved("bin/nos"), {"--help"}).section(QRegularExpression("[cC]ommands:\n"), 1).section("\n\n", 0, 0);
        int commands = 0;
        for (const auto& command :
             QRegularExpression("^  ([a-z]+) ", QRegularExpression::MultilineOption).globalMatch(list)) {
            ++commands;
            const QString section = page.section(".SS nos " + command.captured(1), 1).section("\n.S", 0, 0);
            QVERIFY2(!section.isEmpty(), qPrintable(command.captured(1)));
            const QString help = run(moved("bin/nos"), {command.captured(1), "--help"});
            for (const auto& option :
                 QRegularExpression("^ +(--[a-z-]+)", QRegularExpression::MultilineOption).globalMatch(help))
                QVERIFY2(option.captured(1) == "--help" || section.contains(option.captured(1)),
                         qPrintable(option.captured(1)));
        }
        QVERIFY(commands >= 7);
    }
};

NOS_TEST(InstallTest)
#include "install_test.moc"
