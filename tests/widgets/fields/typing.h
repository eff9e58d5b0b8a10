#pragma once

#include "core/io/model_file.h"
#include "tests/support/paths.h"
#include "tests/widgets/support/driving.h"
#include "widgets/fields/picker.h"
#include "widgets/fields/text_field.h"

#include <QAccessible>
#include <QApplication>
#include <QLineEdit>
#include <QTest>

#include <stdexcept>

/// Using fields and pickers with the mouse and the keyboard.
namespace nos::test {

/// One of the cases, such as "examples/ring-8".
inline Model caseModel(const std::string& name) {
    return loadModel(dataPath("cases/" + name + ".nos")).model;
}

/// Sends each key to whatever has the focus by then. \n is Enter, and \b Backspace.
inline void typeKeys(const QString& keys) {
    for (const QChar key : keys) {
        QWidget* target = QApplication::focusWidget();
        if (!target)
            throw std::runtime_error("Nothing has the focus.");
        if (key == u'\n' || key == u'\t')
            QTest::keyClick(target, key == u'\n' ? Qt::Key_Return : Qt::Key_Tab);
        else if (key.unicode() < 128)
            QTest::keyClick(target, key.toLatin1());
        else
            QTest::sendKeyEvent(QTest::Click, target, Qt::Key_unknown, QString(key), {});
    }
}

inline void pressKey(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
    QTest::keyClick(QApplication::focusWidget(), key, modifiers);
}

/// Clicks into the field, and types over all of its text.
inline void typeOver(ui::TextField& field, const QString& keys) {
    if (!field.isVisible())
        throw std::runtime_error(field.objectName().toStdString() + " is not on show.");
    field.activateWindow();
    if (!waitUntil([&] { return field.isActiveWindow(); }))
        throw std::runtime_error("The window did not become active.");
    QTest::mouseClick(field.viewport(), Qt::LeftButton);
    pressKey(Qt::Key_A, Qt::ControlModifier);
    pressKey(Qt::Key_Backspace);
    typeKeys(keys);
}

/// Types into the picker that has popped up, and presses Enter. False if it stays open, as it does if nothing fits.
[[nodiscard]] inline bool pick(const QString& text) {
    auto* picker = qobject_cast<ui::Picker*>(QApplication::activePopupWidget());
    if (!picker)
        return false;
    QWidget* window = picker->parentWidget()->window();
    QTest::keyClicks(picker->findChild<QLineEdit*>(), text);
    QTest::keyClick(picker->findChild<QLineEdit*>(), Qt::Key_Return);
    QWidget* left = QApplication::activePopupWidget();
    if (left)
        left->close();
    QCoreApplication::processEvents();
    window->activateWindow();
    return waitUntil([&] { return window->isActiveWindow(); }) && !left;
}

inline void dragMouse(QWidget& widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {}) {
    constexpr int strokes = 4;
    QTest::mousePress(&widget, Qt::LeftButton, modifiers, from);
    for (int stroke = 1; stroke <= strokes; ++stroke)
        QTest::mouseMove(&widget, from + (to - from) * stroke / strokes);
    QTest::mouseRelease(&widget, Qt::LeftButton, modifiers, to);
}

/// The visible widgets that take the focus, and for which a screen reader would have no name.
inline QStringList namelessControls(const QWidget& parent) {
    QStringList nameless;
    for (QWidget* widget : parent.findChildren<QWidget*>())
        if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 && !widget->focusProxy() &&
            QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty())
            nameless += QLatin1String(widget->metaObject()->className()) + u' ' + widget->objectName();
    return nameless;
}

} // namespace nos::test
