#pragma once

#include <QGraphicsView>

namespace nos::ui::canvas {

/// A view of an endless plane that pans, and zooms to the cursor. Its scene holds no items: subclasses paint what is
/// in sight, so that the size of the network costs nothing.
class Viewer : public QGraphicsView {
    Q_OBJECT

public:
    explicit Viewer(QWidget* parent = nullptr);

    double zoom() const { return zoom_; }
    QPointF centre() const { return centre_; }
    QRectF visibleArea() const;
    QPointF toScene(QPointF point) const;
    QPointF toViewport(QPointF point) const;

    void lookAt(QPointF centre, double zoom);
    /// In pixels; the content moves by `offset`.
    void panBy(QPointF offset);
    /// Keeps the point of the viewport still; by default its middle.
    void zoomBy(double factor, std::optional<QPointF> around = {});
    /// Shows all of the area, and goes on doing so through resizes, until the view is moved.
    void fitTo(QRectF area);
    /// The zoom at which the area would just fit.
    double zoomToFit(const QRectF& area) const;
    /// Leaves the view where it is on the next resize.
    void stopFitting() { fitted_.reset(); }

signals:
    void viewChanged();

protected:
    /// Pixels at the edges that fitting keeps clear.
    void setFitMargins(QMarginsF margins) { fitMargins_ = margins; }
    /// The viewport without those margins.
    QRectF clearPart() const;
    /// What limits zooming out.
    virtual QRectF contentBounds() const = 0;
    void paintGrid(QPainter& painter) const;

    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    QPointF centre_;
    double zoom_ = 1;
    std::optional<QRectF> fitted_;
    QMarginsF fitMargins_{8, 8, 8, 8};
};

} // namespace nos::ui::canvas
