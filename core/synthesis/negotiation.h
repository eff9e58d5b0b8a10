#pragma once

#include "core/synthesis/design_run.h"

namespace nos {

/// Raises the promises at one level, round by round, to their least fixed point.
class Negotiation {
public:
    using Allowance = DesignRun::Allowance;

    /// `before` holds the promises of a lower level, or nothing. Deeper is never worse, so these are known to be kept.
    Negotiation(DesignRun& run, Level level, const std::vector<double>& before);

    const std::vector<double>& promises() const { return promises_; }
    const std::optional<Shortage>& shortage() const { return shortage_; }
    bool isSettled() const { return pending_.empty() && !shortage_; }
    bool fails(GoalId goal) const { return promises_[goal] > network_.goals[goal].accuracy; }
    bool hasFailure() const { return hasFailure_; }
    /// Whether some plant can keep no promise at all. The level is then settled, and delivers no controller.
    bool isVoid() const { return isVoid_; }

    /// With `mayLeave`, once a promise has passed its limit the rest is only settled if that is cheap.
    void settle(Allowance allowance, bool mayLeave);

    /// Whether a controller that fails here is proved to fail at every level.
    bool isHopeless();

    /// Adds the level to the result. Only a settled level delivers controllers: they are valid only as a set.
    void record();

private:
    struct Party {
        SubNetwork part;
        Id shape = 0;
        PlayedPointer won; ///< null if the lower level's controller stands
        LevelResult figures;
    };

    void request(GoalId goal, Allowance allowance);
    void playRound(Allowance allowance);
    /// The controllers whose games hold this one's promise.
    std::span<const GoalId> relyingOn(GoalId promiser);
    template <typename Visit>
    void forEachReliance(const Visit& visit) const;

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
    bool isVoid_ = false;
};

} // namespace nos
