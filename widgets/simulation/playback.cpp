#include "widgets/simulation/playback.h"

#include "core/base/process_memory.h"
#include "widgets/document/workspace.h"

#include <algorithm>
#include <utility>

namespace nos::ui {
namespace {

using RunPointer = std::shared_ptr<const Run>;

RunPointer snapshotOf(const Simulator& simulator) {
    if (simulator.run().length() == 0)
        throw InputError(simulator.run().ending().text);
    return std::make_shared<const Run>(simulator.run());
}

std::size_t stepsToFinish(const Network& network, const Result& result) {
    // Equations mostly have a short period, and take more steps to show what they do.
    constexpr std::size_t usualRealSteps = 100;
    constexpr std::size_t manySystems = 1000;
    const std::size_t usual =
        network.isReal && network.systems.size() < manySystems ? usualRealSteps : Playback::usualSteps;
    return std::clamp<std::uint64_t>(mostClaimedSteps(result), usual, Playback::mostSteps);
}

bool isSameQuestion(const Choice& a, const Choice& b) {
    return a.kind == b.kind && a.system == b.system && a.input == b.input;
}

/// The user's choices, and for the rest what the run did after `step`, so that one change leaves the others alone.
std::vector<Choice> choicesAfter(const Run& run, std::size_t step, const std::vector<Choice>& chosen) {
    std::vector<Choice> choices = chosen;
    const auto keep = [&](const Choice& choice) {
        if (std::ranges::none_of(chosen, [&](const Choice& other) { return isSameQuestion(choice, other); }))
            choices.push_back(choice);
    };
    const std::vector<NetworkSystem>& systems = run.network()->systems;
    for (SystemId system = 0; step + 1 < run.length() && system < systems.size(); ++system) {
        for (std::uint32_t input = 0; input < systems[system].inputs.size(); ++input)
            if (systems[system].inputs[input].kind != InputSource::Kind::Connection)
                keep({Choice::Kind::Input, system, input, run.inputChoice(step, system, input)});
        keep({Choice::Kind::Next, system, 0, run.state(step + 1, system)});
    }
    return choices;
}

void goBackTo(Simulator& simulator, const Run& run, std::size_t step) {
    simulator.load(run);
    simulator.truncate(step + 1);
}

} // namespace

Playback::Playback(Workspace& workspace, QObject* parent)
    : QObject(parent), workspace_(workspace), loop_(workspace.loop), runJob_(new Job(this)),
      choicesJob_(new Job(this)) {
    setStepsPerSecond(3);
    connect(&timer_, &QTimer::timeout, this, &Playback::tick);
    connect(runJob_, &Job::runningChanged, this, &Playback::stateChanged);
    connect(runJob_, &Job::failed, this, &Playback::failed);
    connect(choicesJob_, &Job::failed, this, &Playback::failed);
    connect(&loop_, &SimulatedLoop::changed, this, &Playback::followLoop);
}

bool Playback::isBusy() const {
    return runJob_->isRunning();
}

std::function<Simulator()> Playback::simulatorMaker() const {
    SimulationOptions options{settings_.mode == Mode::WorstCase ? Chooser::WorstCase : Chooser::Random, settings_.seed};
    options.keepsCurves = true;
    if (target_)
        options.targets = {*target_};
    return
        [network = loop_.network(), result = loop_.result(), options] { return Simulator(network, *result, options); };
}

void Playback::setSettings(const Settings& settings) {
    const bool takesOver = settings.mode == Mode::ByHand && settings_.mode != Mode::ByHand && present_ < lastStep();
    hasUserSteps_ = hasUserSteps_ || settings.steps != settings_.steps;
    settings_ = settings;
    emit stateChanged();
    if (!takesOver)
        return restart();
    setPlaying(false);
    stopComputing();
    target_.reset();
    findChoices();
}

void Playback::restart() {
    setPlaying(false);
    if (!loop_.network())
        return;
    isOpened_ = wasStopped_ = false;
    target_ = settings_.mode == Mode::WorstCase ? loop_.focusedGoal() : std::nullopt;
    const std::size_t steps = settings_.mode == Mode::ByHand ? 0 : settings_.steps;
    // The present stays at the end of a growing run, until the user moves it.
    const auto show = [this, isFirst = std::make_shared<bool>(true)](const RunPointer& run) {
        const bool followsEnd = std::exchange(*isFirst, false) || present_ == lastStep();
        adopt(run, followsEnd ? run->length() - 1 : present_);
    };
    runJob_->start(
        [make = simulatorMaker(), steps, show](const JobContext& context) {
            constexpr double secondsBetweenReports = 0.4;
            Simulator simulator = make();
            const auto left = [&] { return steps + 1 - simulator.run().length(); };
            while (true) {
                simulator.advance(left(), context.budget().withSeconds(secondsBetweenReports));
                const bool isFull = residentBytes() > usualMemoryLimit();
                if (left() == 0 || simulator.run().ending().kind != Ending::Kind::None || isFull ||
                    context.stopToken().stop_requested())
                    return snapshotOf(simulator);
                context.post([show, run = snapshotOf(simulator)] { show(run); });
            }
        },
        show);
}

void Playback::stopComputing() {
    wasStopped_ = true;
    runJob_->stop();
}

void Playback::open(RunPointer run) {
    if (!run || run->length() == 0 || run->network() != loop_.network())
        return;
    runJob_->cancel();
    setPlaying(false);
    isOpened_ = true;
    target_.reset();
    const std::size_t last = run->length() - 1;
    adopt(std::move(run), last);
}

void Playback::followLoop() {
    runJob_->cancel();
    setPlaying(false);
    isOpened_ = false;
    target_.reset();
    adopt(nullptr, 0);
    if (loop_.network() && loop_.result() && !hasUserSteps_) {
        settings_.steps = stepsToFinish(*loop_.network(), *loop_.result());
        emit stateChanged();
    }
}

void Playback::adopt(RunPointer run, std::size_t present) {
    run_ = std::move(run);
    present_ = std::min(present, lastStep());
    emit runChanged();
    moveTo(present_);
}

void Playback::seek(std::size_t step) {
    if (std::min(step, lastStep()) != present_)
        moveTo(std::min(step, lastStep()));
}

void Playback::moveTo(std::size_t step) {
    present_ = step;
    chosen_.clear();
    std::shared_ptr<Moment> moment;
    if (run_) {
        moment = std::make_shared<Moment>(Moment{step});
        for (SystemId system = 0; system < run_->network()->systems.size(); ++system)
            moment->states.push_back(run_->state(step, system));
        for (GoalId goal = 0; goal < run_->network()->goals.size(); ++goal)
            moment->machineStates.push_back(run_->machineState(step, goal).value_or(Moment::noMachineState));
    }
    workspace_.views.setMoment(std::move(moment));
    emit presentChanged();
    findChoices();
}

bool Playback::canStepForward() const {
    return run_ && (present_ < lastStep() || run_->ending().kind == Ending::Kind::None);
}

void Playback::stepForward() {
    if (present_ < lastStep() && chosen_.empty())
        seek(present_ + 1);
    else if (canStepForward() && !isBusy())
        extend();
}

void Playback::extend() {
    runJob_->start(
        [make = simulatorMaker(), run = run_, step = present_, chosen = chosen_](const JobContext&) {
            Simulator simulator = make();
            goBackTo(simulator, *run, step);
            simulator.step(choicesAfter(*run, step, chosen));
            return snapshotOf(simulator);
        },
        [this](const RunPointer& run) {
            isOpened_ = false;
            adopt(run, run->length() - 1);
        });
}

void Playback::setPlaying(bool isPlaying) {
    if (isPlaying == timer_.isActive() || (isPlaying && !run_))
        return;
    if (isPlaying && present_ == lastStep())
        seek(0);
    if (isPlaying)
        timer_.start();
    else
        timer_.stop();
    emit stateChanged();
}

void Playback::setStepsPerSecond(int rate) {
    timer_.setInterval(1000 / rate);
}

void Playback::tick() {
    seek(present_ + 1);
    if (present_ == lastStep() && !isBusy())
        setPlaying(false);
}

void Playback::findChoices() {
    if (!run_ || settings_.mode != Mode::ByHand) {
        choicesJob_->cancel();
        open_.clear();
        return emit choicesChanged();
    }
    choicesJob_->start(
        [make = simulatorMaker(), run = run_, step = present_, chosen = chosen_](const JobContext&) {
            Simulator simulator = make();
            goBackTo(simulator, *run, step);
            std::vector<OpenChoice> open = step == 0 ? simulator.initialChoices() : std::vector<OpenChoice>();
            std::ranges::move(simulator.openChoices(choicesAfter(*run, step, chosen)), std::back_inserter(open));
            return open;
        },
        [this](std::vector<OpenChoice> open) {
            open_ = std::move(open);
            emit choicesChanged();
        });
}

void Playback::choose(const Choice& choice) {
    if (!run_)
        return;
    if (choice.kind != Choice::Kind::Initial) {
        std::erase_if(chosen_, [&](const Choice& other) { return isSameQuestion(choice, other); });
        chosen_.push_back(choice);
        return findChoices();
    }
    runJob_->start(
        [make = simulatorMaker(), run = run_, choice](const JobContext&) {
            std::vector<Choice> initial;
            for (SystemId system = 0; system < run->network()->systems.size(); ++system)
                initial.push_back(system == choice.system ? choice
                                                          : Choice{choice.kind, system, 0, run->state(0, system)});
            Simulator simulator = make();
            simulator.restart(initial);
            return snapshotOf(simulator);
        },
        [this](const RunPointer& run) {
            isOpened_ = false;
            adopt(run, 0);
        });
}

} // namespace nos::ui
