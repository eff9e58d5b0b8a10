#include "tests/support/paths.h"
#include "tests/support/suites.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

using namespace nos::test;

/// Follows each page of the manual, in an empty folder of its own.
///
/// - A block with a file name after its language, as in "```c main.c", is saved under that name.
/// - A `json` block that holds a model must pass `nos check`.
/// - A `sh` block is run if one of its lines calls `nos` or `cc`. Every command must succeed, unless its comment says
///   "exit code N". Lines that open the editor or start a script of the project are left out.
class PagesTest : public QObject {
    Q_OBJECT

    struct Block {
        QString language;
        QString fileName;
        QString text;
    };

    static QString textOf(const QString& path) {
        QFile file(path);
        return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    }

    static QRegularExpression fencedBlock() {
        return QRegularExpression(R"(^```(\w*) *(\S*)\n(.*?)^```$)",
                                  QRegularExpression::MultilineOption | QRegularExpression::DotMatchesEverythingOption);
    }

    static QString checkedCommands(QString commands) {
        static const QRegularExpression isRun(R"(^((build/bin/)?nos|cc) )", QRegularExpression::MultilineOption);
        static const QRegularExpression leftOut(R"(^(scripts/|(build/bin/)?nos-studio).*$)",
                                                QRegularExpression::MultilineOption);
        static const QRegularExpression expectsCode(R"(^(.*?) +#.*exit code (\d).*$)",
                                                    QRegularExpression::MultilineOption);
        if (!commands.contains(isRun))
            return {};
        return commands.remove(leftOut).replace(expectsCode, R"(code=0; \1 || code=$?; [ $code = \2 ])");
    }

    static QString scriptFor(const Block& block) {
        const auto save = [&](const QString& name) {
            return "cat > '" + name + "' <<'END-OF-BLOCK'\n" + block.text + "END-OF-BLOCK\n";
        };
        QString script = block.fileName.isEmpty() ? QString() : save(block.fileName);
        if (block.language == "json" && block.text.contains(R"("format": "nos/1")"))
            script += save("block.nos") + "nos check block.nos\n";
        else if (block.language == "sh" && block.fileName.isEmpty())
            script += checkedCommands(block.text);
        return script;
    }

    static void listPages() {
        QTest::addColumn<QString>("page");
        QFileInfoList pages = QDir(sourcePath("docs")).entryInfoList({"*.md"});
        pages += QDir(sourcePath()).entryInfoList({"README.md"});
        for (const QFileInfo& page : pages)
            QTest::newRow(qPrintable(page.fileName())) << page.filePath();
    }

private slots:
    void commandsAndModelsWork_data() { listPages(); }
    void commandsAndModelsWork() {
        QFETCH(const QString, page);
        QString script = "mkdir build; ln -s \"$1\" build/bin; PATH=\"$1:$PATH\"; set -ex\n";
        for (const QRegularExpressionMatch& match : fencedBlock().globalMatch(textOf(page)))
            script += scriptFor({match.captured(1), match.captured(2), match.captured(3)});

        const QTemporaryDir folder;
        QProcess shell;
        shell.setWorkingDirectory(folder.path());
        shell.setStandardInputFile(QProcess::nullDevice());
        shell.start("bash", {"-c", script, "page", programPath("nos").parent_path().c_str()});
        QVERIFY(shell.waitForFinished(800'000));
        QVERIFY2(shell.exitStatus() == QProcess::NormalExit && shell.exitCode() == 0,
                 shell.readAllStandardError().right(700).constData());
    }

    void linksAndPicturesExist_data() { listPages(); }
    void linksAndPicturesExist() {
        QFETCH(const QString, page);
        static const QRegularExpression code("`[^`\n]*`");
        static const QRegularExpression link(R"(\]\(([^):#]+)(#[^)]*)?\))");
        for (const QRegularExpressionMatch& match : link.globalMatch(textOf(page).remove(fencedBlock()).remove(code)))
            QVERIFY2(QFileInfo(page).dir().exists(match.captured(1)), qPrintable(match.captured(1)));
    }
};

NOS_TEST(PagesTest)
#include "pages_test.moc"
