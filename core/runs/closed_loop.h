#pragma once
#include <map>

#include "core/control/stepper.h"
#include "core/runs/run_row.h"
#include "core/runs/tracker.h"

namespace nos {

/// The whole network at one step.
struct World {
    std::vector<StateId> states;      ///< for each system
    std::vector<ValueIndex> inputs;   ///< for each input that no connection feeds
    std::vector<std::uint32_t> modes; ///< for each goal, as are the tracks
    std::vector<std::uint32_t> tracks;
    /// The true value of each variable of the systems that have equations. Empty in a run of cells.
    std::vector<double> values;
};

/// A network with its delivered controllers plugged in: the rules of one step, with no say in the choices.
class ClosedLoop {
public:
    ClosedLoop(std::shared_ptr<const Network> network, const Result& result);

    const Network& network() const { return *network_; }
    World emptyWorld(bool hasTrueValues) const;
    /// From now on, only this controller begins a run; or all.
    void runAlone(std::optional<GoalId> goal) { alone_ = goal; }
    bool isPlugged(GoalId goal) const { return plugs_[goal].stepper && (!alone_ || *alone_ == goal); }
    /// Null if the controller was not delivered.
    Tracker* tracker(GoalId goal) const { return plugs_[goal].tracker; }

    /// Those from which the controllers are claimed to win, given the states that the systems before it have in
    /// `chosen`. Valid until the next call.
    std::span<const StateId> initialStates(SystemId system, std::span<const StateId> chosen);
    /// Valid until the next call.
    std::span<StateId> plantState(const World& world, GoalId goal);
    std::span<const double> plantValues(const World& world, GoalId goal);
    /// A system's part of World::inputs.
    std::span<ValueIndex> slotsOf(World& world, SystemId system) const {
        return {world.inputs.data() + firstSlot_[system], world.inputs.data() + firstSlot_[system + 1]};
    }
    std::span<const ValueIndex> slotsOf(const World& world, SystemId system) const {
        return {world.inputs.data() + firstSlot_[system], world.inputs.data() + firstSlot_[system + 1]};
    }
    /// The same for World::values.
    std::size_t firstValueOf(SystemId system) const { return firstValue_[system]; }
    std::span<const double> valuesOf(const World& world, SystemId system) const {
        return {world.values.data() + firstValue_[system], world.values.data() + firstValue_[system + 1]};
    }
    bool movesTruly(const World& world, SystemId system) const {
        return !world.values.empty() && firstValue_[system] != firstValue_[system + 1];
    }
    /// What is read of an output.
    ValueIndex output(const World& world, OutputRef port) const {
        return network_->systems[port.system].type->outputValue(world.states[port.system], port.output);
    }
    /// Calls `visit(input, slot)` for each input of the system that nothing sets in this world.
    template <class Visit>
    void forFreeInputs(World& world, SystemId system, Visit visit) const;

    /// A delivered controller's track after the states of this world: by their true values, if it has any.
    std::uint32_t advance(std::uint32_t track, const World& world, GoalId goal);
    /// Lets a controller read the states of `step`, and sets its mode, track and controls. Returns its failure, if any.
    /// It stays out of a run that starts where it makes no claim, which plants that overlap can force.
    Ending::Kind react(World& world, GoalId goal, std::size_t step);
    /// Throws InputError.
    void successors(const World& world, SystemId system, std::vector<StateId>& next);

    /// A controller at work in this world that has the system among its own.
    std::optional<GoalId> answerableFor(const World& world, SystemId system) const;
    /// A failure that react() found, in words.
    Ending describeFailure(const World& world, Ending::Kind kind, GoalId goal, std::size_t step);

private:
    struct Plug {
        const Stepper* stepper = nullptr;
        Tracker* tracker = nullptr;
        std::size_t firstRead = 0;
        std::uint64_t steps = 0;
        std::vector<StartId> winning; ///< empty if all initial states win
        TrueAtoms* atoms = nullptr;   ///< null if its plant has no real variable
        bool winsInInitial = false;   ///< its plant is one system, whose initial states include `winning`
    };

    std::span<const OutputRef> readsOf(const Plug& plug) const {
        return {reads_.data() + plug.firstRead, plug.stepper->machine().readingCount};
    }

    std::shared_ptr<const Network> network_;
    Steppers steppers_;
    Trackers trackers_;
    std::vector<Plug> plugs_;
    std::vector<OutputRef> reads_;
    std::vector<std::uint32_t> firstSlot_;
    std::vector<std::uint32_t> firstValue_;
    std::optional<GoalId> alone_;
    std::multimap<SystemId, GoalId> partialGoals_; ///< by the systems of their plants
    std::vector<ValueIndex> values_;
    std::vector<StateId> plantState_;
    std::vector<double> plantValues_;
    std::vector<StateId> initial_;
};

template <class Visit>
void ClosedLoop::forFreeInputs(World& world, SystemId system, Visit visit) const {
    const NetworkSystem& at = network_->systems[system];
    const bool isDriven = at.driver && mode::isDriving(world.modes[*at.driver], network_->goals[*at.driver].objective);
    ValueIndex* slot = world.inputs.data() + firstSlot_[system];
    for (std::uint32_t input = 0; input < at.inputs.size(); ++input) {
        const InputSource::Kind kind = at.inputs[input].kind;
        if (kind == InputSource::Kind::Connection)
            continue;
        if (kind == InputSource::Kind::Disturbance || !isDriven)
            visit(input, *slot);
        ++slot;
    }
}

} // namespace nos
