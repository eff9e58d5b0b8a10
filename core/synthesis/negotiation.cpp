#include "core/synthesis/negotiation.h"

#include "core/base/sorted.h"

#include <algorithm>
#include <numeric>

namespace nos {

Negotiation::Negotiation(DesignRun& run, Level level, const std::vector<double>& before)
    : run_(run), network_(run.network()), level_(level), before_(before), parties_(network_.goals.size()),
      promises_(parties_.size()), pending_(parties_.size()) {
    std::iota(pending_.begin(), pending_.end(), 0);
    for (GoalId goal = 0; goal < parties_.size() && !shortage_; ++goal) {
        parties_[goal].part = subNetworkOf(network_, goal, membersAt(network_, network_.goals[goal], level));
        parties_[goal].shape = run.shapeOf(parties_[goal].part);
        shortage_ = run.spend(parties_[goal].part.systems.size());
    }
}

template <typename Visit>
void Negotiation::forEachReliance(const Visit& visit) const {
    for (const Party& party : parties_) {
        for (const SystemId system : party.part.systems) {
            if (const auto other = network_.systems[system].goal; other && other != party.part.goal)
                visit(party.part.goal, *other);
        }
    }
}

void Negotiation::settle(Allowance allowance, bool mayLeave) {
    if (shortage_ == Shortage::Work)
        shortage_.reset();
    while (!pending_.empty() && !shortage_)
        playRound(mayLeave && hasFailure_ ? Allowance::Brief : allowance);
}

bool Negotiation::isHopeless() {
    for (GoalId goal = 0; goal < parties_.size(); ++goal) {
        if (fails(goal))
            run_.request(parties_[goal].part, parties_[goal].shape,
                         {GameTask::Kind::Hope, run_.options().representation}, nullptr, Allowance::LevelTime);
    }
    bool isProved = false;
    run_.playBatch(level_, [&](GoalId goal, const PlayedPointer& played) {
        parties_[goal].figures.seconds += played->outcome.seconds;
        isProved = isProved || played->outcome.isHopeless;
    });
    return isProved;
}

void Negotiation::record() {
    for (GoalId goal = 0; goal < parties_.size(); ++goal) {
        Party& party = parties_[goal];
        if (party.part.systems.empty())
            continue;
        LevelResult& level = party.figures;
        level.level = level_;
        level.verdict = fails(goal) || isVoid_ ? Verdict::Unsolved : isSettled() ? Verdict::Solved : Verdict::Undecided;
        if (!isVoid_ && (isSettled() || shortage_ == Shortage::Work))
            level.bestAccuracy = promises_[goal];
        if (isVoid_) {
            run_.resultOf(goal).verdict = level.verdict;
            run_.resultOf(goal).controller.reset();
        } else if (isSettled()) {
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

void Negotiation::request(GoalId goal, Allowance allowance) {
    Party& party = parties_[goal];
    terms_.leastAccuracy = promises_[goal];
    terms_.wantsFewestSteps = run_.options().fastest && network_.goals[goal].objective == Objective::Reach;
    terms_.winningAccuracy = before_.empty() || terms_.wantsFewestSteps ? std::nullopt : std::optional(before_[goal]);
    if (terms_.winningAccuracy == promises_[goal]) {
        party.won = nullptr;
        return;
    }
    terms_.promises.clear();
    for (const SystemId system : party.part.systems) {
        const auto other = network_.systems[system].goal;
        terms_.promises.push_back(other && other != goal ? promises_[*other] : 0);
    }
    run_.request(party.part, party.shape, terms_, nullptr, allowance);
}

void Negotiation::playRound(Allowance allowance) {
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
        const double promise = outcome.bestAccuracy.value_or(std::numeric_limits<double>::infinity());
        isVoid_ = isVoid_ || !outcome.bestAccuracy;
        if (std::exchange(promises_[goal], promise) != promise)
            risen.push_back(goal);
        hasFailure_ = hasFailure_ || fails(goal);
    });
    pending_ = std::move(unfinished);
    for (const GoalId goal : risen) {
        const auto others = relyingOn(goal);
        pending_.insert(pending_.end(), others.begin(), others.end());
    }
    sortUnique(pending_);
    if (isVoid_) {
        pending_.clear();
        shortage_.reset();
    }
}

std::span<const GoalId> Negotiation::relyingOn(GoalId promiser) {
    if (firstRelying_.empty()) {
        firstRelying_.resize(parties_.size() + 2);
        forEachReliance([this](GoalId /*goal*/, GoalId other) { ++firstRelying_[other + 2]; });
        std::partial_sum(firstRelying_.begin(), firstRelying_.end(), firstRelying_.begin());
        relying_.resize(firstRelying_.back());
        forEachReliance([this](GoalId goal, GoalId other) { relying_[firstRelying_[other + 1]++] = goal; });
    }
    return std::span(relying_).subspan(firstRelying_[promiser], firstRelying_[promiser + 1] - firstRelying_[promiser]);
}

} // namespace nos
