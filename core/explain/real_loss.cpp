#include "core/explain/real_loss.h"

#include "core/base/odometer.h"
#include "core/base/text.h"
#include "core/explain/losing_starts.h"
#include "core/network/levels.h"
#include "core/network/starts.h"
#include "core/runs/true_motion.h"
#include "core/runs/true_starts.h"

#include <algorithm>

namespace nos {
namespace {

constexpr std::size_t mostSystemsSearched = 64;
constexpr std::size_t mostStartsSearched = 8;
constexpr std::size_t longestLoss = 500;

/// The tree of all sequences of controls, with all else fixed by a habit.
class ControlTree {
public:
    ControlTree(const std::shared_ptr<const Network>& network, GoalId goal, std::vector<SystemId> systems,
                Budget& budget)
        : network_(*network), id_(goal), goal_(network->goals[goal]), systems_(std::move(systems)), budget_(budget),
          loop_(network, {}), motion_(loop_, systems_, 1e-11), starts_(*network), atoms_(*network, goal_),
          tracker_(*goal_.spec, goal_.accuracy) {
        for (const Drive drive : goal_.drives) {
            if (drive.control == controlSizes_.size())
                controlSizes_.push_back(network_.valuesOf(drive).size());
        }
    }

    bool judgesTruly() { return atoms_.isExact(goal_.accuracy); }

    /// `plant` is empty, or has the cells that the plant starts in.
    std::optional<std::string> findLoss(PlantState plant, const Habit& habit, std::size_t mostSteps) {
        habit_ = habit;
        leaver_.reset();
        Node root{loop_.emptyWorld(true)};
        if (!begin(root.world, plant))
            return std::nullopt;
        root.track = trackAfter(Tracker::start, root.world);
        const std::optional<std::size_t> last = root.track == Tracker::offTrack ? 0 : lastStepOf(root, mostSteps);
        return last ? std::optional(describe(root.world, *last)) : std::nullopt;
    }

private:
    struct Node {
        World world;
        std::uint32_t track = Tracker::start;
        std::vector<std::uint32_t> controls;
        bool hasControlsLeft = true;
        std::size_t holdsOut = 1; ///< the most steps until it fails, under the controls that were tried
    };
    enum class Step : std::uint8_t { GoesOn, Fails, Unclear };

    bool begin(World& world, PlantState plant) {
        for (const SystemId system : systems_) {
            const std::span<const StateId> initial = network_.systems[system].initial;
            const auto part = static_cast<std::size_t>(std::ranges::find(goal_.plant, system) - goal_.plant.begin());
            world.states[system] =
                part < plant.size() ? plant[part] : initial[habit_.pick(0, system, choice::state, initial.size())];
            const auto values =
                std::span(world.values).subspan(loop_.firstValueOf(system), loop_.valuesOf(world, system).size());
            if (!values.empty() && !starts_.find(system, world.states[system], habit_, values))
                return false;
            loop_.forFreeInputs(world, system, [&](std::uint32_t input, ValueIndex& slot) {
                const Domain& domain = network_.systems[system].type->inputs()[input].values;
                slot = domain.axis() != nullptr ? habit_.disturbance(0, system, input).code()
                                                : habit_.pick(0, system, input, domain.size());
            });
        }
        return true;
    }

    std::uint32_t trackAfter(std::uint32_t track, const World& world) {
        return tracker_.advance(track, {loop_.plantState(world, id_), loop_.plantValues(world, id_)}, atoms_);
    }

    /// A system further away may leave its range without harm.
    bool mustStayInRange(SystemId system) const {
        const auto isFed = [&](const InputSource& source) {
            return source.kind == InputSource::Kind::Connection && source.from.system == system;
        };
        return std::ranges::any_of(goal_.ownSystems(), [&](SystemId own) {
            return own == system || std::ranges::any_of(network_.systems[own].inputs, isFed);
        });
    }

