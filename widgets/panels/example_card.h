#pragma once

#include <QAbstractButton>

namespace nos {
struct Example;
}

namespace nos::ui {

/// A button that shows an example's network, title and summary.
class ExampleCard : public QAbstractButton {
    Q_OBJECT

public:
    static constexpr int leastWidth = 205;

    explicit ExampleCard(const Example& example, QWidget* parent = nullptr);

    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    const QImage& thumbnail(QSize size);

    const Example& example_;
    QImage thumbnail_;
};

} // namespace nos::ui
