#pragma once

#include <QKeySequence>
#include <QString>

#include <functional>

class QAction;
class QObject;
class QPushButton;
class QToolBar;
class QWidget;

namespace nos::ui {

/// An action with one of the theme's icons (or none), whose tooltip shows the shortcut.
QAction* makeAction(QObject* owner, const QString& iconName, const QString& text, const QKeySequence& shortcut = {},
                    std::function<void()> onTriggered = {});
/// The bar at the top of a view or panel.
QToolBar* makeViewToolBar(const QString& accessibleName, QWidget* parent = nullptr);
/// Pushes what follows it in a tool bar to the far end.
void addStretch(QToolBar* bar);
/// Fills the button with the accent colour: for the one thing that the user most likely wants.
void makePrimary(QPushButton* button);

/// A modal message in plain text.
void showError(QWidget* parent, const QString& summary, const QString& cause);

/// Asks for a file, starting in the folder used last. Empty if the user declines.
QString askOpenPath(QWidget* parent, const QString& title, const QString& filter);
/// A name typed without a suffix gets that of the chosen filter. `suggestedName` is made safe as a file name.
QString askSavePath(QWidget* parent, const QString& title, const QString& filter, const QString& suggestedName);

} // namespace nos::ui
