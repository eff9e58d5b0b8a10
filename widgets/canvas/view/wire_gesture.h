#pragma once

#include "widgets/canvas/editing/wiring.h"
#include "widgets/canvas/view/gesture.h"

namespace nos::ui::canvas {

class Canvas;

/// Draws a line from a pin. From an input that has one, it picks that line up, to move it or to drop it.
/// With Shift, a line from the pin of a control shares that control.
class WireGesture : public Gesture {
    Q_DECLARE_TR_FUNCTIONS(WireGesture)

public:
    WireGesture(Canvas& canvas, NodeId node, const Pin& pin);

    void move(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void finish() override;
    void paint(QPainter& painter) const override;
    Hint hint() const override;

private:
    /// Where the loose end is.
    struct Target {
        Terminal terminal;
        QString obstacle;
        std::optional<Anchor> anchor;
        std::optional<Variable> newInput; ///< for a system that has none that fits, or in place of the one at the pin
    };

    QString obstacle(Terminal other) const;
    std::pair<Terminal, Terminal> endsWith(Terminal other) const;
    Target targetAtPin(NodeId node, const Pin& pin) const;
    Target targetOnNode(NodeId node) const;
    QString controlHint(Terminal controller, Terminal input) const;
    void paintInvitations(QPainter& painter) const;

    Canvas& canvas_;
    const Diagram& diagram_;
    LinkId lifted_;
    LinkId shareable_ = noId; ///< the control whose pin the line starts at
    mutable Wiring wiring_;
    Terminal fixed_;
    Anchor anchor_;
    bool isFixedOutput_;
    QPointF point_;
    std::optional<Target> target_;
};

} // namespace nos::ui::canvas
