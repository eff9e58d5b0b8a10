#include "core/synthesis/design_run.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace nos {
namespace {

/// Where one controller stands in its sequence of levels.
struct Climb {
    Level level = 0;               ///< the one being played
    std::optional<Level> target;   ///< DesignOptions::level, as a number
    std::vector<SystemId> members; ///< of the level
    bool isWhole = false;
    bool isLast = false;
    bool isDone = false;
    PlayedPointer before; ///< the deepest game with a verdict of its own
    std::optional<double> bestAccuracy;
    double unlistedSeconds = 0; ///< of a level that was tried on the way and dropped; the next one shows them
};

class AloneDesign {
public:
    explicit AloneDesign(DesignRun& run)
        : run_(run), network_(run.network()), options_(run.options()), climbs_(network_.goals.size()) {}

    void design() {
        std::vector<GoalId> active(climbs_.size());
        std::iota(active.begin(), active.end(), 0);
        while (!active.empty()) {
            Level lowest = wholeLevel;
            std::optional<Shortage> shortage = run_.ended();
            for (const GoalId goal : active) {
                if (shortage) {
                    giveUp(goal, *shortage);
                    continue;
                }
                shortage = run_.spend(startLevel(goal));
                lowest = std::min(lowest, climbs_[goal].level);
            }
            run_.playBatch(lowest, [this](GoalId goal, const PlayedPointer& played) { endLevel(goal, played); });
            run_.forgetGames();
            std::erase_if(active, [this](GoalId goal) { return climbs_[goal].isDone; });
        }
    }

private:
    /// Whether the levels below an exact one can spare it work.
    bool doLowerLevelsHelp() const {
        return !options_.fromScratch && !options_.fastest && !options_.bestAccuracy && options_.enforcedLength == 0;
    }

    void placeLevel(const Goal& goal, Climb& climb) const {
        if (options_.level && !climb.target) {
            climb.target = *options_.level == wholeLevel ? wholeLevelOf(network_, goal) : *options_.level;
            climb.level = doLowerLevelsHelp() ? 0 : *climb.target;
        }
        climb.isWhole = isWholeLevel(network_, goal, climb.level);
        if (climb.isWhole && climb.target)
            climb.level = *climb.target;
        climb.isLast = climb.target ? climb.level == *climb.target : climb.isWhole || climb.level == options_.maxLevel;
        climb.members = membersAt(network_, goal, climb.level);
    }

    GameTask::Terms termsFor(const Goal& goal, const Climb& climb) const {
        using Counting = GameTask::Counting;
        const bool isReach = goal.objective == Objective::Reach;
        const bool reuses = !options_.fromScratch;
        const bool wasSolved = climb.before && climb.before->outcome.verdict == Verdict::Solved;
        const Until until = options_.until == Until::Enforced && !isReach ? Until::Solved : options_.until;
        GameTask::Terms terms{.representation = options_.representation};
        terms.wantsFewestSteps = options_.fastest && isReach && (climb.isLast || !wasSolved || until != Until::Whole);
        terms.isKnownSolved = reuses && wasSolved && !terms.wantsFewestSteps;
        terms.wantsBestAccuracy = options_.bestAccuracy;
        terms.winningAccuracy = reuses ? climb.bestAccuracy : std::nullopt;
        // Cells that a deeper level reaches need not be among those that a lower one allowed for.
        terms.wantsRegion = reuses && !climb.isWhole && !network_.isReal;
        terms.testsHope = !climb.isWhole && climb.level < horizonOf(network_, goal);
        terms.testsEnforced = until == Until::Enforced;
        if (isReach && options_.enforcedLength > 0) {
            terms.wordLength = options_.enforcedLength;
            terms.counting = climb.isLast || climb.level >= horizonOf(network_, goal) ? Counting::Always
                             : until == Until::Solved                                 ? Counting::IfSolved
                                                                                      : Counting::IfEnforced;
        }
        return terms;
    }

