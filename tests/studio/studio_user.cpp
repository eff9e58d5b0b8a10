#include "tests/studio/studio_user.h"

#include "app/studio/application.h"
#include "widgets/canvas/network_view.h"
#include "widgets/panels/design_status.h"
#include "widgets/panels/status_bar.h"

#include <QApplication>
#include <QTest>

namespace nos::test {

StudioUser::StudioUser() {
    [[maybe_unused]] static const bool isSetUp = (ui::setUpApplication(), true);
    window_ = std::make_unique<ui::StudioWindow>();
    window_->resize(1280, 720);
    window_->show();
    keyTarget();
}

QString StudioUser::write(const QString& name, const QByteArray& bytes) const {
    QFile file(path(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size())
        qFatal("Cannot write %s.", qPrintable(file.fileName()));
    return file.fileName();
}

QByteArray StudioUser::read(const QString& name) const {
    QFile file(path(name));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

void StudioUser::press(QKeyCombination keys) {
    QTest::keyClick(keyTarget(), keys.key(), keys.keyboardModifiers());
    if (window_->file().isSaving() && !waitUntil([this] { return !window_->file().isSaving(); }))
        qFatal("The save does not end.");
}

void StudioUser::type(const QString& text) {
    for (const QChar letter : text) {
        if (letter == u'\n' || letter == u'\t')
            press(letter == u'\n' ? Qt::Key_Return : Qt::Key_Tab);
        else
            QTest::keyClicks(keyTarget(), letter);
    }
}

bool StudioUser::open(const QString& path) {
    window_->openPath(path);
    return waitUntilIdle();
}

bool StudioUser::openExample(const QString& name, std::optional<int> size) {
    window_->file().openExample(name, size);
    return waitUntilIdle();
}

bool StudioUser::waitUntilIdle() {
    return waitUntil([this] {
        return !window_->file().isLoading() && !window_->editor().networkView()->isBusy() &&
               workspace().validation.isCurrent() && !workspace().session.isRunning();
    });
}

bool StudioUser::design() {
    press(Qt::Key_F5);
    return waitUntilIdle() && workspace().session.result();
}

QString StudioUser::designStatus() const {
    return window_->findChild<ui::DesignStatus*>()->text();
}

QString StudioUser::statusMessage() const {
    return window_->findChild<ui::StatusBar*>()->message();
}

QWidget* StudioUser::keyTarget() {
    QCoreApplication::processEvents();
    if (QWidget* popup = QApplication::activePopupWidget())
        return popup->focusWidget() ? popup->focusWidget() : popup;
    // With no window manager, nothing makes the window active again after a dialog.
    QWidget* top = QApplication::activeModalWidget() ? QApplication::activeModalWidget() : window_.get();
    top->activateWindow();
    if (!waitUntil([top] { return QApplication::activeWindow() == top; }))
        qFatal("The window does not become active.");
    return QApplication::focusWidget() ? QApplication::focusWidget() : top;
}

} // namespace nos::test
