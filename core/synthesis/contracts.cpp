#include "core/base/sorted.h"
#include "core/synthesis/design_run.h"

#include <algorithm>
#include <numeric>

namespace nos {
namespace {

using Allowance = DesignRun::Allowance;

/// Raises the promises at one level, round by round, to their least fixed point.
class Negotiation {
public:
    /// `before` holds the promises of a lower level, or nothing. Deeper is never worse, so these are known to be kept.
    Negotiation(DesignRun& run, Level level, const std::vector<double>& before)
        : run_(run), network_(run.network()), level_(level), before_(before), parties_(network_.goals.size()),
          promises_(parties_.size()), pending_(parties_.size()) {
        std::iota(pending_.begin(), pending_.end(), 0);
        for (GoalId goal = 0; goal < parties_.size() && !shortage_; ++goal) {
            parties_[goal].part = subNetworkOf(network_, goal, membersAt(network_, network_.goals[goal], level));
            parties_[goal].shape = run.shapeOf(parties_[goal].part);
            shortage_ = run.spend(parties_[goal].part.systems.size());
        }
    }

    const std::vector<double>& promises() const { return promises_; }
    const std::optional<Shortage>& shortage() const { return shortage_; }
    bool isSettled() const { return pending_.empty() && !shortage_; }
    bool fails(GoalId goal) const { return promises_[goal] > network_.goals[goal].accuracy + tolerance; }
    bool hasFailure() const { return hasFailure_; }

    /// With `mayLeave`, once a promise has passed its limit the rest is only settled if that is cheap.
    void settle(Allowance allowance, bool mayLeave) {
        if (shortage_ == Shortage::Work)
            shortage_.reset();
        while (!pending_.empty() && !shortage_)
            playRound(mayLeave && hasFailure_ ? Allowance::Brief : allowance);
    }

    bool isHopeless() {
        for (GoalId goal = 0; goal < parties_.size(); ++goal) {
            if (fails(goal))
                run_.request(parties_[goal].part, parties_[goal].shape,
                             {GameTask::Kind::Hope, run_.options().representation}, nullptr, Allowance::LevelTime);
        }
        bool isProved = false;
        run_.playBatch(level_, [&](GoalId /*goal*/, const PlayedPointer& played) {
            isProved = isProved || played->outcome.isHopeless;
        });
        return isProved;
    }

    /// Adds the level to the result. Only a settled level delivers controllers: they are valid only as a set.
    void record() {
        for (GoalId goal = 0; goal < parties_.size(); ++goal) {
            Party& party = parties_[goal];
            if (party.part.systems.empty())
                continue;
            LevelResult& level = party.figures;
            level.level = level_;
            level.verdict = fails(goal) ? Verdict::Unsolved : isSettled() ? Verdict::Solved : Verdict::Undecided;
            if (isSettled() || shortage_ == Shortage::Work)
                level.bestAccuracy = promises_[goal];
            if (isSettled()) {
                run_.resultOf(goal).verdict = level.verdict;
                if (party.won)
                    run_.deliver(goal, *party.won, party.part.systems, level_, promises_[goal]);
                else
                    run_.accountReuse(goal, level);
            }
            level.members = std::move(party.part.systems);
            level.members.resize(party.part.memberCount);
            run_.addLevel(goal, std::move(level));
        }
    }

private:
    struct Party {
        SubNetwork part;
        Id shape = 0;
        PlayedPointer won; ///< null if the lower level's controller stands
        LevelResult figures;
    };

    void request(GoalId goal, Allowance allowance) {
        Party& party = parties_[goal];
        terms_.leastAccuracy = promises_[goal];
        terms_.wantsFewestSteps = run_.options().fastest && network_.goals[goal].objective == Objective::Reach;
        terms_.winningAccuracy =
            before_.empty() || terms_.wantsFewestSteps ? std::nullopt : std::optional(before_[goal]);
        if (terms_.winningAccuracy == promises_[goal]) {
            party.won = nullptr;
            return;
        }
        terms_.promises.assign(1, 0);
        for (const SystemId system : std::span(party.part.systems).subspan(1)) {
            const auto other = network_.systems[system].goal;
            terms_.promises.push_back(other ? promises_[*other] : 0);
        }
        run_.request(party.part, party.shape, terms_, nullptr, allowance);
    }

    void playRound(Allowance allowance) {
        for (const GoalId goal : pending_)
            request(goal, allowance);
        std::vector<GoalId> unfinished;
        std::vector<GoalId> risen;
        run_.playBatch(level_, [&](GoalId goal, const PlayedPointer& played) {
            const GameOutcome& outcome = played->outcome;
            run_.account(*played, parties_[goal].figures);
            if (outcome.shortage) {
                shortage_ = std::min(shortage_.value_or(Shortage::Work), *outcome.shortage);
                unfinished.push_back(goal);
                return;
            }
            parties_[goal].won = outcome.machine ? played : nullptr;
            if (std::exchange(promises_[goal], *outcome.bestAccuracy) != *outcome.bestAccuracy)
                risen.push_back(goal);
            hasFailure_ = hasFailure_ || fails(goal);
        });
        pending_ = std::move(unfinished);
        for (const GoalId goal : risen) {
            const auto others = relyingOn(goal);
            pending_.insert(pending_.end(), others.begin(), others.end());
        }
        sortUnique(pending_);
    }

    /// The controllers whose games hold this one's promise.
    std::span<const GoalId> relyingOn(GoalId promiser) {
        if (firstRelying_.empty()) {
            firstRelying_.resize(parties_.size() + 2);
            forEachReliance([this](GoalId /*goal*/, GoalId other) { ++firstRelying_[other + 2]; });
            std::partial_sum(firstRelying_.begin(), firstRelying_.end(), firstRelying_.begin());
            relying_.resize(firstRelying_.back());
            forEachReliance([this](GoalId goal, GoalId other) { relying_[firstRelying_[other + 1]++] = goal; });
        }
        return std::span(relying_).subspan(firstRelying_[promiser],
                                           firstRelying_[promiser + 1] - firstRelying_[promiser]);
    }

    template <typename Visit>
    void forEachReliance(const Visit& visit) const {
        for (const Party& party : parties_) {
            for (const SystemId system : std::span(party.part.systems).subspan(1)) {
                if (const auto other = network_.systems[system].goal)
                    visit(party.part.goal, *other);
            }
        }
    }

    DesignRun& run_;
    const Network& network_;
    Level level_;
    const std::vector<double>& before_;
    std::vector<Party> parties_;
    std::vector<double> promises_;
    std::vector<GoalId> pending_;
    std::vector<std::size_t> firstRelying_;
    std::vector<GoalId> relying_;
    GameTask::Terms terms_{GameTask::Kind::Promise, run_.options().representation};
    std::optional<Shortage> shortage_;
    bool hasFailure_ = false;
};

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
            settled_ = negotiation.promises();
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
