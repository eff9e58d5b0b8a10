#include "core/explain/remedies.h"

#include "core/base/text.h"
#include "core/synthesis/design.h"

#include <algorithm>

namespace nos {
namespace {

constexpr std::size_t mostReadingsTried = 200;
constexpr std::size_t mostReadingsOffered = 4;

/// Tries changes to one controller by designing a changed copy of the network.
class RemedySearch {
public:
    RemedySearch(const Network& network, const Result& result, GoalId goal, const Budget& budget,
                 const std::function<void(const Remedy&)>& onFound)
        : network_(network), result_(result), goal_(goal), budget_(budget), onFound_(onFound), trial_(network),
          own_(goal) {
        const LevelResult* deepest = deepestDecided(result.controllers[goal].levels);
        level_ = deepest != nullptr ? deepest->level : 0;
        if (network.cooperation == Cooperation::Contracts)
            return;
        // Without contracts the other controllers need not be designed: their inputs stay free either way.
        trial_.goals = {network.goals[goal]};
        own_ = 0;
        for (NetworkSystem& system : trial_.systems)
            system.goal = system.driver = std::nullopt;
        for (const SystemId system : trial_.goals[0].plant)
            trial_.systems[system].goal = own_;
        for (const Drive drive : trial_.goals[0].drives)
            trial_.systems[drive.system].driver = own_;
    }

    Remedies search() {
        const ControllerResult& entry = result_.controllers[goal_];
        if (entry.verdict == Verdict::Solved) {
            tryFewerReadings();
            return remedies_;
        }
        tryAccuracy();
        if (network_.cooperation == Cooperation::None && network_.goals.size() > 1)
            tryContracts();
        if (entry.stopped != Stopped::Whole && entry.stopped != Stopped::Hopeless)
            tryDeeperLevel();
        tryMoreReadings();
        return remedies_;
    }

private:
    /// No trial may take all the time that is left.
    Result designed(const Network& network, DesignOptions options) {
        constexpr double shareOfTimeLeft = 1.0 / 3;
        if (const auto left = budget_.secondsLeft())
            options.totalSeconds = *left * shareOfTimeLeft;
        Result result = design(network, options, {.stop = budget_.stopToken(), .cache = &cache_});
        remedies_.isComplete = remedies_.isComplete && result.verdict != Verdict::Undecided;
        return result;
    }

    bool hasEnded() {
        remedies_.isComplete = remedies_.isComplete && !budget_.ended();
        return budget_.ended().has_value();
    }

    /// The first level at which the controller is solved, if it is in the end and no other has suffered.
    std::optional<Level> solvingLevel(const Network& network, GoalId own, std::optional<Level> maxLevel) {
        if (hasEnded())
            return std::nullopt;
        const Result result = designed(network, {.maxLevel = maxLevel});
        for (GoalId other = 0; network.goals.size() > 1 && other < network.goals.size(); ++other) {
            if (result_.controllers[other].verdict == Verdict::Solved &&
                result.controllers[other].verdict != Verdict::Solved)
                return std::nullopt;
        }
        const ControllerResult& entry = result.controllers[own];
        return entry.verdict == Verdict::Solved ? std::optional(firstSolved(entry.levels)->level) : std::nullopt;
    }

    /// As solvingLevel(), with the controller's goal changed.
    std::optional<Level> solvingLevelFor(const Goal& changed, Level maxLevel) {
        trial_.goals[own_] = changed;
        const auto level = solvingLevel(trial_, own_, maxLevel);
        trial_.goals[own_] = network_.goals[goal_];
        return level;
    }

    void offer(const Remedy& tried, std::optional<Level> level) {
        if (!level)
            return;
        Remedy& remedy = remedies_.found.emplace_back(tried);
        remedy.goal = goal_;
        remedy.level = *level;

        if (onFound_)
            onFound_(remedy);
    }

