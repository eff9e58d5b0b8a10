#pragma once

#include "core/control/stepper.h"
#include "core/verification/part_moves.h"

namespace nos {

/// A run of a LoopScope on which a controller fails.
struct Counterexample {
    Ending::Kind kind = Ending::Kind::None;
    GoalId goal = 0;
    std::size_t loopStart = 0;
    std::vector<std::vector<Choice>> script; ///< for Simulator::replay(); empty if the scope is blurred
};

/// Visits every state of a LoopScope's closed loop, breadth first.
///
/// A node holds the state of each part, the track of each plant, and the machine state of each checked controller.
/// Parts move independently, so a node's successors are a product of lists: a fan. Many nodes share one, which is
/// walked once.
class Explorer {
public:
    /// Everything must outlive the explorer.
    Explorer(const LoopScope& scope, Steppers& steppers, Budget& budget);

    /// Checks what must hold at every step. Throws OutOfBudget and InputError.
    std::optional<Counterexample> explore();
    /// After explore() has passed: checks that controllers become final, and in the steps that they claim.
    std::optional<Counterexample> checkProgress();

    std::uint32_t nodeCount() const { return nodes_.size(); }
    std::span<const StateId> statesAt(std::uint32_t node) const { return nodes_[node].first(partCount_); }
    std::uint32_t machineStateAt(std::uint32_t node, std::size_t checked) const {
        return nodes_[node][firstMachine_ + checked];
    }

private:
    /// No node, no fan, or as a machine state: the controller reached its goal at an earlier step.
    static constexpr std::uint32_t nothing = RowTable::absent;
    /// A machine state before the first step.
    static constexpr std::uint32_t notStarted = nothing - 1;

    using Path = std::vector<std::uint32_t>;
    struct Descent {
        std::uint32_t fan;
        std::size_t edge;
    };

    const Stepper& stepperOf(std::size_t checked) const {
        return steppers_.of(scope_.plants[checked].controller->machine);
    }
    const MachineState* driver(std::size_t checked, std::uint32_t machineState) const;
    /// Valid until the next call.
    PartMoves::Situation situation(std::uint32_t node);
    bool makeFanKey(std::uint32_t node);
    std::optional<Counterexample> walkFan(std::uint32_t parent);
    std::optional<Counterexample> findOffTrack(std::uint32_t parent);
    Ending::Kind react(std::size_t checked, bool isFirstStep);
    void addNode(std::uint32_t parent);

    bool isWaiting(std::uint32_t node, std::size_t checked) const;
    std::optional<Counterexample> checkProgressOf(std::size_t checked);
    std::optional<Counterexample> checkSettling(std::size_t checked);
    /// For each fan, a number that it shares with just those that it lies on a cycle with.
    std::vector<std::uint32_t> findComponents();
    std::vector<Descent> cycleThrough(Descent first);
    Counterexample endlessRun(std::size_t checked, std::span<const Descent> cycle);
    Counterexample slowRun(std::size_t checked, const std::vector<std::uint32_t>& waits);
    Path pathTo(std::uint32_t node) const;
    /// The run along `path`, and on to `last` unless that is empty.
    Counterexample retrace(Ending::Kind kind, std::size_t checked, const Path& path, std::span<const StateId> last);

    const LoopScope& scope_;

    Steppers& steppers_;
    Budget& budget_;
    PartMoves moves_;
    std::size_t partCount_;
    std::size_t moverCount_;
    std::size_t firstMachine_; ///< in a node
    RowTable nodes_;
    RowTable fans_;                      ///< a list of options for each mover, then the machine states that read them
    std::vector<std::uint32_t> parents_; ///< by node, as is fanOf_
    std::vector<std::uint32_t> fanOf_;
    std::vector<std::size_t> firstEdge_{0}; ///< by fan
    std::vector<std::uint32_t> edges_;
    std::vector<std::uint32_t> key_;  ///< the fan at hand
    std::vector<std::uint32_t> node_; ///< the node at hand
    std::vector<std::uint32_t> rests_;
    std::vector<ValueIndex> readings_;
    std::vector<const MachineState*> drivers_;
};

} // namespace nos
