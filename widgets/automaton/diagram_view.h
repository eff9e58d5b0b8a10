#pragma once

#include "widgets/automaton/diagram_camera.h"
#include "widgets/automaton/diagram_geometry.h"
#include "widgets/charts/figure.h"

#include <QWidget>

namespace nos::ui {

class Job;

/// Shows an automaton, laid out in the background. It stays fitted to the view until the user zooms or pans.
///
/// Mouse: drag pans, Ctrl+wheel zooms, a double click on the background fits. Keys: + - 0, and arrows and Enter to
/// go through the states.
class DiagramView : public QWidget {
    Q_OBJECT

public:
    explicit DiagramView(QWidget* parent = nullptr);

    /// The old picture stays until the new one is laid out. If only emphases and tooltips differ, nothing moves.
    void setDiagram(Diagram diagram);
    /// The one on show.
    const Diagram& diagram() const { return diagram_; }
    bool isLayingOut() const;
    /// Shown while the diagram has no states.
    void setPlaceholder(const QString& text);
    /// Lets the plain wheel zoom too; not for a view inside a scrolling form.
    void setWheelZooms(bool zooms) { wheelZooms_ = zooms; }

    void fit();
    void zoomBy(double factor);
    double zoom() const { return camera_.zoom; }
    /// Pans just enough to bring the state into sight.
    void reveal(std::size_t state);
    /// In the widget's coordinates.
    QRectF stateRect(std::size_t state) const;
    QRectF labelRect(std::size_t arc) const;

    /// The whole diagram at its natural size.
    Figure figure(const QString& title) const;
    QSize sizeHint() const override { return {290, 160}; }

signals:
    void stateClicked(std::size_t state);
    /// The arrow keys have come to it.
    void stateStepped(std::size_t state);
    /// By a double click, or Enter.
    void stateActivated(std::size_t state);
    void arcClicked(std::size_t arc);
    void laidOut();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void startLayout();
    void adopt(DiagramGeometry geometry);
    void zoomAt(double factor, QPointF anchor);
    void stepFocus(int direction);
    QString toolTipAt(QPointF point) const;

    Diagram diagram_;
    Diagram wanted_;
    DiagramGeometry geometry_;
    QString placeholder_;
    Job* job_;
    QSizeF room_; ///< the view's size when the layout was asked for
    DiagramCamera camera_;
    bool isFitted_ = true;
    bool wheelZooms_ = false;
    std::optional<QPointF> pressedAt_;
    bool isPanning_ = false;
    std::optional<std::size_t> focusedState_;
};

} // namespace nos::ui