    /// Returns the number of members.
    std::size_t startLevel(GoalId id) {
        const Goal& goal = network_.goals[id];
        Climb& climb = climbs_[id];
        placeLevel(goal, climb);
        const std::size_t memberCount = climb.members.size();
        const GameTask::Terms terms = termsFor(goal, climb);
        const bool needsNoGame = terms.isKnownSolved && (!terms.wantsBestAccuracy || terms.winningAccuracy == 0.0) &&
                                 !terms.testsEnforced && terms.counting != GameTask::Counting::Always;
        if (needsNoGame || (climb.before && climb.before->outcome.isHopeless)) {
            endLevel(id, nullptr);
            return memberCount;
        }
        const SubNetwork part =
            subNetworkOf(network_, id,
                         climb.level > horizonOf(network_, goal) ? membersAt(network_, goal, horizonOf(network_, goal))
                                                                 : climb.members);
        using Allowance = DesignRun::Allowance;
        const Allowance allowance = !climb.target  ? Allowance::LevelTime
                                    : climb.isLast ? Allowance::Unlimited
                                                   : Allowance::Brief;
        run_.request(part, run_.shapeOf(part), terms, terms.isKnownSolved ? nullptr : climb.before.get(), allowance);
        return memberCount;
    }

    /// `played` is null if the level before already says all.
    void endLevel(GoalId id, const PlayedPointer& played) {
        Climb& climb = climbs_[id];
        if (played && played->outcome.shortage) {
            overrun(id, *played);
            return;
        }
        LevelResult level{.level = climb.level,
                          .members = std::move(climb.members),
                          .seconds = std::exchange(climb.unlistedSeconds, 0)};
        if (played && played->outcome.winningInitial) {
            climb.before = played;
            if (played->outcome.machine)
                run_.deliver(id, *played, level.members, std::min(climb.level, horizonOf(network_, network_.goals[id])),
                             network_.goals[id].accuracy);
        } else {
            run_.accountReuse(id, level);
        }
        level.verdict = run_.resultOf(id).verdict = climb.before->outcome.verdict;
        level.winningInitial = climb.before->outcome.winningInitial;
        if (played) {
            run_.account(*played, level);
            level.words = played->outcome.words;
            level.bestAccuracy = played->outcome.bestAccuracy;
            climb.bestAccuracy = level.bestAccuracy ? level.bestAccuracy : climb.bestAccuracy;
        } else {
            level.bestAccuracy = climb.bestAccuracy;
        }
        run_.addLevel(id, std::move(level));
        goOn(id, played && played->outcome.isEnforced);
    }

    void goOn(GoalId id, bool isEnforced) {
        const Goal& goal = network_.goals[id];
        Climb& climb = climbs_[id];
        const GameOutcome& outcome = climb.before->outcome;
        const bool isSolved = outcome.verdict == Verdict::Solved;
        const bool isEnough = options_.until == Until::Solved ||
                              (options_.until == Until::Enforced && (isEnforced || goal.objective != Objective::Reach));
        const bool isHopeless = !isSolved && (outcome.isHopeless || climb.level >= horizonOf(network_, goal));
        if (climb.target && !climb.isLast)
            climb.level = isSolved || isHopeless ? *climb.target : climb.level + 1;
        else if (isSolved && isEnough)
            stop(id, Stopped::Solved);
        else if (climb.isWhole)
            stop(id, Stopped::Whole);
        else if (isHopeless)
            stop(id, Stopped::Hopeless);
        else if (climb.isLast)
            stop(id, Stopped::Level);
        else
            ++climb.level;
    }

    void overrun(GoalId id, const Played& played) {
        Climb& climb = climbs_[id];
        const auto ended = run_.ended();
        if (climb.target && !climb.isLast && !ended) {
            climb.level = *climb.target;
            climb.unlistedSeconds += played.outcome.seconds;
            return;
        }
        LevelResult level{.level = climb.level,
                          .members = std::move(climb.members),
                          .seconds = std::exchange(climb.unlistedSeconds, 0)};
        run_.account(played, level);
        run_.addLevel(id, std::move(level));
        if (ended || climb.isLast) {
            giveUp(id, ended.value_or(*played.outcome.shortage));
            return;
        }
        // The middle levels, with many free inputs, can be harder than the whole.
        climb.level = std::min(wholeLevelOf(network_, network_.goals[id]), options_.maxLevel.value_or(wholeLevel));
    }

    void giveUp(GoalId id, Shortage shortage) {
        if (Verdict& verdict = run_.resultOf(id).verdict; verdict != Verdict::Solved)
            verdict = Verdict::Undecided;
        stop(id, stoppedBy(shortage));
    }

    void stop(GoalId id, Stopped reason) {
        run_.resultOf(id).stopped = reason;
        climbs_[id] = {.isDone = true};
    }

    DesignRun& run_;
    const Network& network_;
    const DesignOptions& options_;
    std::vector<Climb> climbs_;
};

} // namespace

void designAlone(DesignRun& run) {
    AloneDesign(run).design();
}

} // namespace nos
