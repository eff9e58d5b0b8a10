#pragma once

#include "widgets/charts/figure.h"
#include "widgets/charts/timeline.h"

#include <QAbstractScrollArea>

#include <memory>

namespace nos::ui {

class TimelinePainter;

/// Shows a Timeline. The lanes scroll under a fixed time axis, and Ctrl+wheel or + - 0 zoom in time.
class TimelineView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit TimelineView(QWidget* parent = nullptr);

    void setTimeline(Timeline timeline);
    const Timeline& timeline() const { return *timeline_; }
    /// Marks the present step and pales the later ones. While there is one, the mouse asks to move it.
    void setPresent(std::optional<std::size_t> step);

    /// In the viewport's coordinates.
    QPoint pointOf(std::size_t lane, std::size_t step) const;
    Figure figure(const QString& title) const;

signals:
    void stepPicked(std::size_t step);
    /// By a double click on a heat map.
    void heatRowActivated(std::size_t row);

protected:
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent*) override {}
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    TimelinePainter arrange() const;
    double laneRoom() const;
    Span shownWindow() const;
    std::size_t stepAt(double x) const;
    /// These two take a point of the viewport.
    std::optional<std::pair<const HeatLane*, HeatCell>> heatAt(QPointF point) const;
    QString toolTipAt(QPointF point) const;
    void zoomAt(double factor, double step);
    void paintPresent(QPainter& painter, const TimelinePainter& parts) const;
    void updateScrollBars();

    std::shared_ptr<const Timeline> timeline_;
    std::optional<std::size_t> present_;
    std::optional<int> shownSteps_; ///< none is all
};

} // namespace nos::ui
