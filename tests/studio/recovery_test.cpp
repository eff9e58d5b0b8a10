#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "tests/studio/studio_user.h"
#include "tests/support/paths.h"
#include "tests/support/suites.h"

#include <QDir>
#include <QProcess>
#include <QSignalSpy>
#include <QStandardPaths>
#include <QTest>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class RecoveryTest : public QObject {
    Q_OBJECT

    static QDir folder() {
        return {QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/nos-studio/recovery"};
    }

    static bool editAndWaitForCopy(StudioUser& user) {
        const QSignalSpy written(&user.window().file().recovery(), &Recovery::copyWritten);
        return renameEntry(user.document(), Section::System, 0, "hall") &&
               waitUntil([&] { return !written.isEmpty(); });
    }

private slots:
    void init() { folder().removeRecursively(); }

    void workIsOfferedBackAfterAKill() {
        StudioUser user;
        QProcess studio;
        studio.start(programPath("nos-studio").c_str(), {user.write("lamp.csv", "x,u,next x\noff,a,on\non,a,off\n")});
        QVERIFY(waitUntil([] { return !folder().entryList({"*.nos"}).isEmpty(); }));
        QVERIFY(!Recovery::findLostWork());
        studio.kill();
        QVERIFY(studio.waitForFinished(60'000));

        user.window().offerLostWork();
        QVERIFY(clickButton(user.window(), "Restore"));
        QVERIFY(user.waitUntilIdle());
        QCOMPARE(user.model().systems.at(0).name, "lamp");
        QVERIFY(user.window().isWindowModified());
        QVERIFY(!findButton(user.window(), "Restore"));
    }

    void restoredWorkSavesToItsOwnFile() {
        StudioUser user;
        const QString path = user.write("ring.nos", QByteArray::fromStdString(modelToText(makeExample("ring"))));
        {
            StudioUser unlucky;
            QVERIFY(unlucky.open(path));
            QVERIFY(editAndWaitForCopy(unlucky));
        }
        QVERIFY(!user.read("ring.nos").contains("hall.x"));
        user.window().offerLostWork();
        QVERIFY(clickButton(user.window(), "Restore"));
        QVERIFY(user.waitUntilIdle());
        user.press(Qt::CTRL | Qt::Key_S);
        QVERIFY(user.read("ring.nos").contains("hall.x"));
        QVERIFY(folder().isEmpty());
    }

    void workThatIsGivenUpLeavesNothing() {
        StudioUser user;
        QVERIFY(user.openExample("ring"));
        QVERIFY(editAndWaitForCopy(user));
        user.press(Qt::CTRL | Qt::Key_Z);
        QVERIFY(folder().isEmpty());
        QVERIFY(editAndWaitForCopy(user));
        const DialogAnswer discard("Discard");
        QVERIFY(user.window().close());
        QVERIFY(folder().isEmpty());
    }
};

NOS_TEST(RecoveryTest)
#include "recovery_test.moc"
