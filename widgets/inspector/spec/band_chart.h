#pragma once

#include "core/goals/schedule.h"
#include "widgets/inspector/spec/spec_preview.h"

#include <QWidget>

namespace nos::ui {

/// A specification's band against the steps. If it is a schedule, its points can be dragged.
///
/// A click past the last point adds a step. Keys: Left and Right choose a step, Up and Down move it, Insert and Delete.
class BandChart : public QWidget {
    Q_OBJECT

public:
    explicit BandChart(QWidget* parent = nullptr);

    /// An empty domain shows nothing.
    void setBand(Domain domain, SpecBand band);
    void setSchedule(std::optional<goals::Schedule> schedule);
    QPoint pointOf(std::size_t step, double value) const;

    void insertStep();
    void removeStep();

signals:
    void scheduleEdited(const nos::goals::Schedule& schedule);
    /// The edits since the last of these were one gesture.
    void gestureEnded();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    bool isEditable() const;
    std::size_t columnCount() const;
    QRectF plot() const;
    Scale stepScale() const;
    Scale valueScale() const;
    std::vector<std::pair<double, QString>> valueTicks() const;
    ValueIndex nearestValue(double place) const;
    void setCurrentStep(std::size_t step);
    /// On the axis of values.
    double placeOf(const Value& value) const;
    void setValue(std::size_t step, const Value& value);
    void nudge(int direction);

    void paintAxes(QPainter& painter) const;
    void paintBand(QPainter& painter) const;
    void paintSchedule(QPainter& painter) const;

    Domain domain_;
    Domain stops_;
    Span axis_;
    SpecBand band_;
    std::optional<goals::Schedule> schedule_;
    std::size_t currentStep_ = 0;
    bool isDragging_ = false;
};

/// The values that a point of a schedule moves between: those of the domain, or round numbers if it is real.
Domain stopsOf(const Domain& domain);

} // namespace nos::ui
