#pragma once

#include "core/goals/schedule.h"
#include "widgets/inspector/spec/spec_preview.h"

#include <QWidget>

class QAbstractButton;
class QCheckBox;
class QLabel;

namespace nos::ui {

class BandChart;
class Choices;
class LivePreview;
class PickButton;
class Subject;

/// The band of one port of a goal. It is also where a schedule is made and dragged.
class BandPanel : public QWidget {
    Q_OBJECT

public:
    BandPanel(Subject& subject, const LivePreview& preview);

    /// Forgets the port that the user has picked.
    void startAfresh() { picked_.reset(); }
    /// Tells it the schedule that the goal is, if it is one.
    void follow(std::optional<goals::Schedule> schedule);
    void display(bool isForSchedule);

    /// The port that must be shown, if any must; its system may be outside the plant.
    std::optional<Port> wantedPort() const;
    /// Its place among the variables of the plant, if it is one of them.
    std::optional<std::size_t> wantedVariable() const;

signals:
    void portPicked();

private:
    Port shownPort() const;
    bool showsSchedule() const { return schedule_ && schedule_->port == shownPort(); }
    void listPorts(Choices& choices);
    void setSchedule(const goals::Schedule& schedule, std::optional<Objective> objective = {});
    void startSchedule();

    Subject& subject_;
    const LivePreview& preview_;
    QLabel* portLabel_;
    PickButton* port_;
    QWidget* portLine_;
    BandChart* chart_;
    QCheckBox* holdsLast_;
    QWidget* tools_;
    QLabel* remark_;
    QAbstractButton* start_;

    std::optional<goals::Schedule> schedule_;
    std::optional<Port> picked_;
    std::size_t variable_ = 0; ///< that of the last band
    bool isForSchedule_ = false;
};

} // namespace nos::ui
