#include "tests/studio/ring_builder.h"
#include "widgets/levels/levels_view.h"

#include <QApplication>
#include <QDir>
#include <QLineEdit>
#include <QTest>

#include <cstdio>
#include <utility>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;

namespace {

void require(bool holds, const char* what) {
    if (!holds)
        throw std::runtime_error(what);
}

/// Follows the tutorial in the real window, and saves its pictures.
class Photographer {
public:
    explicit Photographer(const QString& folder) : folder_(folder) {}

    void takeAll() {
        user_.window().editor().resetLayout();
        followBuilding();
        followDesign();
        showWhyNot();
        showExamples();
    }

private:
    void take(const QString& name, QWidget* widget = nullptr) {
        require(user_.waitUntilIdle(), "The editor stays busy.");
        // Views lay out and solve in the background: wait until the picture stands still.
        QWidget* subject = widget ? widget : &user_.window();
        QImage picture;
        for (int round = 0; round < 10; ++round) {
            QTest::qWait(1000);
            if (const QImage before = std::exchange(picture, subject->grab().toImage()); before == picture)
                break;
        }
        if (!picture.save(folder_.filePath(name + ".png")))
            throw std::runtime_error("Cannot write " + name.toStdString());
    }

    void followBuilding() {
        builder_.startNetwork();
        builder_.makeLookup();
        take("lookup");
        builder_.makeRoom();
        take("room");
        builder_.addHeater();
        builder_.openReplicate();
        take("replicate", user_.window().findChild<QWidget*>("replicateDialog"));
        builder_.confirmReplicate();
        builder_.scheduleFirstRoom();
        take("ring");
    }

    void followDesign() {
        require(user_.design(), "The ring is not designed.");
        take("levels");
        user_.press(Qt::CTRL | Qt::Key_3);
        take("controller");
        user_.press(Qt::CTRL | Qt::Key_4);
        take("simulation");
        builder_.nameNetwork();
        const DialogAnswer answer([this](QWidget& dialog) {
            findNamed<QLineEdit>(dialog, "Folder")->setText("~/ring-controllers");
            take("export", &dialog);
            dialog.close();
        });
        user_.press(Qt::CTRL | Qt::Key_E);
    }

    void showWhyNot() {
        require(user_.openExample("ring-no-contracts") && user_.design(), "The example is not designed.");
        user_.window().findChild<LevelsView*>()->showPanel(LevelsView::Panel::WhyNot);
        take("why-not");
    }

    void showExamples() {
        user_.window().resize(1440, 900);
        require(user_.openExample("ring") && user_.design(), "The example is not designed.");
        user_.press(Qt::CTRL | Qt::Key_1);
        user_.workspace().selection.select(Section::Controller, 0);
        take("studio");
    }

    QDir folder_;
    StudioUser user_;
    RingBuilder builder_{user_};
};

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    QApplication::setCursorFlashTime(0);
    if (argc != 2) {
        std::fputs("Usage: nos-screenshots FOLDER. Run it through scripts/screenshots.\n", stderr);
        return 2;
    }
    try {
        Photographer(QString::fromLocal8Bit(argv[1])).takeAll();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
    return 0;
}
