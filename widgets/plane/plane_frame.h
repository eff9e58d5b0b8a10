#pragma once

#include "widgets/charts/axis.h"

#include <QRectF>
#include <QString>
#include <array>

class QPainter;

namespace nos::ui {

struct PlaneAxis {
    QString title;
    Span whole{0, 1};
    double finest = 0; ///< zooming in stops at about this length

    bool operator==(const PlaneAxis&) const = default;
};

/// Two axes, and the part of each that is in sight.
class PlaneWindow {
public:
    PlaneWindow() = default;
    PlaneWindow(PlaneAxis across, PlaneAxis up) : axes_{std::move(across), std::move(up)} { fit(); }

    /// Side 0 runs across, and side 1 up.
    const PlaneAxis& axis(std::size_t side) const { return axes_.at(side); }
    Span shown(std::size_t side) const { return shown_.at(side); }
    bool isZoomed() const { return shown_[0] != axes_[0].whole || shown_[1] != axes_[1].whole; }

    /// None of these goes past the ends of an axis.
    void fit() { shown_ = {axes_[0].whole, axes_[1].whole}; }
    void show(std::size_t side, Span span);
    void zoom(double factor, QPointF about);
    void shift(QPointF by);
    void bringIntoSight(std::size_t side, Span span);

    bool operator==(const PlaneWindow&) const = default;

private:
    std::array<PlaneAxis, 2> axes_;
    std::array<Span, 2> shown_{Span{0, 1}, Span{0, 1}};
};

/// A window as it lies on a surface of some size: where its values are, and its ticks and titles.
class PlaneFrame {
public:
    PlaneFrame(PlaneWindow window, const QRectF& room);

    const PlaneWindow& window() const { return window_; }
    const QRectF& plot() const { return plot_; }
    const Scale& scale(std::size_t side) const { return scales_.at(side); }
    QPointF pixelOf(QPointF values) const { return {scales_[0](values.x()), scales_[1](values.y())}; }
    QPointF valuesAt(QPointF pixel) const { return {scales_[0].valueAt(pixel.x()), scales_[1].valueAt(pixel.y())}; }
    QRectF boxOf(Span across, Span up) const;

    /// The grid, the ticks and the titles.
    void paint(QPainter& painter) const;

private:
    PlaneWindow window_;
    QRectF room_;
    QRectF plot_;
    std::array<Scale, 2> scales_;
    std::array<std::vector<double>, 2> ticks_;
};

} // namespace nos::ui
