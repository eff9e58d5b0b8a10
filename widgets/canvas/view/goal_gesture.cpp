#include "widgets/canvas/view/goal_gesture.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/routing.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/painting/symbols.h"
#include "widgets/canvas/view/canvas.h"

namespace nos::ui::canvas {

GoalGesture::GoalGesture(Canvas& canvas, LinkId line)
    : canvas_(canvas), diagram_(canvas.diagram()), line_(line), wiring_(canvas.live(), line),
      point_(diagram_.route(line).end.at) {}

void GoalGesture::move(QPointF point, Qt::KeyboardModifiers) {
    point_ = point;
    target_ = nodeAt(diagram_, point);
    if (target_ == diagram_.link(line_).to)
        target_ = noId;
    obstacle_ = target_ == noId ? QString() : wiring_.goalObstacle(target_);
}

void GoalGesture::finish() {
    if (!obstacle_.isEmpty())
        canvas_.remark(obstacle_, canvas_.toViewport(point_));
    else if (target_ != noId)
        wiring_.moveGoalTo(target_);
}

Gesture::Hint GoalGesture::hint() const {
    if (!obstacle_.isEmpty())
        return {obstacle_, true};
    if (target_ == noId)
        return {tr("Drop on the system that the goal is to be about.")};
    return {tr("The goal will be about %1 instead of %2.")
                .arg(terminalText(diagram_, {target_}), terminalText(diagram_, {diagram_.link(line_).to}))};
}

void GoalGesture::paint(QPainter& painter) const {
    const Anchor start = diagram_.route(line_).start;
    const Anchor end{point_, facingSide(QRectF(point_, point_), QRectF(start.at, start.at))};
    const Stroke stroke{LinkKind::Goal, theme::colour(obstacle_.isEmpty() ? theme::Role::Accent : theme::Role::Error),
                        theme::colour(theme::Role::Canvas), 1.25};
    drawLine(painter, curveBetween(start, end), stroke);
    drawArrowhead(painter, point_, -outward(end.side), stroke);
}

} // namespace nos::ui::canvas
