#pragma once

#include <QWidget>

#include <vector>

class QAbstractButton;

namespace nos::ui {

/// A few buttons side by side, of which at most one is on.
class Segments : public QWidget {
    Q_OBJECT

public:
    explicit Segments(const QString& accessibleName, QWidget* parent = nullptr);

    QAbstractButton* add(const QString& objectName, const QString& text, const QString& toolTip = {});
    QAbstractButton* button(int index) const { return buttons_.at(index); }
    /// -1 is none. It emits nothing.
    void setCurrent(int index);
    int current() const { return current_; }

signals:
    void chosen(int index);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<QAbstractButton*> buttons_;
    int current_ = -1;
};

} // namespace nos::ui
