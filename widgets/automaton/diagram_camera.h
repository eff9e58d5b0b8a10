#pragma once

#include <QRectF>
#include <QTransform>

#include <algorithm>

namespace nos::ui {

/// Which part of a diagram a widget shows.
struct DiagramCamera {
    double zoom = 1;
    QPointF origin; ///< where in the widget the diagram's is

    QTransform transform() const { return {zoom, 0, 0, zoom, origin.x(), origin.y()}; }
    QPointF toDiagram(QPointF point) const { return (point - origin) / zoom; }

    /// What is under `anchor` stays there.
    void zoomAt(QPointF anchor, double factor) {
        constexpr double least = 0.05;
        constexpr double most = 6;
        const QPointF fixed = toDiagram(anchor);
        zoom = std::clamp(zoom * factor, std::min(zoom, least), most);
        origin = anchor - fixed * zoom;
    }

    /// Shows `bounds` in the middle of `room`.
    void fit(const QRectF& bounds, const QRectF& room, double largestZoom) {
        zoom = std::min({largestZoom, room.width() / bounds.width(), room.height() / bounds.height()});
        origin = room.center() - bounds.center() * zoom;
    }
};

} // namespace nos::ui
