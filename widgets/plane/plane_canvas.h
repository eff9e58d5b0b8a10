#pragma once

#include "widgets/charts/figure.h"
#include "widgets/plane/plane_frame.h"

#include <QWidget>
#include <optional>

namespace nos::ui {

/// A plane that zooms with the wheel, +, - and 0, and pans by dragging. What lies on it is left to a subclass.
class PlaneCanvas : public QWidget {
    Q_OBJECT

public:
    explicit PlaneCanvas(QWidget* parent = nullptr);

    /// An axis that is as it was keeps its zoom.
    void setAxes(PlaneAxis across, PlaneAxis up);
    const PlaneWindow& planeWindow() const { return window_; }
    void setPlaneWindow(PlaneWindow window);
    PlaneFrame frame() const { return {window_, plotRoom(size())}; }

    /// As it is now. It paints through this widget, so it must not outlive it.
    Figure figure(const QString& title) const;

signals:
    /// Another part is in sight, or at another size.
    void framed();
    /// These give values, and not pixels. None once the mouse has left the plot.
    void pointedAt(std::optional<QPointF> values);
    void clicked(QPointF values);
    void doubleClicked();

protected:
    /// Over the grid, and clipped to the plot.
    virtual void paintPlot(QPainter& painter, const PlaneFrame& frame) const = 0;
    /// For what stands beside the plot, such as a legend.
    virtual QRectF plotRoom(QSizeF size) const { return {{}, size}; }
    virtual void paintBeside(QPainter& /*painter*/, const PlaneFrame& /*frame*/) const {}
    /// What the keys zoom about.
    virtual QPointF pivot() const { return frame().valuesAt(frame().plot().center()); }

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void paintAll(QPainter& painter, QSizeF size) const;
    void zoom(double factor, QPointF about);

    PlaneWindow window_;
    std::optional<QPointF> grip_; ///< the pixel that is held
    bool isPanning_ = false;
};

} // namespace nos::ui
