#pragma once

#include "core/goals/first_step.h"

#include <QWidget>

class QAbstractButton;
class QLabel;

namespace nos::ui {

class Note;
class Subject;

/// What stands below a goal: the sentence that says what it asks, and what is likely wrong with it.
class GoalSummary : public QWidget {
    Q_OBJECT

public:
    explicit GoalSummary(Subject& subject);

    /// `spec` is none if the controllers differ. With `offersSettling`, a broken start comes with the link that
    /// emits settlingChosen().
    void display(const std::optional<Spec>& spec, const std::optional<goals::BrokenStart>& start, bool offersSettling);
    void setWarnings(QStringList warnings);

signals:
    void settlingChosen();

private:
    QString startText(const goals::BrokenStart& start) const;
    std::vector<Port> unreadPorts() const;

    Subject& subject_;
    QLabel* sentence_;
    Note* warnings_;
    Note* start_;
    QAbstractButton* settle_;
    QAbstractButton* read_;
};

} // namespace nos::ui
