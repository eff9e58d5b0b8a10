#pragma once

#include "widgets/canvas/view/canvas.h"

namespace nos::ui::canvas {

class NameEditor;

/// The canvas on which the network is edited.
class Editor : public Canvas {
    Q_OBJECT

public:
    explicit Editor(Workspace& workspace, QWidget* parent = nullptr);

    void setSnapping(bool snaps) { snaps_ = snaps; }
    void rename(NodeId id);
    /// Where new things go: under the mouse if it is over the canvas, else in the middle.
    QPointF insertionPoint() const;
    /// While the ports' names are small or left out, the node under the mouse or the only one selected; else noId.
    NodeId nodeWithCallouts() const;
    /// Shows where something that is dragged from the palette would land.
    void showGhost(std::optional<std::pair<NodeKind, QPointF>> ghost);

signals:
    /// The points are the diagram's.
    void additionRequested(QPointF point);
    void menuRequested(QPointF point, bool isOnSelection);

protected:
    std::unique_ptr<Gesture> beginGesture(const Hit& hit, QPointF point, Qt::KeyboardModifiers modifiers) override;
    QString emptyText() const override;

    void drawForeground(QPainter* painter, const QRectF& exposed) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;

private:
    void nudge(QPointF offset);
    void inspect();
    void paintGhost(QPainter& painter) const;

    NameEditor* nameEditor_;
    std::optional<std::pair<NodeKind, QPointF>> ghost_;
    bool snaps_ = true;
};

} // namespace nos::ui::canvas
