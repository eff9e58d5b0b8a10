#include "app/studio/editor_area.h"
#include "tests/studio/studio_user.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/driving.h"
#include "widgets/canvas/view/editor.h"

#include <QAccessible>
#include <QApplication>
#include <QDockWidget>
#include <QMenuBar>
#include <QTest>
#include <QTreeView>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

/// The window without a mouse, or without sight.
class KeyboardTest : public QObject {
    Q_OBJECT

    std::optional<StudioUser> user_;

    QWidget* child(const char* name) { return user_->window().findChild<QWidget*>(name); }
    canvas::Editor& editor() { return *user_->window().findChild<canvas::Editor*>(); }
    bool focusIsIn(const char* name) { return child(name)->isAncestorOf(QApplication::focusWidget()); }

    static QString spokenName(QWidget* widget) {
        return QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name);
    }

private slots:
    void init() { QVERIFY(user_.emplace().openExample("ring")); }
    void cleanup() { user_.reset(); }

    void findWorksFromEveryPanelAndView() {
        for (int presses = 1; presses <= 3; ++presses) {
            user_->press(Qt::CTRL | Qt::Key_1);
            for (int press = 0; press < presses; ++press)
                user_->press(Qt::Key_F8);
            user_->press(Qt::CTRL | Qt::Key_F);
            QVERIFY(child("findField")->hasFocus());
        }
        user_->press(Qt::CTRL | Qt::Key_2);
        user_->press(Qt::CTRL | Qt::Key_F);
        user_->type("room5");
        QCOMPARE(user_->window().editor().currentView(), View::Network);
        QCOMPARE(user_->workspace().selection.of(Section::System), Indices{4});
    }

    void aFieldLetsZoomThroughButKeepsItsOwnKeys() {
        user_->workspace().selection.select(Section::System, 0);
        QVERIFY(waitUntil([&] { return child("nextFormula0") != nullptr; }));
        child("nextFormula0")->setFocus();
        const double zoom = editor().zoom();
        user_->press(Qt::CTRL | Qt::SHIFT | Qt::Key_Plus);
        QCOMPARE(editor().zoom(), zoom * 1.25);
        for (const Qt::Key key : {Qt::Key_D, Qt::Key_A, Qt::Key_X})
            user_->press(Qt::CTRL | key);
        QCOMPARE(user_->model().systems.size(), 8U);
    }

    void theOutlineCopiesAndPastes() {
        user_->workspace().selection.select(Section::System, 2);
        findNamed<QTreeView>(user_->window(), "Outline")->setFocus();
        user_->press(Qt::CTRL | Qt::Key_C);
        user_->press(Qt::CTRL | Qt::Key_V);
        QCOMPARE(user_->model().systems.size(), 9U);
    }

    void oneKeyGoesRoundThePanels() {
        for (const char* part : {"panel-bottom", "panel-right", "panel-left", "networkView"}) {
            user_->press(Qt::Key_F8);
            QVERIFY2(focusIsIn(part), part);
        }
        user_->press(Qt::SHIFT | Qt::Key_F8);
        QVERIFY(focusIsIn("panel-left"));
    }

    void aLetterInAMenuIsNoKeyOfTheCanvas() {
        user_->press(Qt::ALT | Qt::Key_V);
        QVERIFY(waitUntil([] { return QApplication::activePopupWidget() != nullptr; }));
        user_->type("a");
        QCOMPARE(editor().zoom(), 1.0);
        QVERIFY(!QApplication::activePopupWidget());
    }

    void noMenuGivesALetterTwice() {
        for (const QMenu* menu : user_->window().menuBar()->findChildren<QMenu*>()) {
            QList<QKeySequence> letters;
            for (const QAction* action : menu->actions()) {
                const QKeySequence letter = QKeySequence::mnemonic(action->text());
                QVERIFY2(letter.isEmpty() || !letters.contains(letter), qPrintable(action->text()));
                letters << letter;
            }
        }
    }

    void whateverTakesTheFocusHasAName() {
        QVERIFY(user_->design());
        QStringList nameless;
        for (const Qt::Key view : {Qt::Key_1, Qt::Key_2, Qt::Key_3, Qt::Key_4}) {
            user_->press(Qt::CTRL | view);
            for (const Section section : {Section::Model, Section::System, Section::Lookup, Section::Controller}) {
                user_->workspace().selection.select(section, 0);
                QCoreApplication::processEvents();
                for (QWidget* widget : user_->window().findChildren<QWidget*>())
                    if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) && !widget->focusProxy() &&
                        spokenName(widget).isEmpty())
                        nameless << QString("%1 in %2")
                                        .arg(widget->metaObject()->className(),
                                             widget->parentWidget()->metaObject()->className());
            }
        }
        nameless.removeDuplicates();
        QVERIFY2(nameless.isEmpty(), qPrintable(nameless.join(", ")));
    }
};

NOS_TEST(KeyboardTest)
#include "keyboard_test.moc"
