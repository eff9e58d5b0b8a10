#pragma once

#include "core/explain/remedies.h"
#include "core/synthesis/design.h"

namespace nos {

/// A changed network to design, and the number there of the controller that is being helped.
struct Trial {
    Network network;
    GoalId own = 0;

    Goal& goal() { return network.goals[own]; }
};

/// What all kinds of remedy share: it designs changed copies, and keeps the changes that solve the controller.
class RemedyTrials {
public:
    RemedyTrials(const Model& searched, std::shared_ptr<const Network> compiled, const Result& designed, GoalId helped,
                 Budget budget, std::function<void(const Remedy&)> onFound);

    const Model& model;
    const std::shared_ptr<const Network> network;
    const Result& result;
    const GoalId id;
    const Goal& goal;
    const Level level; ///< the deepest that was decided

    /// The network as it is. Without contracts it has no other controller: their inputs stay free either way.
    Trial unchanged() const { return trialOf(*network, id); }
    /// For one step of the search, which may not take all the time that is left.
    Budget share() const;
    bool hasEnded();
    /// Something was left untried.
    void skip() {
        remedies_.isComplete = false;
        ++skipCount_;
    }
    std::size_t skipCount() const { return skipCount_; }
    void diagnose(std::string diagnosis) { remedies_.diagnosis = std::move(diagnosis); }

    Result design(const Trial& trial, DesignOptions options);
    /// The first level at which the controller is solved, if it is in the end, its goal still asks something, and no
    /// other controller has suffered.
    std::optional<Level> solvingLevel(const Trial& trial, std::optional<Level> maxLevel);
    /// The same for a change to the model, up to one level deeper. None also if it leaves the model invalid.
    std::optional<Level> solvingLevel(const std::function<void(Model&)>& change);

    /// These return whether it is a remedy.
    bool offer(Remedy remedy, std::optional<Level> solvedAt);
    bool tryAndOffer(const Remedy& remedy) { return offer(remedy, solvingLevel(remedy.apply)); }

    const Remedies& remedies() const { return remedies_; }

private:
    static Trial trialOf(const Network& whole, GoalId own);
    bool harmsOthers(const Trial& trial, const Result& outcome) const;

    Budget budget_;
    std::function<void(const Remedy&)> onFound_;
    DesignCache cache_;
    Remedies remedies_;
    std::size_t skipCount_ = 0;
};

/// The kinds that have files of their own. They may throw OutOfBudget.
void tryLooserAccuracy(RemedyTrials& trials);
void tryOtherInitialStates(RemedyTrials& trials);
/// Narrowing the inputs that are to blame, and driving one more.
void tryOtherInputs(RemedyTrials& trials);
/// For a real network. The first also makes the diagnosis.
void tryFinerCells(RemedyTrials& trials);
void tryOtherPeriods(RemedyTrials& trials);
void tryOtherTrueStarts(RemedyTrials& trials);

} // namespace nos
