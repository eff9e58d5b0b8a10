#pragma once

#include "core/network/network.h"

#include <QWidget>

class QHBoxLayout;

namespace nos::ui {

/// Where the user picks the controls of one step: a button for each value if they are few, else lists.
class PlayBar : public QWidget {
    Q_OBJECT

public:
    explicit PlayBar(QWidget* parent = nullptr);

    void setGoal(const std::shared_ptr<const Network>& network, GoalId goal);

signals:
    /// One for each of Goal::drives.
    void played(const std::vector<nos::ValueIndex>& controls);

private:
    void addButtons(const std::shared_ptr<const Network>& network, const Goal& goal);
    void addLists(const std::shared_ptr<const Network>& network, const Goal& goal);

    QHBoxLayout* row_;
};

} // namespace nos::ui
