#include "widgets/canvas/view/palette_button.h"

#include "widgets/canvas/view/editor.h"

#include <QMouseEvent>

namespace nos::ui::canvas {

PaletteButton::PaletteButton(Editor& editor, NodeKind kind, QAction* action) : editor_(editor), kind_(kind) {
    setDefaultAction(action);
    setAutoRaise(true);
    setIconSize({18, 18});
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
}

std::optional<QPointF> PaletteButton::pointOnCanvas(const QMouseEvent& event) const {
    const QPointF point = editor_.viewport()->mapFromGlobal(event.globalPosition());
    if (!QRectF(editor_.viewport()->rect()).contains(point))
        return std::nullopt;
    return editor_.toScene(point);
}

void PaletteButton::mouseMoveEvent(QMouseEvent* event) {
    QToolButton::mouseMoveEvent(event);
    const auto point = event->buttons() & Qt::LeftButton ? pointOnCanvas(*event) : std::nullopt;
    editor_.showGhost(point ? std::optional(std::pair(kind_, *point)) : std::nullopt);
}

void PaletteButton::mouseReleaseEvent(QMouseEvent* event) {
    const auto point = event->button() == Qt::LeftButton ? pointOnCanvas(*event) : std::nullopt;
    editor_.showGhost({});
    QToolButton::mouseReleaseEvent(event);
    if (point)
        emit dropped(*point);
}

} // namespace nos::ui::canvas
