#pragma once

#include "widgets/canvas/editing/wiring.h"
#include "widgets/canvas/view/gesture.h"

namespace nos::ui::canvas {

class Canvas;

/// Picks up the end of a goal line, so that the goal is about another system.
class GoalGesture : public Gesture {
    Q_DECLARE_TR_FUNCTIONS(GoalGesture)

public:
    GoalGesture(Canvas& canvas, LinkId line);

    void move(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void finish() override;
    void paint(QPainter& painter) const override;
    Hint hint() const override;

private:
    Canvas& canvas_;
    const Diagram& diagram_;
    LinkId line_;
    Wiring wiring_;
    QPointF point_;
    NodeId target_ = noId;
    QString obstacle_;
};

} // namespace nos::ui::canvas
