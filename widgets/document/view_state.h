#pragma once

#include "core/network/levels.h"

#include <QObject>

namespace nos {
class Run;
}

namespace nos::ui {

class DesignSession;
class Selection;

enum class View : std::uint8_t { Network, Levels, Controller, Simulation, Table, Problems, Inspector };

/// One controller's sub-network at one level.
struct SubNetwork {
    GoalId goal = 0;
    Level level = 0;
    bool operator==(const SubNetwork&) const = default;
};

/// One step of a simulation.
struct Moment {
    static constexpr std::uint32_t noMachineState = std::numeric_limits<std::uint32_t>::max();
    std::size_t step = 0;
    std::vector<StateId> states;              ///< by SystemId
    std::vector<std::uint32_t> machineStates; ///< by GoalId
};

/// What views tell each other, so that none needs to know another. All ids refer to DesignSession::network(); the
/// sub-network and the moment are cleared when that changes.
class ViewState : public QObject {
    Q_OBJECT

public:
    ViewState(Selection& selection, DesignSession& session, QObject* parent = nullptr);

    /// The controller that the views of a design show: the one selected last, itself or through its plant, else the
    /// first. None if nothing is designed.
    std::optional<GoalId> focusedGoal() const { return focusedGoal_; }
    /// Focuses the controller, and selects it if the document still has it.
    void focusGoal(GoalId goal);

    /// What the canvas highlights.
    const std::optional<SubNetwork>& subNetwork() const { return subNetwork_; }
    void setSubNetwork(std::optional<SubNetwork> subNetwork);

    /// Where the simulation stands; null if there is none. It is of SimulatedLoop::network().
    const std::shared_ptr<const Moment>& moment() const { return moment_; }
    void setMoment(std::shared_ptr<const Moment> moment);

    /// Asks the window to bring a view to the front.
    void show(View view) { emit viewRequested(view); }
    /// Asks the simulator to show a run of the whole network, and brings it to the front.
    void openRun(const std::shared_ptr<const Run>& run);
    /// Shows plain text in the status bar for a few seconds.
    void tell(const QString& message) { emit told(message); }
    /// Asks the window for its export dialog, for one controller or for all.
    void requestExport(std::optional<GoalId> goal = {}) { emit exportRequested(goal); }

signals:
    void focusedGoalChanged();
    void subNetworkChanged();
    void momentChanged();
    void viewRequested(nos::ui::View view);
    void runRequested(const std::shared_ptr<const nos::Run>& run);
    void told(const QString& message);
    void exportRequested(std::optional<nos::GoalId> goal);

private:
    std::optional<GoalId> selectedGoal() const;
    void followNetwork();
    void setFocus(std::optional<GoalId> goal);

    Selection& selection_;
    const DesignSession& session_;
    std::optional<GoalId> focusedGoal_;
    std::string focusedName_;
    std::optional<SubNetwork> subNetwork_;
    std::shared_ptr<const Moment> moment_;
};

} // namespace nos::ui
