#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <QToolButton>

namespace nos::ui::canvas {

class Editor;

/// A button that adds a node when it is clicked, and can also be dragged onto the canvas.
class PaletteButton : public QToolButton {
    Q_OBJECT

public:
    PaletteButton(Editor& editor, NodeKind kind, QAction* action);

signals:
    /// In the diagram's coordinates.
    void dropped(QPointF point);

protected:
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    std::optional<QPointF> pointOnCanvas(const QMouseEvent& event) const;

    Editor& editor_;
    NodeKind kind_;
};

} // namespace nos::ui::canvas
