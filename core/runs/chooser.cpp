#include "core/runs/chooser.h"

#include "core/base/scramble.h"

#include <algorithm>
#include <numeric>

namespace nos {
namespace {

constexpr std::size_t mostTargetsTriedOut = 16;
constexpr std::size_t largestRegion = 48;
constexpr std::size_t lookahead = 6;
constexpr std::size_t mostAtomsCompared = 8;
constexpr double harmOfFailure = 1000;
constexpr double runTolerance = 1e-11;
constexpr double trialTolerance = 1e-5;

/// The user's choices, by system.
class GivenChoices {
public:
    explicit GivenChoices(std::span<const Choice> given) : choices_(given.begin(), given.end()) {
        std::ranges::stable_sort(choices_, {}, &Choice::system);
    }

    std::span<const Choice> of(SystemId system) const {
        return std::ranges::equal_range(choices_, system, {}, &Choice::system);
    }

private:
    std::vector<Choice> choices_;
};

std::vector<SystemId> allRealSystems(const Network& network) {
    std::vector<SystemId> systems(network.isReal ? network.systems.size() : 0);
    std::iota(systems.begin(), systems.end(), 0);
    return systems;
}

std::vector<Habit> habitsToTry(std::uint64_t seed, bool hasEquations) {
    std::vector<Habit> habits;
    for (const bool isGreedy : {true, false}) {
        for (const Habit::Kind kind : {Habit::Kind::Random, Habit::Kind::Highest, Habit::Kind::Lowest,
                                       Habit::Kind::Extreme, Habit::Kind::Extreme, Habit::Kind::Random})
            habits.push_back({kind, scramble(seed + habits.size()), isGreedy});
    }
    if (hasEquations)
        habits.insert(habits.end(), {{Habit::Kind::Rising}, {Habit::Kind::Falling}});
    return habits;
}

} // namespace

ChoiceMaker::ChoiceMaker(ClosedLoop& loop, const SimulationOptions& options)
    : loop_(loop), usual_{Habit::Kind::Random, scramble(options.seed), options.chooser == Chooser::WorstCase},
      nearTargets_(usual_), isTarget_(loop.network().goals.size(), options.targets.empty()),
      isInRegion_(loop.network().systems.size()), starts_(loop.network()),
      motion_(loop, allRealSystems(loop.network()), runTolerance) {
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
    trial_ = loop_.emptyWorld(false);
    trialNext_.states = trial_.states;
    trialMotion_.emplace(loop_, region_, trialTolerance);
}

void ChoiceMaker::prepare(const World& world, std::size_t step, const std::stop_token& stop) {
    if (region_.empty())
        return;
    double most = -1;
    for (const Habit& habit : habitsToTry(usual_.salt, !world.values.empty())) {
        if (const double done = tryOut(habit, world, step, stop); done > most) {
            most = done;
            nearTargets_ = habit;
        }
    }
}

void ChoiceMaker::copyRegion(const World& world, std::size_t step) {
    trial_.values = trialNext_.values = world.values;
    for (const SystemId system : border_) {
        if (step == 0)
            chooseFor(usual_, trial_, system, 0, {}, trialNext_);
        trial_.states[system] = step == 0 ? trialNext_.states[system] : world.states[system];
    }
    for (const SystemId system : region_) {
        trial_.states[system] = world.states[system];
        std::ranges::copy(loop_.slotsOf(world, system), loop_.slotsOf(trial_, system).begin());
    }
    for (const GoalId goal : regionGoals_) {
        trial_.modes[goal] = world.modes[goal];
        trial_.tracks[goal] = world.tracks[goal];
    }
}

double ChoiceMaker::tryOut(const Habit& habit, const World& world, std::size_t step, const std::stop_token& stop) {
    copyRegion(world, step);
    double total = 0;
    double weight = 1;
    Arrival& next = trialNext_;
    try {
        for (std::size_t ahead = step; ahead < step + lookahead; ++ahead, weight *= 0.875) {
            next.departures.clear();
            next.isCutShort = false;
            for (const SystemId system : region_)
                chooseFor(habit, trial_, system, ahead, {}, next);
            if (ahead > 0 && !trial_.values.empty())
                trialMotion_->step(
                    trial_, ahead, [&](SystemId) -> const Habit& { return habit; }, next, stop);
            if (!next.departures.empty())
                return total + (isUnderAttack(trial_, next.departures[0].system, ahead) ? weight * harmOfFailure : 0);
            for (const SystemId system : region_) {
                if (isUnderAttack(trial_, system, ahead))
                    total += weight * (harm(trial_, system, ahead, next.states[system]) +
                                       closenessToEdge(trial_, system, ahead, next.values));
            }
            for (const SystemId system : region_)
                trial_.states[system] = next.states[system];
            trial_.values = next.values;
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
    if (own == outsideState)
        return harmOfFailure;
    const GoalId goal = *targetOf_[system];
    const std::vector<SystemId>& plant = loop_.network().goals[goal].plant;
    const std::span<StateId> state = loop_.plantState(world, goal);
    state[static_cast<std::size_t>(std::ranges::find(plant, system) - plant.begin())] = own;
    Tracker& tracker = *loop_.tracker(goal);
    const std::uint32_t before = step == 0 ? Tracker::start : world.tracks[goal];
    const std::uint32_t after = tracker.advance(before, state);
    if (after == Tracker::offTrack)
        return harmOfFailure;
    const double edge = tracker.accuracy() > 0 ? tracker.gap(before, state) / tracker.accuracy() : 0;
    if (loop_.network().goals[goal].objective == Objective::Always || tracker.isComplete(after))
        return edge * edge;
    const double far = remoteness(goal, after, state);
    return edge * edge + 0.5 + 0.25 * far / (1 + far);
}

/// Cells tell no place in a predicate from another. True values do: 0 is the middle of the band, and 1 its edge.
double ChoiceMaker::closenessToEdge(const World& world, SystemId system, std::size_t step,
                                    std::span<const double> values) {
    if (!loop_.movesTruly(world, system))
        return 0;
    const GoalId goal = *targetOf_[system];
    const Goal& wanted = loop_.network().goals[goal];
    const auto part = static_cast<std::size_t>(std::ranges::find(wanted.plant, system) - wanted.plant.begin());
    const std::vector<NamedDomain>& variables = wanted.spec->plant()[part].variables();
    Tracker& tracker = *loop_.tracker(goal);
    const auto atoms = tracker.nextAtoms(step == 0 ? Tracker::start : world.tracks[goal]);
    double least = 1;
    for (const std::uint32_t atom : atoms.first(std::min(atoms.size(), mostAtomsCompared))) {
        double edge = 0;
        for (std::size_t variable = 0; variable < variables.size(); ++variable) {
            const Axis* axis = variables[variable].values.axis();
            const auto range = rangeOf(*wanted.spec, atom, wanted.spec->plant().firstVariableOf(part) + variable);
            if (axis == nullptr || !range)
                continue;
            const double reach = std::max((range->second - range->first) / 2 + tracker.accuracy(), axis->width());
            const double value = values[loop_.firstValueOf(system) + variable];
            edge = std::max(edge, axis->distance(value, (range->first + range->second) / 2) / reach);
        }
        least = std::min(least, edge);
    }
    return least * least;
}

std::optional<std::pair<double, double>> ChoiceMaker::rangeOf(const Specification& spec, std::uint32_t atom,
                                                              std::size_t variable) {
    const auto [range, isNew] = ranges_.try_emplace({&spec, atom, variable});
    if (isNew && spec.plant().variable(variable).values.isNumeric())
        range->second = spec.atomRange(atom, variable);
    return range->second;
}

/// How far the state is from the bounding box of the furthest atom that may come next.
double ChoiceMaker::remoteness(GoalId goal, std::uint32_t track, PlantState state) {

    const Specification& spec = *loop_.network().goals[goal].spec;
    const PlantType& plant = spec.plant();
    const auto atoms = loop_.tracker(goal)->nextAtoms(track);
    double furthest = 0;
    for (const std::uint32_t atom : atoms.first(std::min(atoms.size(), mostAtomsCompared))) {
        double distance = 0;
        for (std::size_t variable = 0; variable < plant.variableCount(); ++variable) {
            const auto range = rangeOf(spec, atom, variable);
            if (!range)
                continue;
            const double value = plant.variable(variable).values.number(plant.variableValue(state, variable));
            distance += std::max({0.0, range->first - value, value - range->second});
        }
        furthest = std::max(furthest, distance);
    }
    return furthest;
}

void ChoiceMaker::setInputs(const Habit& habit, World& world, SystemId system, std::size_t step,
                            std::span<const Choice> given) const {
    loop_.forFreeInputs(world, system, [&](std::uint32_t input, ValueIndex& slot) {
        const Domain& values = loop_.network().systems[system].type->inputs()[input].values;
        const bool isReal = values.axis() != nullptr && !world.values.empty();
        slot = isReal ? habit.disturbance(step, system, input).code() : habit.pick(step, system, input, values.size());
        for (const Choice& choice : given) {
            if (choice.kind == Choice::Kind::Input && choice.input == input &&
                (isReal ? Disturbance::of(choice.value).isValid() : choice.value < values.size()))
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
    // A run of cells leaves a range only where it must, or is told to.
    return options.size() > 1 && options.back() == outsideState ? options.first(options.size() - 1) : options;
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
        consider(options[tried.pick(step, system, choice::state, options.size())]);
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
    return options[habit.pick(step, system, choice::state, options.size())];
}

/// The cells are those in which `initial` may hold, so one may have no true start. Others then stand in.
void ChoiceMaker::startTruly(const Habit& habit, const World& world, SystemId system, Arrival& next) {
    constexpr std::size_t mostCellsTried = 256;
    const auto values =
        std::span(next.values).subspan(loop_.firstValueOf(system), loop_.valuesOf(world, system).size());
    if (starts_.find(system, next.states[system], habit, values))
        return;
    const auto options = loop_.initialStates(system, world.states);
    const std::size_t count = std::min(options.size(), mostCellsTried);
    const std::size_t first = habit.pick(0, system, choice::state, options.size());
    for (std::size_t tried = 0; tried < count; ++tried) {
        next.states[system] = options[(first + tried * options.size() / count) % options.size()];
        if (starts_.find(system, next.states[system], habit, values))
            return;
    }
    next.departures.push_back({Departure::Kind::NoStart, system});
    next.isCutShort = true;
}

void ChoiceMaker::chooseFor(const Habit& habit, World& world, SystemId system, std::size_t step,
                            std::span<const Choice> given, Arrival& next) {
    const bool movesTruly = loop_.movesTruly(world, system);
    if (movesTruly && step > 0)
        return setInputs(habit, world, system, step - 1, given);
    next.states[system] = chooseBy(habit, world, system, step, given);
    if (movesTruly)
        startTruly(habit, world, system, next);
    if (next.states[system] == outsideState) {
        next.departures.push_back({Departure::Kind::OnCells, system});
        next.isCutShort = true;
    }
}

void ChoiceMaker::choose(World& world, std::size_t step, std::span<const Choice> given, Arrival& next,
                         const std::stop_token& stop) {
    const GivenChoices choices(given);
    prepare(world, step, stop);
    next.departures.clear();
    next.isCutShort = false;
    for (SystemId system = 0; system < next.states.size(); ++system) {
        chooseFor(habitOf(system), world, system, step, choices.of(system), next);
        // Where a system may start can depend on where the others of its plant do.
        if (step == 0)
            world.states[system] = next.states[system];
    }
    if (step == 0 || world.values.empty())
        return;
    motion_.step(
        world, step, [this](SystemId system) -> const Habit& { return habitOf(system); }, next, stop);
    for (const Choice& choice : given) {
        if (choice.kind == Choice::Kind::Next && choice.system < next.states.size() &&
            loop_.movesTruly(world, choice.system))
            motion_.prefer(choice.system, choice.value, next);
    }
}

std::vector<StateId> ChoiceMaker::alternatives(const World& world, SystemId system) {
    if (loop_.movesTruly(world, system))
        return motion_.alternatives(system);
    std::vector<StateId> states;
    loop_.successors(world, system, states);
    std::erase(states, outsideState);
    return states;
}

} // namespace nos
