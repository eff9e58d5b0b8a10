#include "core/verification/part_moves.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace nos {

PartMoves::PartMoves(const LoopScope& scope, Budget& budget)
    : scope_(scope), budget_(budget), memos_(scope.parts.size()) {
    for (const LoopScope::Part& part : scope.parts)
        trackerOf_.push_back(part.goal ? &trackers_.of(*part.goal->spec, part.controller->accuracy) : nullptr);
}

std::uint32_t PartMoves::listOf(std::size_t part, std::uint32_t track, std::span<const StateId> states) {
    const bool isPromised = part >= scope_.checkedCount;
    std::uint32_t list = none;
    for (std::size_t at = states.size(); at-- > 0;) {
        budget_.spend();
        std::uint32_t next = track == none ? none : trackerOf_[part]->advance(track, states[at]);
        if (isPromised && next == Tracker::offTrack)
            continue;
        if (isPromised && next != none && scope_.parts[part].goal->objective == Objective::Reach &&
            trackerOf_[part]->isComplete(next))
            next = none;
        list = options_.add(std::array{states[at], next, list}.data());
    }
    return list;
}

std::uint32_t PartMoves::initial(std::size_t part) {
    return listOf(part, trackerOf_[part] ? Tracker::start : none, scope_.parts[part].initial);
}

std::vector<StateId> PartMoves::statesOf(std::size_t part, std::uint32_t state) const {
    if (!scope_.parts[part].isBlurred)
        return {state};
    std::vector<StateId> states;
    for (std::uint32_t list = state; list != none; list = first(list).rest)
        states.push_back(first(list).state);
    return states;
}

const std::vector<ValueIndex>& PartMoves::valuesOfBlurred(const Situation& situation, std::uint32_t input) {
    const LoopScope::Feed& feed = scope_.parts[situation.part].feeds[input];
    std::vector<ValueIndex>& values = blurredValues_[{situation.part, input, situation.states[feed.part]}];
    if (values.empty()) {
        for (const StateId state : statesOf(feed.part, situation.states[feed.part]))
            values.push_back(feed.values[scope_.parts[feed.part].type->outputValue(state, feed.index)]);
        budget_.spend(32 + values.size());
        sortUnique(values);
    }
    return values;
}

void PartMoves::readInputs(const Situation& situation) {
    using Kind = LoopScope::Feed::Kind;
    const LoopScope::Part& part = scope_.parts[situation.part];
    inputs_.assign(part.feeds.size(), anyValue);
    open_.clear();
    for (std::uint32_t input = 0; input < part.feeds.size(); ++input) {
        const LoopScope::Feed& feed = part.feeds[input];
        if (feed.kind == Kind::Part && scope_.parts[feed.part].isBlurred) {
            // Until the values are gone through, the list stands for them.
            inputs_[input] = situation.states[feed.part];
            const std::vector<ValueIndex>& values = valuesOfBlurred(situation, input);
            open_.push_back({input, static_cast<std::uint32_t>(values.size()), values.data()});
        } else if (feed.kind == Kind::Part)
            inputs_[input] =
                feed.values[scope_.parts[feed.part].type->outputValue(situation.states[feed.part], feed.index)];
        else if (feed.kind == Kind::Control && situation.driver)
            inputs_[input] = situation.driver->controls[feed.index];
        else if (feed.kind == Kind::Outside)
            open_.push_back({input, static_cast<std::uint32_t>(feed.values.size()), feed.values.data()});
        else
            open_.push_back({input, part.type->inputs()[input].values.size(), nullptr});
    }
}

template <class Visit>
void PartMoves::forOpenInputs(std::size_t part, StateId state, Visit visit) {
    std::vector<std::uint32_t> digits(open_.size());
    do {
        for (std::size_t at = 0; at < open_.size(); ++at)
            inputs_[open_[at].input] = open_[at].values ? open_[at].values[digits[at]] : digits[at];
        scope_.parts[part].type->successors(state, inputs_, successors_);
        budget_.spend(successors_.size());
    } while (!visit() && nextCombination(digits, [&](std::size_t at) { return open_[at].count; }));
}

std::uint32_t PartMoves::nextOfOpen(const Situation& situation) {
    // Paid for in advance, so that a rule with 80 open inputs is given up at once.
    const std::vector<StateId> own = statesOf(situation.part, situation.states[situation.part]);
    std::uint64_t combinations = 4 * own.size();
    for (const OpenFeed& feed : open_)
        combinations = cappedProduct(combinations, feed.count);
    budget_.spend(combinations);
    std::vector<StateId> all;
    std::size_t distinct = 0;
    const auto gather = [&] {
        all.insert(all.end(), successors_.begin(), successors_.end());
        if (all.size() > 2 * distinct + 4096) {
            sortUnique(all);
            distinct = all.size();
        }
        return false;
    };
    for (const StateId state : own)
        forOpenInputs(situation.part, state, gather);
    sortUnique(all);
    return listOf(situation.part, situation.track, all);
}

std::uint32_t PartMoves::nextOfJump(const Situation& situation) {
    const std::uint32_t count = scope_.parts[situation.part].type->stateCount();
    budget_.spend(std::uint64_t{count} * 8);
    std::vector<StateId> all(count);
    std::iota(all.begin(), all.end(), 0);
    return listOf(situation.part, situation.track, all);
}

std::uint32_t PartMoves::next(const Situation& situation) {
    const bool jumps = situation.part >= scope_.memberCount;
    readInputs(situation);
    if (!jumps && open_.empty() && !scope_.parts[situation.part].isBlurred) {
        scope_.parts[situation.part].type->successors(situation.states[situation.part], inputs_, successors_);
        return listOf(situation.part, situation.track, successors_);
    }
    inputs_.insert(inputs_.end(), {jumps ? 0 : situation.states[situation.part], situation.track});
    std::optional<Memo>& memo = memos_[situation.part];
    if (!memo)
        memo = {RowTable(inputs_.size()), {}};
    const std::uint32_t key = memo->keys.add(inputs_.data());
    inputs_.resize(inputs_.size() - 2);
    if (key == memo->lists.size())
        memo->lists.push_back(jumps ? nextOfJump(situation) : nextOfOpen(situation));
    return memo->lists[key];
}

void PartMoves::explain(const Situation& situation, StateId target, std::vector<Choice>& choices) {
    readInputs(situation);
    if (open_.empty())
        return;
    forOpenInputs(situation.part, situation.states[situation.part],
                  [&] { return std::ranges::binary_search(successors_, target); });
    for (const OpenFeed& feed : open_)
        choices.push_back({Choice::Kind::Input, scope_.parts[situation.part].system, feed.input, inputs_[feed.input]});
}

} // namespace nos
