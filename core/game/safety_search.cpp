#include "core/game/safety_search.h"

#include <algorithm>

namespace nos {

void SafetySearch::run(std::span<const OutcomeId> starts, Need need) {
    for (const OutcomeId& start : starts) {
        const bool endsAtLoss = need == Need::All || &start == &starts.back();
        if (start != unsafeOutcome && open(start)) {
            while (!visits_.empty() && (!endsAtLoss || outcomes_[start].status != Status::Lost))
                step();
        }
        if (need == (startWins(start) ? Need::Any : Need::All))
            break;
    }
    // What rests on a visit that was cut short is not proved.
    for (const Visit& visit : std::exchange(visits_, {}))
        refute(visit.outcome, false);
}

bool SafetySearch::startWins(OutcomeId start) const {
    return start != unsafeOutcome && outcomes_.valueAt(start).status == Status::Assumed;
}

bool SafetySearch::wins(BeliefId belief) const {
    return graph_.endsPlay(belief) || beliefs_.valueAt(belief).status == Status::Assumed;
}

void SafetySearch::link(Id& list, Id item) {
    links_.add({item, list});
    list = checkedId(links_.size() - 1);
}

/// Starts to visit an outcome, unless it is under way. False if it is known to lose.
bool SafetySearch::open(OutcomeId outcome) {
    if (outcomes_.grown(outcome).status == Status::Fresh) {
        // A look at every child first spares proving the others when one loses at once.
        const auto children = graph_.split(outcome);
        const bool isPromising =
            std::all_of(children.begin(), children.end(), [this](BeliefId child) { return isViable(child); });
        outcomes_[outcome].status = isPromising ? Status::Assumed : Status::Lost;
        if (isPromising)
            visits_.push_back({outcome, 0});
    }
    return outcomes_[outcome].status == Status::Assumed;
}

bool SafetySearch::isViable(BeliefId belief) {
    BeliefRecord& record = beliefs_.grown(belief);
    if (record.status == Status::Fresh && !graph_.endsPlay(belief)) {
        const std::uint32_t count = graph_.arena().moveCount(belief);
        while (record.move < count && !graph_.arena().isSafe(belief, record.move))
            ++record.move;
        record.status = record.move < count ? Status::Viable : Status::Lost;
    }
    return record.status != Status::Lost;
}

/// Takes the first move from the present one on that is not known to lose. False if there is none.
bool SafetySearch::choose(BeliefId belief) {
    Arena& arena = graph_.arena();
    for (std::uint32_t move = beliefs_[belief].move, count = arena.moveCount(belief); move < count; ++move) {
        const OutcomeId outcome = arena.play(belief, move);
        if (outcome == unsafeOutcome || !open(outcome))
            continue;
        beliefs_[belief] = {Status::Assumed, move, outcome, beliefs_[belief].waiting};
        link(outcomes_[outcome].waiting, belief);
        return true;
    }
    return false;
}

void SafetySearch::step() {
    graph_.budget().spend();
    const Visit visit = visits_.back();
    const auto children = graph_.childrenOf(visit.outcome);
    if (outcomes_[visit.outcome].status == Status::Lost || visit.child == children.size()) {
        visits_.pop_back();
        return;
    }
    ++visits_.back().child;
    const BeliefId child = children[visit.child];
    if (graph_.endsPlay(child))
        return;
    if (beliefs_[child].status == Status::Viable && !choose(child))
        beliefs_[child].status = Status::Lost;
    if (beliefs_[child].status == Status::Lost)
        refute(visit.outcome, true);
    else
        link(beliefs_[child].waiting, visit.outcome);
}

void SafetySearch::refute(OutcomeId outcome, bool triesOtherMoves) {
    refuted_.push_back(outcome);
    while (!refuted_.empty()) {
        const OutcomeId lost = refuted_.back();
        refuted_.pop_back();
        if (std::exchange(outcomes_[lost].status, Status::Lost) == Status::Lost)
            continue;
        for (Id at = outcomes_[lost].waiting; at != 0; at = links_[at].next) {
            graph_.budget().spend();
            const BeliefId belief = links_[at].item;
            ++beliefs_[belief].move;
            if (!triesOtherMoves || !choose(belief))
                lose(belief);
        }
    }
}

void SafetySearch::lose(BeliefId belief) {
    beliefs_[belief].status = Status::Lost;
    for (Id at = beliefs_[belief].waiting; at != 0; at = links_[at].next)
        refuted_.push_back(links_[at].item);
}

} // namespace nos
