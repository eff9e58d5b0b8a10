#pragma once

#include <QTimer>
#include <QWidget>

#include <functional>

class QAbstractButton;
class QAction;

namespace nos::ui {
struct Workspace;
}

/// Using widgets as a person would.
namespace nos::test {

/// Handles events until the condition holds. False if it does not within a minute.
[[nodiscard]] bool waitUntil(const std::function<bool()>& condition);
/// Designs the document, and waits. False if there is no result.
[[nodiscard]] bool designAndWait(ui::Workspace& workspace);

/// The visible button with that text or accessible name; & is ignored. Null if there is none.
QAbstractButton* findButton(const QWidget& parent, const QString& text);
/// False if there is no such button, or it is disabled.
[[nodiscard]] bool clickButton(const QWidget& parent, const QString& text);
/// The action with that text; & is ignored.
QAction* findAction(const QWidget& parent, const QString& text);

/// The visible widget with that accessible name, or null.
template <class Widget = QWidget>
Widget* findNamed(const QWidget& parent, const QString& name) {
    for (Widget* widget : parent.findChildren<Widget*>())
        if (widget->isVisible() && widget->accessibleName() == name)
            return widget;
    return nullptr;
}

/// Answers the next modal dialog that appears while it lives. Make it before the step that opens the dialog.
class DialogAnswer {
public:
    explicit DialogAnswer(std::function<void(QWidget&)> answer);
    /// Clicks that button.
    explicit DialogAnswer(const QString& button);

    bool wasAsked() const { return wasAsked_; }
    /// What the dialog's labels said.
    const QString& question() const { return question_; }

private:
    void look();

    std::function<void(QWidget&)> answer_;
    QWidget* earlier_;
    QString question_;
    bool wasAsked_ = false;
    QTimer timer_;
};

/// For a DialogAnswer: types a path into a file dialog.
std::function<void(QWidget&)> choosingFile(const QString& path);

} // namespace nos::test
