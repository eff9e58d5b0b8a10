#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <QLineEdit>

namespace nos::ui::canvas {

class Canvas;

/// Renames a node in place. Enter and leaving the field accept, and Escape declines.
class NameEditor : public QLineEdit {
    Q_OBJECT

public:
    explicit NameEditor(Canvas& canvas);

    void open(NodeId id);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    /// False, with a remark that says why, if the node cannot have the name.
    bool accept();
    void dismiss();
    void follow();

    Canvas& canvas_;
    NodeId node_ = noId;
};

} // namespace nos::ui::canvas
