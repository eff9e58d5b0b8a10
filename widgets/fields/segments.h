#pragma once

#include <QWidget>

#include <vector>

class QAbstractButton;
class QBoxLayout;

namespace nos::ui {

/// A few buttons side by side, of which at most one is on.
class Segments : public QWidget {
    Q_OBJECT

public:
    explicit Segments(const QString& accessibleName, QWidget* parent = nullptr);

    void add(const QString& objectName, const QString& text, const QString& toolTip = {});
    /// Further buttons go on a new line.
    void breakLine();
    QAbstractButton* button(int index) const { return buttons_.at(index); }
    /// -1 is none. It emits nothing.
    void setCurrent(int index);

signals:
    void chosen(int index);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<QAbstractButton*> buttons_;
    QBoxLayout* line_ = nullptr;
};

} // namespace nos::ui
