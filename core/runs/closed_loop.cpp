#include "core/runs/closed_loop.h"

#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/runs/shown_state.h"

namespace nos {

ClosedLoop::ClosedLoop(std::shared_ptr<const Network> network, const Result& result)
    : network_(std::move(network)), steppers_(result), plugs_(network_->goals.size()),
      firstSlot_(firstInputSlots(*network_)), firstValue_(firstTrueValues(*network_)) {
    for (GoalId goal = 0; goal < plugs_.size() && goal < result.controllers.size(); ++goal) {
        const auto& delivered = result.controllers[goal].controller;
        if (!delivered)
            continue;
        const Goal& wanted = network_->goals[goal];
        plugs_[goal] = {&steppers_.of(delivered->machine), &trackers_.of(*wanted.spec, delivered->accuracy),
                        reads_.size(), delivered->steps.value_or(std::numeric_limits<std::uint64_t>::max())};
        reads_.insert(reads_.end(), delivered->reads.begin(), delivered->reads.end());
        const auto winning = partialClaim(result, goal);
        plugs_[goal].winning.assign(winning.begin(), winning.end());
        plugs_[goal].atoms = trackers_.trueAtomsOf(*network_, wanted);
        plugs_[goal].winsInInitial =
            wanted.plant.size() == 1 && std::ranges::includes(network_->systems[wanted.plant[0]].initial, winning);
        for (std::size_t part = 0; !winning.empty() && part < wanted.plant.size(); ++part)
            partialGoals_.emplace(wanted.plant[part], goal);
    }
}

World ClosedLoop::emptyWorld(bool hasTrueValues) const {
    return {std::vector<StateId>(network_->systems.size()), std::vector<ValueIndex>(firstSlot_.back()),
            std::vector<std::uint32_t>(plugs_.size()), std::vector<std::uint32_t>(plugs_.size()),
            std::vector<double>(hasTrueValues ? firstValue_.back() : 0)};
}

std::span<const StateId> ClosedLoop::initialStates(SystemId system, std::span<const StateId> chosen) {
    std::span<const StateId> states = network_->systems[system].initial;
    for (auto [entry, end] = partialGoals_.equal_range(system); entry != end; ++entry) {
        if (!isPlugged(entry->second))
            continue;
        // A real plant may win from millions.
        if (plugs_[entry->second].winsInInitial && states.data() == network_->systems[system].initial.data()) {
            states = plugs_[entry->second].winning;
            continue;
        }
        const Goal& goal = network_->goals[entry->second];
        const Starts starts(*network_, goal);
        const auto own = static_cast<std::size_t>(std::ranges::find(goal.plant, system) - goal.plant.begin());
        std::vector<StateId> kept;
        for (const StartId start : plugs_[entry->second].winning) {
            const std::vector<StateId> state = starts.stateOf(start);
            bool fits = std::ranges::binary_search(states, state[own]);
            for (std::size_t part = 0; part < state.size(); ++part)
                fits = fits && (goal.plant[part] >= system || chosen[goal.plant[part]] == state[part]);
            if (fits)
                kept.push_back(state[own]);
        }
        sortUnique(kept);
        if (!kept.empty())
            states = initial_ = std::move(kept);
    }
    return states;
}

std::span<StateId> ClosedLoop::plantState(const World& world, GoalId goal) {
    plantState_.clear();
    for (const SystemId system : network_->goals[goal].plant)
        plantState_.push_back(world.states[system]);
    return plantState_;
}

std::span<const double> ClosedLoop::plantValues(const World& world, GoalId goal) {
    plantValues_.clear();
    for (const SystemId system : network_->goals[goal].plant) {
        const SystemType& type = *network_->systems[system].type;
        for (std::size_t variable = 0; variable < type.variables().size(); ++variable)
            plantValues_.push_back(movesTruly(world, system) ? valuesOf(world, system)[variable]
                                                             : type.variables()[variable].values.scalar(
                                                                   type.variableValue(world.states[system], variable)));
    }
    return plantValues_;
}

std::uint32_t ClosedLoop::advance(std::uint32_t track, const World& world, GoalId goal) {
    const Plug& plug = plugs_[goal];
    if (plug.atoms == nullptr || world.values.empty())
        return plug.tracker->advance(track, plantState(world, goal));
    return plug.tracker->advance(track, {plantState(world, goal), plantValues(world, goal)}, *plug.atoms);
}

Ending::Kind ClosedLoop::react(World& world, GoalId goal, std::size_t step) {
    const Goal& wanted = network_->goals[goal];
    const Plug& plug = plugs_[goal];
    const std::uint32_t before = step == 0 ? mode::absent : world.modes[goal];
    world.modes[goal] = mode::absent;
    if (step == 0 ? !isPlugged(goal) : !mode::isDriving(before, wanted.objective)) {
        world.modes[goal] = before == mode::absent ? mode::absent : mode::finished;
        return Ending::Kind::None;
    }
    const PlantState own = plantState(world, goal);
    const StartId told =
        step == 0 && wanted.knowsInitialState ? Starts(*network_, wanted).find(own).value_or(anyState) : anyState;
    if (step == 0 && !plug.winning.empty() && !std::ranges::binary_search(plug.winning, told))
        return Ending::Kind::None;
    const std::uint32_t track = advance(step == 0 ? Tracker::start : world.tracks[goal], world, goal);
    world.tracks[goal] = track;
    if (track == Tracker::offTrack)
        return Ending::Kind::OffTrack;

    values_.clear();
    for (const OutputRef reading : readsOf(plug))
        values_.push_back(output(world, reading));
    const auto next =
        step == 0 ? plug.stepper->start(told, values_) : plug.stepper->next(mode::stateOf(before), values_);
    if (!next)
        return Ending::Kind::NoMove;
    const MachineState& state = plug.stepper->machine().states[*next];
    world.modes[goal] = mode::of(*next, state.isFinal);
    for (std::size_t at = 0; at < wanted.drives.size(); ++at) {
        const Drive drive = wanted.drives[at];
        slotsOf(world, drive.system)[inputSlot(network_->systems[drive.system], drive.input)] = state.controls[at];
    }
    if (state.isFinal && !plug.tracker->isComplete(track))
        return Ending::Kind::FinalTooEarly;
    if (!state.isFinal && wanted.objective == Objective::Reach && step >= plug.steps)
        return Ending::Kind::TooSlow;
    return Ending::Kind::None;
}

void ClosedLoop::successors(const World& world, SystemId system, std::vector<StateId>& next) {
    const NetworkSystem& at = network_->systems[system];
    const ValueIndex* slot = world.inputs.data() + firstSlot_[system];
    values_.clear();
    for (const InputSource& source : at.inputs) {
        if (source.kind != InputSource::Kind::Connection)
            values_.push_back(*slot++);
        else
            values_.push_back(source.values.empty() ? 0 : source.values[output(world, source.from)]);
    }
    at.type->successors(world.states[system], values_, next);
}

std::optional<GoalId> ClosedLoop::answerableFor(const World& world, SystemId system) const {
    for (GoalId goal = 0; goal < plugs_.size(); ++goal) {
        const Goal& wanted = network_->goals[goal];
        if (mode::isDriving(world.modes[goal], wanted.objective) &&
            (network_->systems[system].driver == goal || std::ranges::count(wanted.plant, system) > 0))
            return goal;
    }
    return std::nullopt;
}

Ending ClosedLoop::describeFailure(const World& world, Ending::Kind kind, GoalId goal, std::size_t step) {
    const Goal& wanted = network_->goals[goal];
    const std::string controller = inQuotes(wanted.name);
    const std::string plant = wanted.plant.size() == 1 ? inQuotes(network_->plantName(wanted))
                                                       : "the plant of " + network_->plantName(wanted);
    std::string text = "At step " + std::to_string(step) + ", ";
    if (kind == Ending::Kind::OffTrack) {
        StateLiteral state = shownState(wanted.spec->plant(), plantState(world, goal));
        const bool isReal = plugs_[goal].atoms != nullptr;
        if (isReal && !world.values.empty())
            std::ranges::transform(plantValues(world, goal), state.begin(),
                                   [](double value) { return tidied(toValue(value)); });
        text += plant + (isReal && world.values.empty() ? " is in the cell around " : " is in state ") +
                toSource(state) + ", off the track of " + controller + " at accuracy " +
                formatNumber(plugs_[goal].tracker->accuracy());
    } else if (kind == Ending::Kind::NoMove) {
        std::vector<std::string> seen;
        for (const OutputRef reading : readsOf(plugs_[goal]))
            seen.push_back(network_->outputName(reading) + " = " +
                           toText(network_->valuesOf(reading).at(output(world, reading))));
        text += controller + " has no move" + (seen.empty() ? "" : " for " + joined(seen, ", "));
    } else if (kind == Ending::Kind::FinalTooEarly) {
        text += controller + " is final, but " + plant + " has not completed a word";
    } else {
        text += controller + " is not done, although it claims to be by then";
    }
    return {kind, goal, 0, text + "."};
}

} // namespace nos
