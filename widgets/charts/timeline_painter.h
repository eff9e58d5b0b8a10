#pragma once

#include "widgets/charts/figure.h"
#include "widgets/charts/timeline.h"

#include <memory>

namespace nos::ui {

/// Places the lanes of a timeline one under another, and paints them. The timeline must outlive it.
class TimelinePainter {
public:
    /// Under the lanes: the time axis, and a line with the legend.
    static constexpr double footerHeight = 42;

    /// The lanes fill `size`, or are as much higher as they need. `window` is the stretch of time on show.
    TimelinePainter(const Timeline& timeline, QSizeF size, Span window);

    double height() const { return height_; }
    const Scale& time() const { return time_; }
    const QRectF& plot(std::size_t lane) const { return plots_[lane]; }

    /// With a cursor, each lane tells its value there.
    void paintLanes(QPainter& painter, const QRectF& visible, std::optional<std::size_t> cursor = {}) const;
    void paintFooter(QPainter& painter, double top, std::optional<std::size_t> cursor = {}) const;

private:
    void stack(double room, double left, double right);
    void paintTitle(QPainter& painter, std::size_t index, std::optional<std::size_t> cursor) const;
    void paintLegend(QPainter& painter, const QRectF& place) const;
    std::vector<double> stepTicks() const;

    const Timeline& timeline_;
    Scale time_;
    std::vector<QRectF> plots_;
    double titleWidth_ = 0;
    double height_ = 0;
};

/// All of a timeline's steps.
Span wholeWindow(const Timeline& timeline);
Figure timelineFigure(const std::shared_ptr<const Timeline>& timeline, Span window, const QString& title);

} // namespace nos::ui
