#pragma once

#include <QPixmap>
#include <QTimer>
#include <QWidget>

namespace nos::ui::canvas {

class Canvas;

/// The whole network in the corner of a canvas, while some of it is out of sight. A click or a drag goes there.
class Minimap : public QWidget {
    Q_OBJECT

public:
    explicit Minimap(Canvas& canvas);

    void setWanted(bool isWanted);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    void redraw();
    void followView();
    QTransform toMap() const;

    Canvas& canvas_;
    QPixmap picture_;
    QRectF bounds_;
    QTimer delay_;
    bool isWanted_ = true;
    bool isDragged_ = false;
};

} // namespace nos::ui::canvas
