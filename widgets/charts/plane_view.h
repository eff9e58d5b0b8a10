#pragma once

#include "widgets/charts/axis.h"
#include "widgets/charts/figure.h"

#include <QWidget>

#include <QPolygonF>
#include <optional>

namespace nos::ui {

/// Two variables of a run against each other.
struct Plane {
    struct Axis {
        QString title;
        Span range;
        double resolution = 1;
        double turn = 0; ///< the length of its range, if that wraps
    };
    Axis x;
    Axis y;
    std::vector<QPointF> path;     ///< by step
    std::vector<QPolygonF> curves; ///< by step, where it moves between steps: the way to the next
    std::vector<QRectF> forbidden; ///< where the specification never lets the plant be
    std::vector<QRectF> waypoints; ///< the points and small areas that it names
    std::vector<QRectF> targets;   ///< for real variables, the cells of those small areas
};

class PlaneView : public QWidget {
    Q_OBJECT

public:
    explicit PlaneView(QWidget* parent = nullptr);

    void setPlane(Plane plane);
    const Plane& plane() const { return plane_; }
    /// Marks this step, and pales the path after it.
    void setPresent(std::optional<std::size_t> step);
    Figure figure(const QString& title) const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Plane plane_;
    std::optional<std::size_t> present_;
};

} // namespace nos::ui
