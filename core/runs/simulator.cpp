#include "core/runs/simulator.h"

#include "core/runs/chooser.h"

#include <algorithm>

namespace nos {

struct Simulator::Parts {
    Parts(const std::shared_ptr<const Network>& network, const Result& result) : loop(network, result), run(network) {}

    const Network& network() const { return loop.network(); }
    static std::shared_ptr<const Run::Row> packed(std::span<const std::uint32_t> numbers) {
        return std::make_shared<const Run::Row>(numbers);
    }

    /// A large network gets coarse curves, to save memory.
    std::size_t curvePieces() const {
        constexpr std::size_t mostFineCurves = 256;
        if (!options.keepsCurves || run.length() == 0)
            return 0;
        return std::size_t{Disturbance::quarters} * (world.values.size() <= mostFineCurves ? 4 : 1);
    }

    /// Settles the free inputs of the last step, and `next`. False at a fault of the model, which ends the run.
    bool choose(std::span<const Choice> given, const std::stop_token& stop = {}) {
        next.states.resize(world.states.size());
        next.values.resize(world.values.size());
        next.curves.assign(world.values.size() * curvePieces(), 0);
        try {
            chooser->choose(world, run.length(), given, next, stop);
        } catch (const InputError& fault) {
            run.ending_ = {.kind = Ending::Kind::ModelFault, .text = fault.what()};
            return false;
        }
        // Random inputs were drawn with the step itself.
        const bool mayDiffer = !given.empty() || options.chooser != Chooser::Random || !areInputsDrawn;
        if (run.length() > 0 && mayDiffer)
            run.steps_.back().inputs = packed(world.inputs);
        return true;
    }

    /// Puts a state into `next` that the network does not allow there.
    void impose(const Choice& choice) {
        next.states[choice.system] = choice.value;
        if (!world.values.empty())
            return;
        std::erase_if(next.departures, [&](const Departure& departure) { return departure.system == choice.system; });
        if (choice.value == outsideState)
            next.departures.push_back({Departure::Kind::OnCells, choice.system});
        next.isCutShort = !next.departures.empty();
    }

    /// What leaves on the way comes first, since it may drag others along. At the step, a controller's failure does.
    void noteDeparture() {
        const Departure* blamed = &next.departures.front();
        std::optional<GoalId> answerable;
        for (const Departure& departure : next.departures) {
            answerable = loop.answerableFor(world, departure.system);
            const bool isOnTheWay =
                departure.kind != Departure::Kind::AtTheStep && departure.kind != Departure::Kind::OnCells;
            if (answerable || isOnTheWay) {
                blamed = &departure;
                break;
            }
        }
        run.ending_ = endingOf(network(), *blamed, run.length(), answerable);
        run.ending_.isAtLastStep = !next.isCutShort;
    }

    /// Adds the step that `next` holds, if it has an end.
    bool arrive() {
        const std::size_t step = run.length();
        if (!next.departures.empty())
            noteDeparture();
        if (next.isCutShort)
            return false;
        world.states.swap(next.states);
        world.values.swap(next.values);
        if (!next.departures.empty())
            std::ranges::fill(world.modes, mode::absent);
        for (GoalId goal = 0; goal < world.modes.size(); ++goal) {
            const Ending::Kind failure = loop.react(world, goal, step);
            if (failure != Ending::Kind::None && !run.ending_.isFailure())
                run.ending_ = loop.describeFailure(world, failure, goal, step);
        }
        for (SystemId system = 0; system < world.states.size(); ++system)
            chooser->drawInputs(world, system, step);
        areInputsDrawn = true;
        run.steps_.push_back({packed(world.states), packed(world.modes), packed(world.inputs)});
        if (!world.values.empty())
            run.steps_.back().truth = std::make_shared<const Run::Truth>(Run::Truth{world.values, next.curves});
        noteWhetherDone();
        return true;
    }

    void noteWhetherDone() {
        if (run.ending_.kind != Ending::Kind::None && run.ending_.kind != Ending::Kind::Done)
            return;
        run.ending_ = {};
        std::size_t doneCount = 0;
        for (GoalId goal = 0; goal < world.modes.size(); ++goal) {
            if (mode::isDriving(world.modes[goal], network().goals[goal].objective))
                return;
            doneCount += world.modes[goal] == mode::absent ? 0 : 1;
        }
        if (doneCount == 0 || options.goesPastDone)
            return;
        run.ending_ = {.kind = Ending::Kind::Done,
                       .text = std::string(doneCount == 1 ? "The controller has" : "Every controller has") +
                               " reached its goal by step " + std::to_string(run.length() - 1) + "."};
    }

    /// Makes `world` that of the run's last step. Tracks are not stored, but follow from the states.
    void resume() {
        world = loop.emptyWorld(run.hasTrueValues());
        run.steps_.back().modes->unpack(world.modes);
        run.steps_.back().inputs->unpack(world.inputs);
        areInputsDrawn = false;
        for (const Run::Step& step : run.steps_) {
            step.states->unpack(world.states);
            if (step.truth)
                world.values = step.truth->values;
            for (GoalId goal = 0; goal < world.modes.size(); ++goal) {
                if (mode::hasState(world.modes[goal]))
                    world.tracks[goal] = loop.advance(world.tracks[goal], world, goal);
            }
        }
        noteWhetherDone();
    }