    Step move(Node& from, Node& to) {
        for (const Drive drive : goal_.drives) {
            const NetworkSystem& system = network_.systems[drive.system];
            const std::span<const ValueIndex> shared = system.inputs[drive.input].values;
            const std::uint32_t value = from.controls[drive.control];
            loop_.slotsOf(from.world, drive.system)[inputSlot(system, drive.input)] =
                shared.empty() ? value : shared[value];
        }
        Arrival next{from.world.states, from.world.values};
        for (const SystemId system : systems_) {
            if (loop_.movesTruly(from.world, system))
                continue;
            loop_.successors(from.world, system, options_);
            next.states[system] = options_[habit_.pick(0, system, choice::state, options_.size())];
        }
        const std::uint64_t before = motion_.work();
        motion_.step(
            from.world, 1, [this](SystemId) -> const Habit& { return habit_; }, next, budget_.stopToken());
        budget_.spend(100 + next.states.size() + motion_.work() - before);
        if (!next.departures.empty()) {
            const Departure& first = next.departures.front();
            leaver_ = OutputRef{first.system, first.variable};
            return first.kind != Departure::Kind::TooHard && mustStayInRange(first.system) ? Step::Fails
                                                                                           : Step::Unclear;
        }
        to.world = from.world;
        to.world.states = std::move(next.states);
        to.world.values = std::move(next.values);
        to.track = trackAfter(from.track, to.world);
        return to.track == Tracker::offTrack ? Step::Fails : Step::GoesOn;
    }

    std::vector<std::uint64_t> keyOf(const Node& node) const {
        std::vector<std::uint64_t> key{node.track};
        for (const SystemId system : systems_) {
            if (!loop_.movesTruly(node.world, system))
                key.push_back(node.world.states[system]);
            std::ranges::transform(loop_.valuesOf(node.world, system), std::back_inserter(key), bitsOf);
        }
        return key;
    }

    /// The step by which every sequence has failed; none if one does not, or `mostSteps` were not enough to tell.
    std::optional<std::size_t> lastStepOf(const Node& root, std::size_t mostSteps) {
        // How long each node holds out; 0 while it is on the path.
        std::map<std::vector<std::uint64_t>, std::size_t> known{{keyOf(root), 0}};
        std::vector<Node> path{root};
        for (std::size_t steps = 0; steps < mostSteps && path.size() <= longestLoss; ++steps) {
            Node& node = path.back();
            if (goal_.objective == Objective::Reach && tracker_.isComplete(node.track))
                break;
            if (!node.hasControlsLeft) {
                const std::size_t holdsOut = known[keyOf(node)] = node.holdsOut;
                path.pop_back();
                if (path.empty())
                    return holdsOut;
                path.back().holdsOut = std::max(path.back().holdsOut, holdsOut + 1);
                continue;
            }
            node.controls.resize(controlSizes_.size());
            Node next;
            const Step step = move(node, next);
            node.hasControlsLeft =
                nextCombination(node.controls, [this](std::size_t control) { return controlSizes_[control]; });
            if (step == Step::Fails)
                continue;
            if (step == Step::Unclear)
                break;
            const auto [entry, isNew] = known.try_emplace(keyOf(next), 0);
            if (isNew)
                path.push_back(std::move(next));
            else if (entry->second == 0)
                break;
            else
                node.holdsOut = std::max(node.holdsOut, entry->second + 1);
        }
        return std::nullopt;
    }

    std::string inputText(SystemId system, std::uint32_t input, std::uint32_t value) const {
        const Domain& domain = network_.systems[system].type->inputs()[input].values;
        const std::string name = network_.inputName(system, input);
        if (domain.axis() == nullptr)
            return name + " at " + toText(domain.at(value));
        const Disturbance disturbance = Disturbance::of(value);
        const auto textIn = [&](std::uint32_t quarter) {
            return toText(Value(tidy(disturbance.valueIn(quarter, *domain.axis()))));
        };
        return disturbance.switchAt == 0
                   ? name + " at " + textIn(0)
                   : name + " switching from " + textIn(0) + " to " + textIn(Disturbance::quarters - 1) + " after " +
                         std::to_string(100 * disturbance.switchAt / Disturbance::quarters) + "% of each step";
    }

