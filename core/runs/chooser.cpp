#include "core/runs/chooser.h"

#include "core/base/scramble.h"

#include <algorithm>

namespace nos {
namespace {

constexpr std::size_t mostTargetsTriedOut = 16;
constexpr std::size_t largestRegion = 48;
constexpr std::size_t lookahead = 6;
constexpr std::uint32_t stateChoice = 0xFFFFFFFF;

std::vector<Habit> habitsToTry(std::uint64_t seed) {
    std::vector<Habit> habits;
    for (const bool isGreedy : {true, false}) {
        for (const Habit::Kind kind : {Habit::Kind::Random, Habit::Kind::Highest, Habit::Kind::Lowest,
                                       Habit::Kind::Extreme, Habit::Kind::Extreme, Habit::Kind::Random})
            habits.push_back({kind, scramble(seed + habits.size()), isGreedy});
    }
    return habits;
}

} // namespace

std::uint32_t Habit::pick(std::size_t step, SystemId system, std::uint32_t choice, std::size_t count) const {
    if (count == 1 || kind == Kind::Lowest)
        return 0;
    const std::uint64_t own = scramble(salt ^ (std::uint64_t{system} << 32U | choice));
    if (kind == Kind::Random)
        return static_cast<std::uint32_t>(scramble(own + step) % count);
    return kind == Kind::Highest || own % 2 == 1 ? static_cast<std::uint32_t>(count - 1) : 0;
}

ChoiceMaker::ChoiceMaker(ClosedLoop& loop, const SimulationOptions& options)
    : loop_(loop), usual_{Habit::Kind::Random, scramble(options.seed), options.chooser == Chooser::WorstCase},
      nearTargets_(usual_), isTarget_(loop.network().goals.size(), options.targets.empty()),
      isInRegion_(loop.network().systems.size()) {
    for (const GoalId goal : options.targets) {
        if (goal < isTarget_.size())
            isTarget_[goal] = true;
    }
    if (usual_.isGreedy)
        findRegion();
}

void ChoiceMaker::findRegion() {
    const Network& network = loop_.network();
    const auto meet = [&](SystemId system) {
        if (isInRegion_[system])
            return;
        isInRegion_[system] = region_.size() < largestRegion;
        (isInRegion_[system] ? region_ : border_).push_back(system);
    };
    targetOf_.resize(network.systems.size());
    for (GoalId goal = 0; goal < isTarget_.size(); ++goal) {
        if (!isTarget_[goal] || !loop_.isPlugged(goal))
            continue;
        const bool isTriedOut = region_.size() < mostTargetsTriedOut;
        for (const SystemId system : network.goals[goal].plant) {
            targetOf_[system] = targetOf_[system].value_or(goal);
            if (isTriedOut)
                meet(system);
        }
    }
    for (std::size_t next = 0; next != region_.size();) {
        const SystemId id = region_[next++];
        const NetworkSystem& system = network.systems[id];
        for (const InputSource& source : system.inputs) {
            if (source.kind == InputSource::Kind::Connection)
                meet(source.from.system);
        }
        for (const std::optional<GoalId> goal : {targetOf_[id], system.driver}) {
            if (!goal || std::ranges::count(regionGoals_, *goal) > 0)
                continue;
            regionGoals_.push_back(*goal);
            std::ranges::for_each(network.goals[*goal].ownSystems(), meet);
            for (const OutputRef reading : network.goals[*goal].reads)
                meet(reading.system);
        }
    }
    trial_ = loop_.emptyWorld();
}

void ChoiceMaker::prepare(const World& world, std::size_t step) {
    if (region_.empty())
        return;
    double most = -1;
    for (const Habit& habit : habitsToTry(usual_.salt)) {
        if (const double done = tryOut(habit, world, step); done > most) {
            most = done;
            nearTargets_ = habit;
        }
    }
}

double ChoiceMaker::tryOut(const Habit& habit, const World& world, std::size_t step) {
    for (const SystemId system : border_)
        trial_.states[system] = step == 0 ? chooseBy(usual_, trial_, system, 0, {}) : world.states[system];
    for (const SystemId system : region_) {
        trial_.states[system] = world.states[system];
        const auto slots = loop_.slotsOf(trial_, system);
        std::copy_n(world.inputs.begin() + (slots.data() - trial_.inputs.data()), slots.size(), slots.begin());
    }
    for (const GoalId goal : regionGoals_) {
        trial_.modes[goal] = world.modes[goal];
        trial_.tracks[goal] = world.tracks[goal];
    }
    double total = 0;
    double weight = 1;
    std::vector<StateId> next(region_.size());
    try {
        for (std::size_t ahead = step; ahead < step + lookahead; ++ahead, weight *= 0.875) {
            for (std::size_t at = 0; at < region_.size(); ++at) {
                next[at] = chooseBy(habit, trial_, region_[at], ahead, {});
                if (isUnderAttack(trial_, region_[at], ahead))
                    total += weight * harm(trial_, region_[at], ahead, next[at]);
            }
            for (std::size_t at = 0; at < region_.size(); ++at)
                trial_.states[region_[at]] = next[at];
            for (const GoalId goal : regionGoals_)
                loop_.react(trial_, goal, ahead);
        }
    } catch (const InputError&) {
        // A fault of the model is reported when the run itself meets it.
        return total;
    }
    return total;
}

bool ChoiceMaker::isUnderAttack(const World& world, SystemId system, std::size_t step) const {
    const auto goal = targetOf_[system];
    return goal && (step == 0 || mode::isDriving(world.modes[*goal], loop_.network().goals[*goal].objective));
}

/// Leaving the band counts most, then nearing its edge, then not completing a word, then being far from completing one.
/// The other systems of its plant are taken to stay where they are.
double ChoiceMaker::harm(const World& world, SystemId system, std::size_t step, StateId own) {
    const GoalId goal = *targetOf_[system];
    const std::vector<SystemId>& plant = loop_.network().goals[goal].plant;
    const std::span<StateId> state = loop_.plantState(world, goal);
    state[static_cast<std::size_t>(std::ranges::find(plant, system) - plant.begin())] = own;
    Tracker& tracker = *loop_.tracker(goal);
    const std::uint32_t before = step == 0 ? Tracker::start : world.tracks[goal];
    const std::uint32_t after = tracker.advance(before, state);
    if (after == Tracker::offTrack)
        return 1000;
    const double edge = tracker.accuracy() > 0 ? tracker.gap(before, state) / tracker.accuracy() : 0;
    if (loop_.network().goals[goal].objective == Objective::Always || tracker.isComplete(after))
        return edge * edge;
    const double far = remoteness(goal, after, state);
    return edge * edge + 0.5 + 0.25 * far / (1 + far);
}

/// How far the state is from the bounding box of the furthest atom that may come next.
double ChoiceMaker::remoteness(GoalId goal, std::uint32_t track, PlantState state) {
    constexpr std::size_t mostAtoms = 8;
    const Specification& spec = *loop_.network().goals[goal].spec;
    const PlantType& plant = spec.plant();
    const auto atoms = loop_.tracker(goal)->nextAtoms(track);
    double furthest = 0;
    for (const std::uint32_t atom : atoms.first(std::min(atoms.size(), mostAtoms))) {
        double distance = 0;
        for (std::size_t variable = 0; variable < plant.variableCount(); ++variable) {
            const auto [range, isNew] = ranges_.try_emplace({&spec, atom, variable});
            if (isNew && plant.variable(variable).values.isNumeric())
                range->second = spec.atomRange(atom, variable);
            if (!range->second)
                continue;
            const double value = plant.variable(variable).values.number(plant.variableValue(state, variable));
            distance += std::max({0.0, range->second->first - value, value - range->second->second});
        }
        furthest = std::max(furthest, distance);
    }
    return furthest;
}

void ChoiceMaker::setInputs(const Habit& habit, World& world, SystemId system, std::size_t step,
                            std::span<const Choice> given) const {
    loop_.forFreeInputs(world, system, [&](std::uint32_t input, ValueIndex& slot) {
        const std::uint32_t count = loop_.network().systems[system].type->inputs()[input].values.size();
        slot = habit.pick(step, system, input, count);
        for (const Choice& choice : given) {
            if (choice.kind == Choice::Kind::Input && choice.input == input && choice.value < count)
                slot = choice.value;
        }
    });
}

void ChoiceMaker::drawInputs(World& world, SystemId system, std::size_t step) const {
    setInputs(usual_, world, system, step, {});
}

std::span<const StateId> ChoiceMaker::optionsBy(const Habit& habit, World& world, SystemId system, std::size_t step,
                                                std::span<const Choice> given) {
    std::span<const StateId> options;
    if (step == 0) {
        options = loop_.initialStates(system, world.states);
    } else {
        setInputs(habit, world, system, step - 1, given);
        loop_.successors(world, system, options_);
        options = options_;
    }
    for (const Choice& choice : given) {
        if (choice.kind != (step == 0 ? Choice::Kind::Initial : Choice::Kind::Next))
            continue;
        if (const auto found = std::ranges::equal_range(options, choice.value); !found.empty())
            return {found.begin(), found.end()};
    }
    return options;
}

StateId ChoiceMaker::chooseHarmful(const Habit& habit, World& world, SystemId system, std::size_t step,
                                   std::span<const Choice> given) {
    constexpr std::size_t mostOptions = 32;
    constexpr std::uint64_t inputSamples = 8;

    bool hasFreeInputs = false;
    loop_.forFreeInputs(world, system, [&](std::uint32_t, ValueIndex&) { hasFreeInputs = step > 0; });
    double most = -1;
    Habit worstHabit;
    StateId worst = 0;
    for (std::uint64_t sample = 0; sample < (hasFreeInputs ? inputSamples : 1); ++sample) {
        const auto kind = sample == 1 ? Habit::Kind::Lowest : sample == 2 ? Habit::Kind::Highest : Habit::Kind::Random;
        const Habit tried = sample == 0 ? habit : Habit{kind, scramble(habit.salt + sample)};
        const auto options = optionsBy(tried, world, system, step, given);
        const auto consider = [&](StateId state) {
            if (const double done = harm(world, system, step, state); done > most)
                std::tie(most, worstHabit, worst) = std::tuple(done, tried, state);
        };
        consider(options[tried.pick(step, system, stateChoice, options.size())]);
        const std::size_t count = std::min(options.size(), mostOptions);
        for (std::size_t at = 0; count > 1 && at < count; ++at)
            consider(options[at * (options.size() - 1) / (count - 1)]);
    }
    if (hasFreeInputs)
        setInputs(worstHabit, world, system, step - 1, given);
    return worst;
}

StateId ChoiceMaker::chooseBy(const Habit& habit, World& world, SystemId system, std::size_t step,
                              std::span<const Choice> given) {
    if (habit.isGreedy && isUnderAttack(world, system, step))
        return chooseHarmful(habit, world, system, step, given);
    const auto options = optionsBy(habit, world, system, step, given);
    return options[habit.pick(step, system, stateChoice, options.size())];
}

StateId ChoiceMaker::choose(World& world, SystemId system, std::size_t step, std::span<const Choice> given) {
    return chooseBy(isInRegion_[system] ? nearTargets_ : usual_, world, system, step, given);
}

} // namespace nos