    void clear() {
        run.steps_.clear();
        run.ending_ = {};
        // A real run must not depend on the one before, which the worst case would see here.
        if (world.states.empty() || network().isReal)
            world = loop.emptyWorld(!options.isOnCells);
    }

    ClosedLoop loop;
    SimulationOptions options;
    std::optional<ChoiceMaker> chooser;
    Run run;
    World world;
    Arrival next;
    bool areInputsDrawn = false;
};

Simulator::Simulator(const std::shared_ptr<const Network>& network, const Result& result, SimulationOptions options)
    : parts_(std::make_unique<Parts>(network, result)) {
    setOptions(std::move(options));
    restart();
}

Simulator::~Simulator() = default;
Simulator::Simulator(Simulator&&) noexcept = default;
Simulator& Simulator::operator=(Simulator&&) noexcept = default;

const Run& Simulator::run() const {
    return parts_->run;
}

const SimulationOptions& Simulator::options() const {
    return parts_->options;
}

void Simulator::setOptions(SimulationOptions options) {
    parts_->options = std::move(options);
    parts_->loop.runAlone(parts_->options.alone);
    parts_->chooser.emplace(parts_->loop, parts_->options);
    parts_->areInputsDrawn = false;
    parts_->noteWhetherDone();
}

std::vector<OpenChoice> Simulator::initialChoices() const {
    std::vector<OpenChoice> open;
    if (run().length() == 0)
        return open;
    std::vector<StateId> first;
    run().steps_[0].states->unpack(first);
    for (SystemId system = 0; system < parts_->network().systems.size(); ++system) {
        if (const auto states = parts_->loop.initialStates(system, first); states.size() > 1)
            open.push_back(
                {{Choice::Kind::Initial, system, 0, run().state(0, system)}, {states.begin(), states.end()}});
    }
    return open;
}

void Simulator::restart(std::span<const Choice> given) {
    parts_->clear();
    if (parts_->choose(given))
        parts_->arrive();
}

std::vector<OpenChoice> Simulator::openChoices(std::span<const Choice> given) {
    Parts& parts = *parts_;
    std::vector<OpenChoice> open;
    if (run().ending().kind != Ending::Kind::None || !parts.choose(given))
        return open;
    parts.areInputsDrawn = false;
    for (SystemId system = 0; system < parts.world.states.size(); ++system) {
        parts.loop.forFreeInputs(parts.world, system, [&](std::uint32_t input, ValueIndex value) {
            const Domain& values = parts.network().systems[system].type->inputs()[input].values;
            if (values.size() > 1 || (values.axis() != nullptr && run().hasTrueValues()))
                open.push_back({{Choice::Kind::Input, system, input, value}, {}});
        });
        if (parts.next.isCutShort)
            continue;
        if (std::vector<StateId> states = parts.chooser->alternatives(parts.world, system); states.size() > 1)
            open.push_back({{Choice::Kind::Next, system, 0, parts.next.states[system]}, std::move(states)});
    }
    return open;
}

bool Simulator::step(std::span<const Choice> given) {
    return run().ending().kind == Ending::Kind::None && parts_->choose(given) && parts_->arrive();
}

std::size_t Simulator::advance(std::size_t count, Budget budget) {
    Parts& parts = *parts_;
    std::size_t made = 0;
    try {
        for (budget.check(); made < count && run().ending().kind == Ending::Kind::None;) {
            const std::uint64_t before = work();
            // A step that has begun is finished however long it takes, unless it is stopped.
            if (!parts.choose({}, budget.stopToken()) || !parts.arrive())
                break;
            ++made;
            budget.spend(64 + 4 * parts.world.states.size() + (work() - before));
        }
    } catch (const OutOfBudget&) {
        parts.areInputsDrawn = parts.areInputsDrawn && parts.options.chooser == Chooser::Random;
    }
    return made;
}

std::uint64_t Simulator::work() const {
    return parts_->chooser->work();
}

void Simulator::truncate(std::size_t length) {
    if (std::max<std::size_t>(length, 1) >= run().length())
        return;
    parts_->run.steps_.resize(std::max<std::size_t>(length, 1));
    parts_->run.ending_ = {};
    parts_->resume();
}

void Simulator::load(Run run) {
    if (run.length() == 0)
        return restart();
    parts_->run = std::move(run);
    parts_->resume();
}

bool Simulator::replay(std::span<const std::vector<Choice>> script) {
    Parts& parts = *parts_;
    bool isAllowed = true;
    parts.clear();
    for (const std::vector<Choice>& given : script) {
        if (run().ending().kind != Ending::Kind::None || !parts.choose(given))
            break;
        for (const Choice& choice : given) {
            if (choice.kind == Choice::Kind::Input || parts.next.states[choice.system] == choice.value)
                continue;
            isAllowed = false;
            parts.impose(choice);
        }
        parts.arrive();
    }
    if (script.empty())
        restart();
    return isAllowed;
}

void Simulator::end(Ending ending) {
    parts_->run.ending_ = std::move(ending);
}

} // namespace nos
