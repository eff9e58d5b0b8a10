#include "widgets/canvas/view/name_editor.h"

#include "widgets/canvas/editing/adding.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/view/canvas.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <QKeyEvent>

#include <algorithm>

namespace nos::ui::canvas {

NameEditor::NameEditor(Canvas& canvas) : QLineEdit(&canvas), canvas_(canvas) {
    setObjectName("nodeNameEditor");
    setAccessibleName(tr("Name"));
    setAlignment(Qt::AlignCenter);
    setMaxLength(std::numeric_limits<int>::max());
    hide();
    connect(&canvas, &Canvas::viewChanged, this, &NameEditor::follow);
    connect(&canvas.live(), &LiveDiagram::aboutToChange, this, &NameEditor::dismiss);
    connect(&canvas.live().workspace().document, &Document::commitRequested, this, [this] {
        accept();
        dismiss();
    });
}

void NameEditor::open(NodeId id) {
    canvas_.bringIntoSight(id);
    node_ = id;
    setText(toQt(canvas_.diagram().node(id).name));
    follow();
    show();
    selectAll();
    setFocus();
}

void NameEditor::follow() {
    if (node_ == noId)
        return;
    const Node& node = canvas_.diagram().node(node_);
    QRect box(0, 0, std::max(100, qRound((node.size.width() - 24) * canvas_.zoom())), sizeHint().height());
    box.moveCenter(canvas_.toViewport(node.centre - QPointF(0, node.isController ? 3 : 7)).toPoint());
    setGeometry(box);
}

bool NameEditor::accept() {
    if (node_ == noId || text() == toQt(canvas_.diagram().node(node_).name))
        return true;
    LiveDiagram& live = canvas_.live();
    const EntryRef entry = live.entryOf(node_);
    const std::string name = toStd(text().trimmed());
    const QString obstacle = renameObstacle(live.workspace().document, entry.section, entry.index, name);
    if (!obstacle.isEmpty()) {
        canvas_.remark(obstacle, geometry().bottomLeft() - QPoint(16, 12));
        return false;
    }
    return renameNode(live, std::exchange(node_, noId), name);
}

void NameEditor::dismiss() {
    node_ = noId;
    if (hasFocus())
        canvas_.setFocus();
    hide();
}

void NameEditor::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape || (isEnter && accept()))
        dismiss();
    else if (!isEnter)
        QLineEdit::keyPressEvent(event);
    // Arrows and the like must not reach the canvas behind.
    event->accept();
}

void NameEditor::focusOutEvent(QFocusEvent* event) {
    QLineEdit::focusOutEvent(event);
    if (event->reason() == Qt::PopupFocusReason || event->reason() == Qt::ActiveWindowFocusReason)
        return;
    accept();
    dismiss();
}

} // namespace nos::ui::canvas
