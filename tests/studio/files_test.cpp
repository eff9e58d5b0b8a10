#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "tests/studio/studio_user.h"
#include "tests/support/suites.h"
#include "widgets/common/banner.h"

#include <QApplication>
#include <QDir>
#include <QDropEvent>
#include <QMimeData>
#include <QTest>
#include <QWindow>

#include <QLineEdit>
#include <sys/resource.h>
#include <sys/stat.h>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class FilesTest : public QObject {
    Q_OBJECT

    std::optional<StudioUser> user_;
    const QByteArray ring_ = QByteArray::fromStdString(modelToText(makeExample("ring")));
    const QByteArray smallRing_ = QByteArray::fromStdString(modelToText(makeExample("ring", 3)));

    void edit() { QVERIFY(renameEntry(user_->document(), Section::System, 0, "hall")); }
    bool bannerSays(const QString& words) {
        const auto* banner = user_->window().findChild<Banner*>("diskBanner");
        return waitUntil([&] { return banner->isVisible() && banner->text().contains(words); });
    }
    void drop(const QString& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        // The drop goes through the window system's events, so that a child that takes drops would swallow it.
        const QPoint middle = user_->window().rect().center();
        QDragEnterEvent enter(middle, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent release(middle, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(user_->window().windowHandle(), &enter);
        QCoreApplication::sendEvent(user_->window().windowHandle(), &release);
    }

    /// A file that cannot be written until somebody reads it.
    QString makePipe() {
        const QString path = user_->path("slow.nos");
        return mkfifo(QFile::encodeName(path).constData(), 0600) == 0 ? path : QString();
    }

private slots:
    void init() { QVERIFY(user_.emplace().open(user_->write("ring.nos", ring_))); }
    void cleanup() { user_.reset(); }

    void anInvalidModelSavesAndReopens() {
        user_->document().append<Connection>({{{"nowhere", "x"}, {"room1", "left"}}}, "Add");
        user_->document().modify<Type>(0, "Edit", [](Type& type) { type.next[0].formula = "x + ("; });
        const Model unfinished = user_->model();
        QVERIFY(user_->window().isWindowModified());
        const DialogAnswer answer(choosingFile(user_->path("draft")));
        user_->press(Qt::CTRL | Qt::SHIFT | Qt::Key_S);
        QVERIFY(!user_->window().isWindowModified());
        QCOMPARE(user_->read("ring.nos"), ring_);

        user_->press(Qt::CTRL | Qt::Key_W);
        QVERIFY(clickButton(user_->window(), "draft.nos"));
        QVERIFY(user_->waitUntilIdle());
        QVERIFY(user_->model() == unfinished);
    }

    void anUnreadableFileLeavesTheDocumentAlone() {
        edit();
        const Model before = user_->model();
        const DialogAnswer answer("OK");
        user_->window().file().open(user_->write("broken.nos", "{\n\"format\": \"nos/1\",\n<b>"));
        QVERIFY(waitUntil([&] { return answer.wasAsked(); }));
        QVERIFY2(answer.question().contains("Line 3"), qPrintable(answer.question()));
        QVERIFY(user_->model() == before);
        QCOMPARE(user_->window().file().name(), "ring.nos");
        QVERIFY(user_->window().isWindowModified());
    }

    void aFailedWriteLeavesTheOldFileWhole() {
        edit();
        const DialogAnswer answer("OK");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tight{500, usual.rlim_max};
        setrlimit(RLIMIT_FSIZE, &tight);
        user_->press(Qt::CTRL | Qt::Key_S);
        setrlimit(RLIMIT_FSIZE, &usual);
        QVERIFY(answer.question().contains("not saved"));
        QCOMPARE(user_->read("ring.nos"), ring_);
        QVERIFY(user_->window().isWindowModified());
    }

    void whatIsEditedDuringASaveStaysUnsaved() {
        user_->window().file().save(makePipe());
        edit();
        QVERIFY(user_->waitUntilIdle());
        QVERIFY(user_->window().file().isSaving());
        QCOMPARE(user_->read("slow.nos"), ring_);
        QVERIFY(waitUntil([&] { return user_->window().file().name() == "slow.nos"; }));
        QVERIFY(user_->window().isWindowModified());
    }

    void closingWaitsForTheSave() {
        edit();
        user_->window().file().save(makePipe());
        QByteArray written;
        QTimer::singleShot(100, this, [&] { written = user_->read("slow.nos"); });
        QVERIFY(user_->window().close());
        QVERIFY(written.contains("hall.x"));
    }

    void aSaveThatFailsKeepsTheWindowOpen() {
        edit();
        QVERIFY(QFile::remove(user_->path("ring.nos")) && QDir().mkdir(user_->path("ring.nos")));
        QStringList asked;
        QTimer answerer;
        answerer.callOnTimeout([&] {
            for (const char* button : {"Save", "Overwrite", "OK"})
                if (const QWidget* dialog = QApplication::activeModalWidget(); dialog && clickButton(*dialog, button))
                    asked << button;
        });
        answerer.start(5);
        QVERIFY(!user_->window().close());
        QCOMPARE(asked, (QStringList{"Save", "Overwrite", "OK"}));
        QVERIFY(user_->window().isWindowModified());
    }

    void closingAsksFirst() {
        edit();
        const DialogAnswer cancel("Cancel");
        QVERIFY(!user_->window().close());
        const DialogAnswer save("Save");
        QVERIFY(user_->window().close());
        QVERIFY(user_->read("ring.nos").contains("hall.x"));
    }

    void aChangeOnDiskIsReadAndCanBeUndone() {
        user_->write("ring.nos", smallRing_);
        QVERIFY(waitUntil([&] { return user_->model().systems.size() == 3; }));
        QVERIFY(!user_->window().isWindowModified());
        user_->press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(user_->model().systems.size(), 8U);
    }

    void aChangeOnDiskDoesNotOverrideEdits() {
        edit();
        user_->write("ring.nos", smallRing_);
        QVERIFY(bannerSays("Another program"));
        QVERIFY(clickButton(user_->window(), "Keep Mine"));
        const DialogAnswer cancel("Cancel");
        user_->press(Qt::CTRL | Qt::Key_S);
        QCOMPARE(user_->read("ring.nos"), smallRing_);
        const DialogAnswer overwrite("Overwrite");
        user_->press(Qt::CTRL | Qt::Key_S);
        QVERIFY(user_->read("ring.nos").contains("hall.x"));
    }

    void aFileThatIsDamagedOrRemovedLeavesUnsavedWork() {
        user_->write("ring.nos", "{");
        QVERIFY(bannerSays("cannot be read"));
        QVERIFY(user_->window().isWindowModified());
        QVERIFY(QFile::remove(user_->path("ring.nos")));
        QVERIFY(bannerSays("no longer on disk"));
        user_->press(Qt::CTRL | Qt::Key_S);
        QCOMPARE(user_->read("ring.nos"), ring_);
    }

    void aDroppedModelIsOpened() {
        drop(user_->write("small.nos", smallRing_));
        QVERIFY(waitUntil([&] { return user_->window().file().name() == "small.nos"; }));
    }

    void aDroppedGeneNetworkIsImportedWithAReport() {
        const DialogAnswer options("Import");
        drop(user_->write("genes.bnet", "a, b & !c\nb, a\n"));
        QVERIFY(waitUntil([&] { return options.wasAsked(); }));
        const DialogAnswer report("OK");
        QVERIFY(waitUntil([&] { return report.wasAsked(); }));
        QCOMPARE(user_->model().systems.size(), 3U);
        QVERIFY(user_->window().isWindowModified());
        QVERIFY(user_->window().file().path().isEmpty());
    }

    void anAutomatonIsImportedAsTheDialogSays() {
        const DialogAnswer options([](QWidget& dialog) {
            QVERIFY(clickButton(dialog, "Each as a name, as it is written"));
            QTest::keyClicks(dialog.findChild<QLineEdit*>(), "open");
            QVERIFY(clickButton(dialog, "Import"));
        });
        drop(user_->write("gate.dot", "digraph { shut -> open [label=\"a,b\"] }"));
        QVERIFY(waitUntil([&] { return options.wasAsked(); }));
        const DialogAnswer report("OK");
        QVERIFY(waitUntil([&] { return report.wasAsked(); }));
        const Type& gate = user_->model().types.at(0);
        QVERIFY(gate.initial == Initial(std::vector<StateLiteral>{{"open"}}));
        QVERIFY(gate.inputs.at(0) == (Variable{"input", std::vector<Value>{"a,b"}}));
    }

    void anImportCanJoinTheOpenNetwork() {
        const DialogAnswer options([](QWidget& dialog) {
            QVERIFY(clickButton(dialog, "Into the network that is open"));
            QVERIFY(clickButton(dialog, "Import"));
        });
        QVERIFY(user_->open(user_->write("room1.csv", "x,u,next x\n0,*,1\n1,*,0\n1,go,1\n")));
        QCOMPARE(user_->model().systems.size(), 9U);
        QVERIFY(user_->workspace().validation.problems().empty());
        QCOMPARE(user_->window().file().name(), "ring.nos");
    }
};

NOS_TEST(FilesTest)
#include "files_test.moc"
