#include "core/synthesis/negotiation.h"

#include <algorithm>

namespace nos {
namespace {

using Allowance = DesignRun::Allowance;

class ContractDesign {
public:
    explicit ContractDesign(DesignRun& run) : run_(run), network_(run.network()), options_(run.options()) {}

    void design() {
        if (options_.level) {
            // Lower levels would only bound the promises from above, which costs about as much as it spares.
            const Level level = *options_.level == wholeLevel ? lastLevel(wholeLevel) : *options_.level;
            stop(playLevel(level, true, Allowance::Unlimited).value());
            return;
        }
        std::optional<Stopped> stopped;
        for (Level level = 0; !stopped; level = nextLevel_)
            stopped = playLevel(level, level == options_.maxLevel, Allowance::LevelTime);
        stop(*stopped);
    }

private:
    bool isWhole(Level level) const {
        return std::all_of(network_.goals.begin(), network_.goals.end(),
                           [&](const Goal& goal) { return run_.ended() || isWholeLevel(network_, goal, level); });
    }

    /// The level that is whole for every controller, or `highest` if that comes first.
    Level lastLevel(Level highest, const Budget& allowance = {}) const {
        Level level = 0;
        for (std::size_t goal = 0;
             goal < network_.goals.size() && level < highest && !run_.ended() && !allowance.ended(); ++goal)
            level = std::max(level, wholeLevelOf(network_, network_.goals[goal]));
        return std::min(level, highest);
    }

    /// Returns why design stops, or sets nextLevel_.
    std::optional<Stopped> playLevel(Level level, bool isHighest, Allowance allowance) {
        const bool isWholeNetwork = isWhole(level);
        const bool isLast = isHighest || isWholeNetwork;
        Negotiation negotiation(run_, level, settled_);
        negotiation.settle(allowance, !isLast && !options_.bestAccuracy);
        const bool isHopeless =
            negotiation.hasFailure() && !isWholeNetwork && !run_.ended() && negotiation.isHopeless();
        if (isHopeless)
            negotiation.settle(allowance, false);
        negotiation.record();
        run_.forgetGames();
        nextLevel_ = level + 1;
        if (const auto shortage = negotiation.shortage(); shortage && shortage != Shortage::Work)
            return overrun(*shortage, isLast);
        if (!negotiation.isSettled())
            return std::nullopt;
        if (!options_.fromScratch)
            settled_ = negotiation.isVoid() ? std::vector<double>() : negotiation.promises();
        if (!negotiation.hasFailure() && options_.until != Until::Whole)
            return Stopped::Solved;
        if (isWholeNetwork)
            return Stopped::Whole;
        if (isHopeless)
            return Stopped::Hopeless;
        return isLast ? std::optional(Stopped::Level) : std::nullopt;
    }

    std::optional<Stopped> overrun(Shortage shortage, bool isLast) {
        if (!isLast && !run_.ended()) {
            // The middle levels, with many free inputs, can be harder than the whole.
            // In a huge network even finding that level can take too long.
            const Budget allowance = Budget().withSeconds(std::max(1.0, options_.levelSeconds));
            nextLevel_ = lastLevel(options_.maxLevel.value_or(wholeLevel), allowance);
            if (!run_.ended() && !allowance.ended())
                return std::nullopt;
        }
        for (GoalId goal = 0; goal < network_.goals.size(); ++goal) {
            if (Verdict& verdict = run_.resultOf(goal).verdict; verdict != Verdict::Solved)
                verdict = Verdict::Undecided;
        }
        return stoppedBy(run_.ended().value_or(shortage));
    }

    void stop(Stopped reason) {
        for (GoalId goal = 0; goal < network_.goals.size(); ++goal)
            run_.resultOf(goal).stopped = reason;
    }

    DesignRun& run_;
    const Network& network_;
    const DesignOptions& options_;
    std::vector<double> settled_; ///< the promises of the deepest level that was settled
    Level nextLevel_ = 0;
};

} // namespace

void designWithContracts(DesignRun& run) {
    ContractDesign(run).design();
}

} // namespace nos
