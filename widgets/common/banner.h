#pragma once

#include "widgets/theme/theme.h"

#include <QWidget>

#include <functional>

class QHBoxLayout;
class QLabel;
class QPushButton;

namespace nos::ui {

/// A strip above a view with a plain message and buttons, for what should be seen but need not interrupt.
class Banner : public QWidget {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Information, Warning, Error };

    /// Hidden at first.
    explicit Banner(QWidget* parent = nullptr);

    /// Shows the banner with this message, and without the buttons of the last.
    void showMessage(Kind kind, const QString& text);
    QPushButton* addButton(const QString& text, std::function<void()> onClick);
    QString text() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Kind kind_ = Kind::Information;
    QLabel* label_;
    QHBoxLayout* buttons_;
};

} // namespace nos::ui
