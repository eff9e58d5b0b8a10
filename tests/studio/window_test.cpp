#include "tests/studio/studio_user.h"
#include "tests/support/suites.h"
#include "widgets/canvas/painting/diagram_painter.h"
#include "widgets/canvas/view/editor.h"
#include "widgets/panels/help_window.h"

#include <QAction>
#include <QApplication>
#include <QDockWidget>
#include <QLabel>
#include <QPointer>
#include <QSettings>
#include <QTest>
#include <QToolButton>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class WindowTest : public QObject {
    Q_OBJECT

    static QDockWidget* dock(StudioUser& user, const char* name) { return user.window().findChild<QDockWidget*>(name); }

    /// Calls `check` with each view of the designed document in front.
    static void forEachView(StudioUser& user, const std::function<void()>& check) {
        for (const Qt::Key key : {Qt::Key_1, Qt::Key_2, Qt::Key_3, Qt::Key_4}) {
            user.press(Qt::CTRL | key);
            QCOMPARE(user.window().editor().currentView(), static_cast<View>(key - Qt::Key_1));
            QCoreApplication::processEvents();
            check();
        }
    }

private slots:
    void cleanup() { QSettings().clear(); }

    void everyViewFitsASmallScreen() {
        StudioUser user;
        for (const char* example : {"ring", "ring-no-contracts", "rover"}) {
            QVERIFY(user.openExample(example) && user.design());
            user.workspace().selection.select(Section::Controller, 0);
            forEachView(user, [&] {
                const QSize least = user.window().minimumSizeHint();
                QVERIFY2(least.width() <= 1280 && least.height() <= 660, QTest::toString(least));
            });
        }
    }

    void theUsualLayoutHasAllPanelsAndRoomForTheRingsPortNames() {
        StudioUser user;
        QVERIFY(user.openExample("ring"));
        user.press(Qt::ALT | Qt::Key_1);
        findAction(user.window(), "Reset Layout")->trigger();
        QCoreApplication::processEvents();
        for (const char* panel : {"panel-left", "panel-bottom", "panel-right"})
            QVERIFY2(dock(user, panel)->isVisible(), panel);
        QCOMPARE(canvas::detailAt(user.window().findChild<canvas::Editor*>()->zoom()), canvas::Detail::Ports);
    }

    void everyButtonHasAName() {
        StudioUser user;
        QVERIFY(user.openExample("ring") && user.design());
        forEachView(user, [&] {
            for (const QToolButton* button : user.window().findChildren<QToolButton*>())
                if (button->isVisible() && !button->inherits("QLineEditIconButton") &&
                    !button->objectName().startsWith("qt_"))
                    QVERIFY2(!(button->text() + button->accessibleName()).isEmpty(),
                             button->parentWidget()->metaObject()->className());
        });
    }

    void namesAreNeverTakenAsMarkup() {
        StudioUser user;
        QVERIFY(user.openExample("ring"));
        for (const Section section : {Section::System, Section::Controller, Section::Type})
            QVERIFY(renameEntry(user.document(), section, 0, user.document().freeName(section, "<h1>big</h1>")));
        QVERIFY(user.design());
        user.workspace().selection.select(Section::Controller, 0);
        forEachView(user, [&] {
            for (const QWidget* widget : user.window().findChildren<QWidget*>()) {
                QVERIFY2(!widget->toolTip().contains("<h1>"), qPrintable(widget->toolTip()));
                if (const auto* label = qobject_cast<const QLabel*>(widget); label && label->text().contains("<h1>"))
                    QCOMPARE(label->textFormat(), Qt::PlainText);
            }
        });
    }

    void theLayoutPersists() {
        {
            StudioUser user;
            QVERIFY(user.openExample("ring"));
            user.window().resizeDocks({dock(user, "panel-right")}, {420}, Qt::Horizontal);
            user.press(Qt::ALT | Qt::Key_2);
            QVERIFY(dock(user, "panel-left")->close());
            QVERIFY(user.window().close());
        }
        StudioUser user;
        QVERIFY(!dock(user, "panel-right")->isVisible());
        QVERIFY(user.openExample("ring"));
        QCOMPARE(dock(user, "panel-right")->width(), 420);
        QVERIFY(!dock(user, "panel-left")->isVisible() && !dock(user, "panel-bottom")->isVisible());
        user.press(Qt::CTRL | Qt::Key_2);
        QVERIFY(dock(user, "panel-left")->isVisible());
    }

    void aSecondWindowTakesAPasteAndGoesWhenClosed() {
        StudioUser user;
        QVERIFY(user.openExample("ring"));
        user.press(Qt::CTRL | Qt::Key_A);
        user.press(Qt::CTRL | Qt::Key_C);
        const QPointer<StudioWindow> second = &StudioWindow::openWindow();
        QVERIFY(clickButton(*second, "New network"));
        QAction* paste = second->findChild<QAction*>("paste");
        QVERIFY(waitUntil([&] { return paste->isEnabled(); }));
        paste->trigger();
        const Compilation pasted = compile(second->workspace().document.model());
        QVERIFY(pasted.network);
        QCOMPARE(pasted.network->goals.size(), 8U);
        const DialogAnswer discard("Discard");
        QVERIFY(second->close());
        QVERIFY(waitUntil([&] { return second.isNull(); }));
    }

    void theInspectorShowsAnotherKindFromItsTop() {
        StudioUser user;
        QVERIFY(user.openExample("ring"));
        user.workspace().selection.select(Section::System, 0);
        user.window().findChild<QWidget*>("nextFormula0")->setFocus();
        user.workspace().selection.select(Section::Controller, 0);
        QTest::qWait(100);
        QVERIFY(!user.window().findChild<QWidget*>("name")->visibleRegion().isEmpty());
        QVERIFY(!QApplication::focusWidget()->inherits("QPlainTextEdit"));
    }

    void theThemeSwitches() {
        StudioUser user;
        QVERIFY(user.openExample("ring"));
        const auto lightness = [&] {
            return user.window()
                .grab()
                .scaled(1, 1, {}, Qt::SmoothTransformation)
                .toImage()
                .pixelColor(0, 0)
                .lightness();
        };
        findAction(user.window(), "Dark Theme")->trigger();
        QCoreApplication::processEvents();
        QVERIFY(lightness() < 70);
        findAction(user.window(), "Dark Theme")->trigger();
        QCoreApplication::processEvents();
        QVERIFY(lightness() > 200);
    }

    void theManualOpensWithItsPictures() {
        StudioUser user;
        for (const char* page :
             {"What Is Guaranteed", "Formulas and Patterns", "The Editor and Its Keys", "Tutorial"}) {
            findAction(user.window(), page)->trigger();
            QVERIFY2(user.window().findChild<HelpWindow*>()->toPlainText().size() > 1000, page);
        }
        const QTextDocument* tutorial = user.window().findChild<HelpWindow*>()->document();
        int pictures = 0;
        for (const QTextFormat& format : tutorial->allFormats()) {
            if (!format.isImageFormat())
                continue;
            ++pictures;
            const QVariant picture = tutorial->resource(QTextDocument::ImageResource, format.toImageFormat().name());
            QVERIFY2(!picture.value<QImage>().isNull(), qPrintable(format.toImageFormat().name()));
        }
        QVERIFY(pictures >= 5);
    }
};

NOS_TEST(WindowTest)
#include "window_test.moc"
