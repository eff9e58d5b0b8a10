#pragma once

#include <QLineEdit>

class QLabel;

namespace nos::ui::canvas {

class Canvas;

/// Finds systems and controllers by any part of their names, while the user types. Enter and the arrow keys go on to
/// the other matches.
class Finder : public QLineEdit {
    Q_OBJECT

public:
    explicit Finder(Canvas& canvas, QWidget* parent = nullptr);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void goToMatch(std::ptrdiff_t number);

    Canvas& canvas_;
    QLabel* tally_;
    std::ptrdiff_t number_ = 0;
    bool isConfirmed_ = false; ///< the first Enter stays on the match that typing found
};

} // namespace nos::ui::canvas
