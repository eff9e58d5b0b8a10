#pragma once

#include "core/synthesis/design.h"
#include "widgets/document/validation.h"

namespace nos::ui {

/// Designs the document's controllers in the background, and holds the outcome. It never changes the document.
///
/// GoalId and SystemId refer to network(), which may be older than the document; goalOf() and its kin translate.
class DesignSession : public QObject {
    Q_OBJECT

public:
    struct Progress {
        Level level = 0;
        std::size_t done = 0;
        std::size_t total = 0;
        std::optional<GameProgress> game; ///< of the one game under way, if it is large
    };

    DesignSession(Document& document, Validation& validation, QObject* parent = nullptr);
    ~DesignSession() override;

    static DesignOptions defaultOptions() { return {.bestAccuracy = true}; }
    const DesignOptions& options() const;
    void setOptions(const DesignOptions& options);
    bool isLive() const;
    /// While live, each semantic edit designs again; games that it did not touch come from the cache.
    void setLive(bool isLive);

    void design();
    /// As design(), but as deep as `level`, whatever the options say.
    void designUpTo(Level level);
    /// One level more than the result has; level 0 if there is none or it is stale.
    void step();
    bool canStep() const;
    /// The best result so far is delivered.
    void stop();

    bool isRunning() const;
    Progress progress() const;
    /// Whether the document has changed in meaning since network() was compiled, and that has not been undone.
    bool isStale() const;

    /// What is being designed or was designed last; null before the first design.
    const std::shared_ptr<const Network>& network() const;
    /// The model that network() was compiled from.
    const Snapshot& snapshot() const;
    /// Belongs to network(). Null from networkChanged() until finished().
    const std::shared_ptr<const Result>& result() const;
    /// The levels that the controller has finished, also while design runs.
    const std::vector<LevelResult>& levelsOf(GoalId goal) const;
    /// The result's, for a controller of the document; none if it has not been designed.
    const ControllerResult* resultOf(std::size_t controller) const;
    /// How long the design of result() took.
    double seconds() const;

    /// From the document's indices to network()'s and back, by name, in constant time.
    std::optional<GoalId> goalOf(std::size_t controller) const;
    std::optional<SystemId> systemIdOf(std::size_t system) const;
    std::optional<std::size_t> controllerOf(GoalId goal) const;
    std::optional<std::size_t> systemOf(SystemId system) const;

signals:
    /// network() is another, or null, and there is no result and no level: drop all that refers to the old ones.
    /// Live designs and steps hold this back for a moment, so that a quick one does not make views flicker.
    void networkChanged();
    /// These controllers (ascending) have more levels. At most ten times a second.
    void levelsReported(const std::vector<nos::GoalId>& goals);
    /// result() is there.
    void finished();
    /// Design could not run, or ended without a result.
    void refused(const QString& reason);
    /// isRunning(), isStale(), isLive() or canStep() may have changed.
    void stateChanged();
    void progressChanged();

private:
    struct Private;
    std::unique_ptr<Private> d_;
};

} // namespace nos::ui
