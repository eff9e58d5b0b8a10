#include "app/studio/application.h"

#include <QApplication>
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
