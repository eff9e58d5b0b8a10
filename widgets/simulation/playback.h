#pragma once

#include "core/runs/simulator.h"
#include "widgets/document/simulated_loop.h"

#include <QTimer>

namespace nos::ui {

class Job;
struct Workspace;

/// A run of the network and a present step in it, which it tells the other views. Runs are made in the
/// background.
class Playback : public QObject {
    Q_OBJECT

public:
    static constexpr std::size_t usualSteps = 30;
    static constexpr std::size_t mostSteps = 1'000'000;

    enum class Mode : std::uint8_t { Random, WorstCase, ByHand };
    struct Settings {
        Mode mode = Mode::Random;
        std::uint64_t seed = 1;
        std::size_t steps = usualSteps;
    };

    explicit Playback(Workspace& workspace, QObject* parent = nullptr);

    SimulatedLoop& loop() const { return loop_; }
    /// Null if there is none. A long one grows while it is being made.
    const std::shared_ptr<const Run>& run() const { return run_; }
    std::size_t present() const { return present_; }
    std::size_t lastStep() const { return run_ ? run_->length() - 1 : 0; }
    bool isBusy() const;
    bool isPlaying() const { return timer_.isActive(); }
    /// Whether the run came from elsewhere, and not from the settings.
    bool isOpened() const { return isOpened_; }
    /// Whether stopComputing() cut this run short.
    bool wasStopped() const { return wasStopped_; }
    /// The controller that the worst case of this run works against.
    std::optional<GoalId> target() const { return target_; }

    /// Until the user changes their number, the steps are enough for every controller to reach its goal.
    const Settings& settings() const { return settings_; }
    /// Makes a new run; but going over to Mode::ByHand keeps the steps up to the present, unless that is the last.
    void setSettings(const Settings& settings);
    /// Makes a new run, if there is a network.
    void restart();
    /// Keeps the steps that are made so far.
    void stopComputing();
    void open(std::shared_ptr<const Run> run);

    void seek(std::size_t step);
    /// Past the last step it adds one, as it does after choose(), which drops the later steps.
    void stepForward();
    bool canStepForward() const;
    void setPlaying(bool isPlaying);
    void setStepsPerSecond(int rate);

    /// In Mode::ByHand: what is open at the present step, with the values that will be taken.
    const std::vector<OpenChoice>& openChoices() const { return open_; }
    void choose(const nos::Choice& choice);

signals:
    void runChanged();
    void presentChanged();
    void choicesChanged();
    /// Any of isBusy(), isPlaying() and settings() may have changed.
    void stateChanged();
    void failed(const QString& message);

private:
    std::function<Simulator()> simulatorMaker() const;
    void followLoop();
    void adopt(std::shared_ptr<const Run> run, std::size_t present);
    void moveTo(std::size_t step);
    void extend();
    void findChoices();
    void tick();

    Workspace& workspace_;
    SimulatedLoop& loop_;
    Settings settings_;
    std::shared_ptr<const Run> run_;
    std::size_t present_ = 0;
    std::optional<GoalId> target_;
    std::vector<OpenChoice> open_;
    std::vector<nos::Choice> chosen_; ///< by the user, at the present step
    bool hasUserSteps_ = false;
    bool isOpened_ = false;
    bool wasStopped_ = false;
    QTimer timer_;
    Job* runJob_;
    Job* choicesJob_;
};

} // namespace nos::ui
