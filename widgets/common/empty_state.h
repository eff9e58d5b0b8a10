#pragma once

#include <QWidget>

#include <functional>

class QLabel;
class QPushButton;

namespace nos::ui {

/// Stands in for a view that has nothing to show, and says what to do next. All text is plain.
class EmptyState : public QWidget {
    Q_OBJECT

public:
    EmptyState(const QString& iconName, const QString& title, const QString& hint, QWidget* parent = nullptr);

    void setText(const QString& title, const QString& hint);
    /// Offers the next step as a button; an empty text hides it.
    void setButton(const QString& text, std::function<void()> onClick);

private:
    QLabel* title_;
    QLabel* hint_;
    QPushButton* button_;
    std::function<void()> onClick_;
};

} // namespace nos::ui
