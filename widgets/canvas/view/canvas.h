#pragma once

#include "widgets/canvas/diagram/picking.h"
#include "widgets/canvas/view/gesture.h"
#include "widgets/canvas/view/viewer.h"
#include "widgets/canvas/view/workspace_marks.h"

#include <QTimer>

namespace nos::ui {
struct Figure;
}

namespace nos::ui::canvas {

/// Shows a workspace's diagram, and lets the user look around it and select in it.
class Canvas : public Viewer {
    Q_OBJECT

public:
    Canvas(Workspace& workspace, Overlays overlays, QWidget* parent = nullptr);

    LiveDiagram& live() const { return live_; }
    const Diagram& diagram() const;
    WorkspaceMarks& marks() { return marks_; }
    const WorkspaceMarks& marks() const { return marks_; }

    void fit();
    void fitNodes(std::span<const NodeId> ids);
    /// Moves the view only if the node is out of sight, covered, or too small to read.
    void bringIntoSight(NodeId id);
    /// All of the selection, zooming out if need be; of one that would be illegible, the current node.
    void bringSelectionIntoSight();
    /// Names the child that covers a corner while some of the network is out of sight.
    void setCover(const QWidget* widget) { cover_ = widget; }
    void setLegendShown(bool isShown);
    /// A remark at a point of the viewport, for a few seconds.
    void remark(const QString& text, QPointF at);

    /// At a point of the viewport.
    Hit hitAt(QPointF point) const;
    /// All of the network, or of a huge one what is in sight.
    Figure figure() const;

signals:
    /// The first view of a model has been set up.
    void opened();

protected:
    /// What a drag with the left button does; by default nothing, and then it pans.
    virtual std::unique_ptr<Gesture> beginGesture(const Hit& hit, QPointF point, Qt::KeyboardModifiers modifiers);
    virtual QString emptyText() const;
    const Hit& hovered() const { return hovered_; }
    bool isDragging() const { return press_.has_value(); }
    /// As a click without modifiers does.
    void selectOnly(const Hit& hit);

    QRectF contentBounds() const override;
    void drawBackground(QPainter* painter, const QRectF& exposed) override;
    void drawForeground(QPainter* painter, const QRectF& exposed) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    struct Press {
        Qt::MouseButton button;
        QPointF start; ///< in the viewport
        QPointF scenePoint;
        Hit hit;
        bool onlyPans = false;
        bool hasMoved = false;
    };

    bool showsNodes() const;
    void followDiagram();
    void showFirstView();
    void reveal(const Place& place);
    void click(const Hit& hit, Qt::KeyboardModifiers modifiers);
    void hover(const Hit& hit);
    void endDrag();
    void scrollAtEdges();
    void stepSelection(Side direction);

    LiveDiagram& live_;
    WorkspaceMarks marks_;
    std::optional<Press> press_;
    std::unique_ptr<Gesture> gesture_;
    const QWidget* cover_ = nullptr;
    Hit hovered_;
    QPointF cursor_;
    Qt::KeyboardModifiers modifiers_;
    bool showedNodes_ = false; ///< before the present change
    bool isSpaceDown_ = false;
    bool isLegendShown_ = false;
    QString remark_;
    QPointF remarkAt_;
    QTimer remarkTimer_;
    QTimer edgeTimer_;
};

/// The way that an arrow key points.
std::optional<Side> directionOfKey(int key);

} // namespace nos::ui::canvas
