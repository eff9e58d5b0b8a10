#include "core/runs/simulator.h"

#include "core/runs/chooser.h"

#include <algorithm>

namespace nos {
namespace {

/// The user's choices, to be taken system by system in ascending order.
class GivenChoices {
public:
    explicit GivenChoices(std::span<const Choice> given) : choices_(given.begin(), given.end()) {
        std::ranges::stable_sort(choices_, {}, &Choice::system);
    }

    std::span<const Choice> take(SystemId system) {
        const std::size_t first = next_;
        while (next_ < choices_.size() && choices_[next_].system == system)
            ++next_;
        return {choices_.data() + first, next_ - first};
    }

private:
    std::vector<Choice> choices_;
    std::size_t next_ = 0;
};

} // namespace

struct Simulator::Parts {
    Parts(const std::shared_ptr<const Network>& network, const Result& result)
        : loop(network, result), run(network), world(loop.emptyWorld()), next(world.states.size()) {}

    const Network& network() const { return loop.network(); }
    static std::shared_ptr<const Run::Row> packed(std::span<const std::uint32_t> numbers) {
        return std::make_shared<const Run::Row>(numbers);
    }

    /// Settles the free inputs of the last step, and `next`. False at a fault of the model, which ends the run.
    bool choose(std::span<const Choice> given) {
        GivenChoices choices(given);
        try {
            chooser->prepare(world, run.length());
            for (SystemId system = 0; system < next.size(); ++system) {
                next[system] = chooser->choose(world, system, run.length(), choices.take(system));
                // Where a system may start can depend on where the others of its plant do.
                if (run.length() == 0)
                    world.states[system] = next[system];
            }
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

    /// Adds the step that `next` holds.
    void arrive() {
        const std::size_t step = run.length();
        world.states.swap(next);
        for (GoalId goal = 0; goal < world.modes.size(); ++goal) {
            const Ending::Kind failure = loop.react(world, goal, step);
            if (failure != Ending::Kind::None && !run.ending_.isFailure())
                run.ending_ = loop.describeFailure(world, failure, goal, step);
        }
        for (SystemId system = 0; system < next.size(); ++system)
            chooser->drawInputs(world, system, step);
        areInputsDrawn = true;
        run.steps_.push_back({packed(world.states), packed(world.modes), packed(world.inputs)});
        noteWhetherDone();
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
        run.steps_.back().states->unpack(world.states);
        run.steps_.back().modes->unpack(world.modes);
        run.steps_.back().inputs->unpack(world.inputs);
        areInputsDrawn = false;
        std::ranges::fill(world.tracks, Tracker::start);
        for (std::size_t step = 0; step < run.length(); ++step) {
            for (GoalId goal = 0; goal < world.modes.size(); ++goal) {
                if (mode::hasState(world.modes[goal]))
                    world.tracks[goal] = loop.tracker(goal)->advance(world.tracks[goal], run.plantState(step, goal));
            }
        }
        noteWhetherDone();
    }

    void clear() {
        run.steps_.clear();
        run.ending_ = {};
    }

    ClosedLoop loop;
    SimulationOptions options;
    std::optional<ChoiceMaker> chooser;
    Run run;
    World world;
    std::vector<StateId> next;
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
    std::vector<StateId> states;
    for (SystemId system = 0; system < parts.next.size(); ++system) {
        parts.loop.forFreeInputs(parts.world, system, [&](std::uint32_t input, ValueIndex value) {
            if (parts.network().systems[system].type->inputs()[input].values.size() > 1)
                open.push_back({{Choice::Kind::Input, system, input, value}, {}});
        });
        parts.loop.successors(parts.world, system, states);
        if (states.size() > 1)
            open.push_back({{Choice::Kind::Next, system, 0, parts.next[system]}, states});
    }
    return open;
}

bool Simulator::step(std::span<const Choice> given) {
    if (run().ending().kind != Ending::Kind::None || !parts_->choose(given))
        return false;
    parts_->arrive();
    return true;
}

std::size_t Simulator::advance(std::size_t count, Budget budget) {
    std::size_t made = 0;
    try {
        for (budget.check(); made < count && step(); budget.spend(64 + 4 * parts_->next.size()))
            ++made;
    } catch (const OutOfBudget&) {
        return made;
    }
    return made;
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
            if (choice.kind != Choice::Kind::Input && parts.next[choice.system] != choice.value) {
                parts.next[choice.system] = choice.value;
                isAllowed = false;
            }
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
