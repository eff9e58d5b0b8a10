#include "app/studio/application.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QMenuBar>
#include <QPalette>
#include <QSettings>

#include <csignal>

/// The macro must stand outside all namespaces.
static void loadManual() {
    Q_INIT_RESOURCE(manual);
}

namespace nos::ui {

namespace {

constexpr auto darkThemeKey = "window/darkTheme";

/// A letter that is typed into a menu picks its entry. Qt would let a view's one-letter shortcut come first.
class MenuLetters : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* receiver, QEvent* event) override {
        if (event->type() != QEvent::ShortcutOverride ||
            !(qobject_cast<QMenu*>(receiver) || qobject_cast<QMenuBar*>(receiver)))
            return false;
        const auto* key = static_cast<QKeyEvent*>(event);
        if (key->text().isEmpty() || key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))
            return false;
        event->accept();
        return true;
    }
};

} // namespace

void nameApplication() {
    QCoreApplication::setOrganizationName(QStringLiteral("nos-studio"));
    QCoreApplication::setApplicationName(QStringLiteral("nos-studio"));
    QCoreApplication::setApplicationVersion(QStringLiteral(NOS_VERSION));
}

void setUpApplication() {
    // A write past the limit on file sizes must fail, not end the program.
    std::signal(SIGXFSZ, SIG_IGN);
    loadManual();
    nameApplication();
    qApp->installEventFilter(new MenuLetters(qApp));
    QApplication::setApplicationDisplayName(QStringLiteral("NoS Studio"));
    QApplication::setDesktopFileName(QStringLiteral("nos-studio"));
    const bool isDesktopDark = QApplication::palette().window().color().lightness() < 128;
    theme::apply(QSettings().value(darkThemeKey, isDesktopDark).toBool() ? theme::Mode::Dark : theme::Mode::Light);
    QApplication::setWindowIcon(theme::icon(QStringLiteral("app")).pixmap(128));
}

void chooseTheme(theme::Mode mode) {
    QSettings().setValue(darkThemeKey, mode == theme::Mode::Dark);
    theme::apply(mode);
}

} // namespace nos::ui
