#pragma once

#include "core/control/result.h"

#include <QObject>

namespace nos::ui {

struct Workspace;

/// What is simulated: the designed network with its controllers or, while nothing is designed, the document's network
/// with none.
class SimulatedLoop : public QObject {
    Q_OBJECT

public:
    explicit SimulatedLoop(Workspace& workspace);

    /// Null while design runs, and for an open loop unless the document is valid and has a system.
    std::shared_ptr<const Network> network() const;
    /// Goes with network(). That of an open loop has no entries.
    std::shared_ptr<const Result> result() const;
    bool isOpen() const;

    /// These need a network().
    std::optional<GoalId> focusedGoal() const;
    /// For a system of the document; none if the network is older and lacks it.
    std::optional<SystemId> systemIdOf(std::size_t system) const;
    /// The first few of the selection.
    std::vector<SystemId> selectedSystems(std::size_t most) const;
    void select(SystemId system);

signals:
    /// network() or result() is another.
    void changed();

private:
    void follow();

    Workspace& workspace_;
    std::pair<std::shared_ptr<const Network>, std::shared_ptr<const Result>> announced_;
};

} // namespace nos::ui
