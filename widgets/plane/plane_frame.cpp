#include "widgets/plane/plane_frame.h"

#include "widgets/charts/lane_painter.h"
#include "widgets/theme/theme.h"

#include <QFontMetricsF>
#include <QPainter>
#include <cmath>

namespace nos::ui {

void PlaneWindow::show(std::size_t side, Span span) {
    const Span whole = axes_.at(side).whole;
    const double length = std::max({span.length(), axes_[side].finest, whole.length() / 1e6});
    if (length >= whole.length() * (1 - 1e-9)) {
        shown_[side] = whole;
        return;
    }
    const double low = std::clamp((span.low + span.high - length) / 2, whole.low, whole.high - length);
    shown_[side] = {low, low + length};
}

void PlaneWindow::zoom(double factor, QPointF about) {
    for (const std::size_t side : {0U, 1U}) {
        const double pivot = side == 0 ? about.x() : about.y();
        const Span span = shown_[side];
        const double share = std::max(1 / factor, std::min(1.0, axes_[side].finest / span.length()));
        show(side, {pivot + (span.low - pivot) * share, pivot + (span.high - pivot) * share});
    }
}

void PlaneWindow::shift(QPointF by) {
    show(0, {shown_[0].low + by.x(), shown_[0].high + by.x()});
    show(1, {shown_[1].low + by.y(), shown_[1].high + by.y()});
}

void PlaneWindow::bringIntoSight(std::size_t side, Span span) {
    const Span shown = shown_.at(side);
    const double by = std::min(span.low - shown.low, 0.0) + std::max(span.high - shown.high, 0.0);
    if (by != 0)
        show(side, {shown.low + by, shown.high + by});
}

PlaneFrame::PlaneFrame(PlaneWindow window, const QRectF& room) : window_(std::move(window)), room_(room) {
    constexpr double mostTicks = 14;
    const QFontMetricsF metrics(chartFont());
    const double line = metrics.height();
    plot_ = room.adjusted(0, 6, -12, -2 * line - 4);
    plot_.setHeight(std::max(plot_.height(), 1.0));
    ticks_[1] = ticksIn(window_.shown(1), std::min(plot_.height() / (line * 1.5), mostTicks));
    // Some room in any case, so that the plot does not jump at each zoom.
    double widest = metrics.horizontalAdvance(QStringLiteral("−0.5"));
    for (const double tick : ticks_[1])
        widest = std::max(widest, metrics.horizontalAdvance(numberText(tick)));
    plot_.setLeft(std::min(std::round(room.left() + line + widest + 10), plot_.right() - 1));
    ticks_[0] = ticksIn(window_.shown(0), std::min(plot_.width() / 46, mostTicks));
    scales_ = {Scale{window_.shown(0), plot_.left(), plot_.right()},
               Scale{window_.shown(1), plot_.bottom(), plot_.top()}};
}

QRectF PlaneFrame::boxOf(Span across, Span up) const {
    return {pixelOf({across.low, up.high}), pixelOf({across.high, up.low})};
}

void PlaneFrame::paint(QPainter& painter) const {
    using theme::Role;
    painter.save();
    painter.setFont(chartFont());
    const double line = painter.fontMetrics().height();
    painter.setPen(theme::colour(Role::MutedText));
    for (const double tick : ticks_[0]) {
        const double x = std::floor(scales_[0](tick));
        painter.fillRect(QRectF(x, plot_.top(), 1, plot_.height()), theme::colour(Role::Grid));
        painter.drawText(QRectF(x - 40, plot_.bottom() + 2, 80, line), Qt::AlignCenter, numberText(tick));
    }
    for (const double tick : ticks_[1]) {
        const double y = std::floor(scales_[1](tick));
        painter.fillRect(QRectF(plot_.left(), y, plot_.width(), 1), theme::colour(Role::Grid));
        painter.drawText(QRectF(room_.left(), y - line / 2, plot_.left() - room_.left() - 5, line),
                         Qt::AlignRight | Qt::AlignVCenter, numberText(tick));
    }
    painter.setPen(theme::colour(Role::Border));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(plot_.adjusted(-0.5, -0.5, 0.5, 0.5));

    const auto paintTitle = [&](std::size_t side, const QRectF& place) {
        painter.drawText(place, Qt::AlignCenter,
                         painter.fontMetrics().elidedText(window_.axis(side).title, Qt::ElideMiddle,
                                                          static_cast<int>(place.width())));
    };
    painter.setPen(theme::colour(Role::Text));
    paintTitle(0, {plot_.left(), plot_.bottom() + line + 1, plot_.width(), line});
    painter.translate(room_.left() + 2, plot_.bottom());
    painter.rotate(-90);
    paintTitle(1, {0, 0, plot_.height(), line});
    painter.restore();
}

} // namespace nos::ui