    std::string describe(World& world, std::size_t last) {
        StateLiteral start;
        std::ranges::transform(loop_.plantValues(world, id_), std::back_inserter(start),
                               [](double value) { return tidied(toValue(value)); });
        const std::string plant = network_.plantName(goal_);
        const std::string opening = "A real run loses, so finer cells cannot solve it. ";
        if (last == 0)
            return opening + "The initial states let " + plant + " start at " + toSource(start) +
                   ", which is off track already.";
        std::vector<std::string> inputs;
        for (const SystemId system : systems_) {
            loop_.forFreeInputs(world, system, [&](std::uint32_t input, ValueIndex value) {
                const InputSource& source = network_.systems[system].inputs[input];
                if (!source.isFixed &&
                    (source.kind == InputSource::Kind::Disturbance || network_.systems[system].driver != id_))
                    inputs.push_back(inputText(system, input, value));
            });
        }
        return opening + "When " + plant + (goal_.plant.size() == 1 ? " starts at " : " start at ") + toSource(start) +
               (inputs.empty() ? "" : ", with " + listed(inputs)) + ", there is a run that goes off track" +
               (leaver_ ? ", or on which " + network_.outputName(*leaver_) + " leaves its range," : "") + " by step " +
               std::to_string(last) + (goal_.drives.empty() ? "" : ", whatever the controls are") +
               ". That was found by integrating the equations themselves.";
    }

    const Network& network_;
    GoalId id_;
    const Goal& goal_;
    std::vector<SystemId> systems_;
    Budget& budget_;
    ClosedLoop loop_;
    TrueMotion motion_;
    TrueStarts starts_;
    TrueAtoms atoms_;
    Tracker tracker_;
    std::vector<std::uint32_t> controlSizes_;
    Habit habit_;
    std::optional<OutputRef> leaver_;
    std::vector<StateId> options_;
};

/// Under contracts another controller would not hold its inputs still. And a listed input that a sensor feeds moves
/// with the cells.
bool spoilsTheArgument(const Network& network, GoalId goal, const NetworkSystem& system) {
    if (network.cooperation == Cooperation::Contracts && system.driver.value_or(goal) != goal)
        return true;
    return std::ranges::any_of(system.inputs, [&](const InputSource& source) {
        if (source.kind != InputSource::Kind::Connection || source.values.empty())
            return false;
        const SystemType& feeder = *network.systems[source.from.system].type;
        return feeder.abstraction() != nullptr && source.from.output >= feeder.variables().size();
    });
}

} // namespace

std::optional<std::string> findRealLoss(const std::shared_ptr<const Network>& network, const Result& result,
                                        GoalId goal, Level level, Budget budget) {
    std::vector<SystemId> systems = membersAt(*network, network->goals[goal], wholeLevel);
    const auto spoils = [&](SystemId system) { return spoilsTheArgument(*network, goal, network->systems[system]); };
    if (systems.size() > mostSystemsSearched || std::ranges::any_of(systems, spoils))
        return std::nullopt;
    ControlTree tree(network, goal, std::move(systems), budget);
    if (!tree.judgesTruly())
        return std::nullopt;

    const Starts starts(*network, network->goals[goal]);
    std::vector<std::vector<StateId>> plants(starts.areListed() ? 0 : 1);
    for (const bool isOnTrack : {true, false}) {
        for (const std::uint32_t place :
             losingStarts(*network, result, goal, level, isOnTrack, mostStartsSearched, budget))
            plants.push_back(starts.stateOf(starts.at(place)));
    }
    using Kind = Habit::Kind;
    const std::vector<Habit> habits{{Kind::Lowest},     {Kind::Highest},    {Kind::Rising},     {Kind::Falling},
                                    {Kind::Extreme, 1}, {Kind::Extreme, 2}, {Kind::Extreme, 3}, {Kind::Random, 1},
                                    {Kind::Random, 2},  {Kind::Random, 3}};
    for (const std::size_t mostSteps : {100, 2000, 20'000}) {
        for (const std::vector<StateId>& plant : plants) {
            for (const Habit& habit : habits) {
                if (auto loss = tree.findLoss(plant, habit, mostSteps))
                    return loss;
            }
        }
    }
    return std::nullopt;
}

} // namespace nos