    void tryAccuracy() {
        if (hasEnded())
            return;
        const Result result = designed(trial_, {.level = level_, .bestAccuracy = true});
        const LevelResult* level = deepestDecided(result.controllers[own_].levels);
        Goal changed = network_.goals[goal_];
        if (level == nullptr || !level->bestAccuracy) {
            remedies_.isComplete = false;
        } else if (*level->bestAccuracy > changed.accuracy) {
            const std::string text = "Ask for accuracy " + formatNumber(*level->bestAccuracy) + " instead of " +
                                     formatNumber(changed.accuracy);
            changed.accuracy = *level->bestAccuracy;
            offer({.kind = Remedy::Kind::Accuracy, .accuracy = changed.accuracy, .text = text},
                  solvingLevelFor(changed, level_));
        }
    }

    void tryContracts() {
        Network changed = network_;
        changed.cooperation = Cooperation::Contracts;
        offer(
            {.kind = Remedy::Kind::Contracts, .text = "Use contracts, so that the controllers can rely on one another"},
            solvingLevel(changed, goal_, std::nullopt));
    }

    void tryDeeperLevel() {
        const auto level = solvingLevel(trial_, own_, std::nullopt);
        offer({.kind = Remedy::Kind::DeeperLevel, .text = "Design up to level " + std::to_string(level.value_or(0))},
              level);
    }

    /// Nearest first. The whole network is in reach of a reading, but only what feeds the plant can be worth one.
    void tryMoreReadings() {
        const Goal& goal = network_.goals[goal_];
        const std::size_t before = remedies_.found.size();
        std::size_t tried = 0;
        for (const SystemId system : membersAt(network_, goal, level_ + 1)) {
            for (std::uint32_t output = 0; output < network_.systems[system].type->outputs().size(); ++output) {
                const OutputRef reading{system, output};
                if (std::find(goal.reads.begin(), goal.reads.end(), reading) != goal.reads.end())
                    continue;
                if (++tried > mostReadingsTried)
                    remedies_.isComplete = false;
                if (tried > mostReadingsTried || hasEnded() || remedies_.found.size() - before == mostReadingsOffered)
                    return;
                Goal changed = goal;
                changed.reads.push_back(reading);
                offer({.kind = Remedy::Kind::AddReading,
                       .reading = reading,
                       .text = "Read " + network_.outputName(reading)},
                      solvingLevelFor(changed, level_ + 1));
            }
        }
    }

    void tryFewerReadings() {
        for (const OutputRef reading : network_.goals[goal_].reads) {
            Goal changed = network_.goals[goal_];
            std::erase(changed.reads, reading);
            offer({.kind = Remedy::Kind::DropReading,
                   .reading = reading,
                   .text = "Do without " + network_.outputName(reading)},
                  solvingLevelFor(changed, level_));
        }
    }

    const Network& network_;
    const Result& result_;
    GoalId goal_;
    const Budget& budget_;
    const std::function<void(const Remedy&)>& onFound_;
    Network trial_;
    GoalId own_; ///< the controller's number in trial_
    Level level_ = 0;
    DesignCache cache_;
    Remedies remedies_;
};

} // namespace

Remedies findRemedies(const Network& network, const Result& result, GoalId goal, const Budget& budget,
                      const std::function<void(const Remedy&)>& onFound) {
    return RemedySearch(network, result, goal, budget, onFound).search();
}

void applyRemedy(const Remedy& remedy, const Network& network, Model& model) {
    Controller& controller = model.controllers.at(remedy.goal);
    switch (remedy.kind) {
    case Remedy::Kind::Accuracy:
        controller.accuracy = remedy.accuracy;
        break;
    case Remedy::Kind::AddReading:
        controller.reads.push_back(Port::parse(network.outputName(remedy.reading)));
        break;
    case Remedy::Kind::DropReading:
        std::erase(controller.reads, Port::parse(network.outputName(remedy.reading)));
        break;
    case Remedy::Kind::Contracts:
        model.cooperation = Cooperation::Contracts;
        break;
    case Remedy::Kind::DeeperLevel:
        break;
    }
}

} // namespace nos
