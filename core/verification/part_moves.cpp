#include "core/verification/part_moves.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"
#include "core/real/abstraction.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace nos {

PartMoves::PartMoves(const LoopScope& scope, Budget& budget)
    : scope_(scope), budget_(budget), moverOf_(scope.parts.size()), reals_(scope, budget), memos_(scope.parts.size()) {
    std::vector<bool> isInPlant(scope.parts.size());
    for (const LoopScope::Plant& plant : scope.plants) {
        trackerOf_.push_back(&trackers_.of(*plant.goal->spec, plant.controller->accuracy));
        Mover& mover = movers_.emplace_back(Mover{plant.isBlurred ? std::vector<std::uint32_t>() : plant.parts});
        if (mover.parts.size() > 1) {
            mover.states.emplace(plant.parts.size());
            mover.products = {RowTable(plant.parts.size() + 1), {}};
        }
        for (const std::uint32_t part : mover.parts)
            isInPlant[part] = true;
    }
    for (std::uint32_t part = 0; part < scope.parts.size(); ++part) {
        if (!isInPlant[part])
            movers_.push_back({{part}});
    }
    for (std::uint32_t mover = 0; mover < movers_.size(); ++mover) {
        for (const std::uint32_t part : movers_[mover].parts)
            moverOf_[part] = mover;
    }
}

std::optional<std::uint32_t> PartMoves::trackAfter(std::size_t mover, std::uint32_t track, PlantState state) {
    budget_.spend(state.size());
    const bool isPromised = mover >= scope_.checkedCount && track != none;
    if (std::ranges::count(state, outsideState) > 0)
        return isPromised ? std::nullopt : std::optional(Tracker::offTrack);
    const std::uint32_t next = track == none ? none : trackerOf_[mover]->advance(track, state);
    if (isPromised && next == Tracker::offTrack)
        return std::nullopt;
    return isPromised && scope_.plants[mover].goal->objective == Objective::Reach && trackerOf_[mover]->isComplete(next)
               ? none
               : next;
}

std::uint32_t PartMoves::withOption(std::uint32_t list, std::size_t mover, std::uint32_t track, PlantState state) {
    const std::optional<std::uint32_t> next = trackAfter(mover, track, state);
    if (!next)
        return list;
    const std::uint32_t placed = std::ranges::count(state, outsideState) > 0 ? outsideState
                                 : state.size() == 1                         ? state[0]
                                                                             : movers_[mover].states->add(state.data());
    return options_.add(std::array{placed, *next, list}.data());
}

std::uint32_t PartMoves::lumpsOf(std::size_t mover, std::uint32_t track, std::span<const StateId> states) {
    std::map<std::uint32_t, std::vector<StateId>> lumps;
    for (const StateId state : states) {
        if (const auto next = trackAfter(mover, track, {&state, 1}))
            lumps[*next].push_back(state);
    }
    std::uint32_t list = none;
    for (auto& [next, lump] : lumps)
        list = options_.add(
            std::array{next == Tracker::offTrack ? outsideState : reals_.numberOf(std::move(lump)), next, list}.data());
    return list;
}

std::uint32_t PartMoves::listOf(std::size_t mover, std::uint32_t track, std::span<const StateId> states) {
    if (const std::vector<std::uint32_t>& parts = movers_[mover].parts;
        parts.size() == 1 && scope_.parts[parts[0]].isLumped)
        return lumpsOf(mover, track, states);
    std::uint32_t list = none;
    for (std::size_t at = states.size(); at-- > 0;)
        list = withOption(list, mover, track, states.subspan(at, 1));
    return list;
}

std::uint32_t PartMoves::productOf(std::size_t mover, std::uint32_t track,
                                   const std::vector<std::vector<StateId>>& states) {
    // Paid for in advance, so that a product that cannot fit is given up at once.
    std::uint64_t work = 8 + states.size();
    for (const std::vector<StateId>& own : states)
        work = cappedProduct(work, own.size());
    budget_.spend(work);
    std::uint32_t list = none;
    if (work == 0)
        return list;
    std::vector<std::uint32_t> digits(states.size());
    std::vector<StateId> state(states.size());
    do {
        for (std::size_t at = 0; at < state.size(); ++at)
            state[at] = states[at][digits[at]];
        list = withOption(list, mover, track, state);
    } while (nextCombination(digits, [&](std::size_t at) { return states[at].size(); }));
    return list;
}

std::uint32_t PartMoves::initial(std::size_t mover) {
    const std::vector<std::uint32_t>& parts = movers_[mover].parts;
    const bool isPlant = mover < scope_.plants.size();
    if (parts.empty())
        return options_.add(std::array{0U, Tracker::start, none}.data());
    if (isPlant && !scope_.plants[mover].claimed.empty()) {
        const LoopScope::Plant& plant = scope_.plants[mover];
        std::uint32_t list = none;
        for (std::size_t at = plant.claimed.size(); at-- > 0;)
            list = withOption(list, mover, Tracker::start, plant.starts.stateOf(plant.claimed[at]));
        return list;
    }
    if (parts.size() == 1)
        return listOf(mover, isPlant ? Tracker::start : none, scope_.parts[parts[0]].initial);
    std::vector<std::vector<StateId>> states;
    states.reserve(parts.size());
    for (const std::uint32_t part : parts)
        states.emplace_back(scope_.parts[part].initial.begin(), scope_.parts[part].initial.end());
    return productOf(mover, Tracker::start, states);
}

std::vector<StateId> PartMoves::statesIn(std::uint32_t list) const {
    std::vector<StateId> states;
    for (; list != none; list = first(list).rest)
        states.push_back(first(list).state);
    return states;
}

const std::vector<ValueIndex>& PartMoves::valuesOfBlurred(const Situation& situation, std::size_t part,
                                                          std::uint32_t input) {
    const LoopScope::Feed& feed = scope_.parts[part].feeds[input];
    std::vector<ValueIndex>& values = blurredValues_[{part, input, situation.states[feed.part]}];
    if (values.empty()) {
        for (const StateId state : statesIn(situation.states[feed.part]))
            values.push_back(feed.values[scope_.parts[feed.part].type->outputValue(state, feed.index)]);
        budget_.spend(32 + values.size());
        sortUnique(values);
    }
    return values;
}

Interval PartMoves::spanOf(const Situation& situation, std::size_t part, std::uint32_t input) {
    const LoopScope::Feed& feed = scope_.parts[part].feeds[input];
    if (feed.kind != LoopScope::Feed::Kind::Part)
        return *feed.span;
    const Moment moment = momentOf(*scope_.parts[part].type, input);
    // Once the promise of a system outside has lapsed, nothing says that its own inputs stay in their ranges.
    if (feed.part >= scope_.memberCount && situation.tracks[moverOf_[feed.part]] == none &&
        moment == Moment::ThroughStep)
        return *feed.span;
    return reals_.spanOf(feed.part, situation.states[feed.part], feed.index, moment);
}

void PartMoves::findSuccessors(std::size_t part, StateId state) {
    const SystemType& type = *scope_.parts[part].type;
    if (type.abstraction() == nullptr)
        return type.successors(state, inputs_, successors_);
    spans_.resize(inputs_.size());
    reals_.successors(part, state, inputs_, spans_, successors_);
}

void PartMoves::readInputs(const Situation& situation, std::size_t index) {
    using Kind = LoopScope::Feed::Kind;
    const LoopScope::Part& part = scope_.parts[index];
    inputs_.assign(part.feeds.size(), anyValue);
    open_.clear();
    for (std::uint32_t input = 0; input < part.feeds.size(); ++input) {
        const LoopScope::Feed& feed = part.feeds[input];
        if (feed.span) {
            spans_.resize(part.feeds.size());
            spans_[input] = spanOf(situation, index, input);
            inputs_[input] = reals_.numberOf(spans_[input]);
        } else if (feed.kind == Kind::Part && scope_.parts[feed.part].isBlurred) {
            // Until the values are gone through, the list stands for them.
            inputs_[input] = situation.states[feed.part];
            const std::vector<ValueIndex>& values = valuesOfBlurred(situation, index, input);
            open_.push_back({input, static_cast<std::uint32_t>(values.size()), values.data()});
        } else if (feed.kind == Kind::Part)
            inputs_[input] =
                feed.values[scope_.parts[feed.part].type->outputValue(situation.states[feed.part], feed.index)];
        else if (feed.kind == Kind::Control && situation.drivers[feed.part])
            inputs_[input] = situation.drivers[feed.part]->controls[feed.index];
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
        findSuccessors(part, state);
        budget_.spend(successors_.size());
    } while (!visit() && nextCombination(digits, [&](std::size_t at) { return open_[at].count; }));
}

std::vector<StateId> PartMoves::statesOverOpenInputs(const Situation& situation, std::size_t part) {
    // Paid for in advance, so that a rule with 80 open inputs is given up at once.
    const std::vector<StateId> own =
        scope_.parts[part].isBlurred ? statesIn(situation.states[part]) : std::vector{situation.states[part]};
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
        forOpenInputs(part, state, gather);
    sortUnique(all);
    return all;
}

std::vector<StateId> PartMoves::allStatesOf(std::size_t part) {
    const std::uint32_t count = scope_.parts[part].type->stateCount();
    budget_.spend(std::uint64_t{count} * 8);
    std::vector<StateId> all(count);
    std::iota(all.begin(), all.end(), 0);
    if (const Abstraction* real = scope_.parts[part].type->abstraction();
        real != nullptr && !real->isConfined() && !scope_.parts[part].staysInRange)
        all.push_back(outsideState);
    return all;
}

std::uint32_t PartMoves::nextOfPart(const Situation& situation, std::size_t part, std::size_t mover,
                                    std::uint32_t track) {
    const bool jumps = part >= scope_.memberCount;
    readInputs(situation, part);
    if (!jumps && open_.empty() && !scope_.parts[part].isBlurred) {
        findSuccessors(part, situation.states[part]);
        return listOf(mover, track, successors_);
    }
    inputs_.insert(inputs_.end(), {jumps ? 0 : situation.states[part], track});
    std::optional<Memo>& memo = memos_[part];
    if (!memo)
        memo = {RowTable(inputs_.size()), {}};
    const std::uint32_t key = memo->keys.add(inputs_.data());
    inputs_.resize(inputs_.size() - 2);
    if (key == memo->lists.size())
        memo->lists.push_back(listOf(mover, track, jumps ? allStatesOf(part) : statesOverOpenInputs(situation, part)));
    return memo->lists[key];
}

std::uint32_t PartMoves::next(const Situation& situation, std::size_t mover, std::uint32_t track) {
    const std::vector<std::uint32_t>& parts = movers_[mover].parts;
    if (parts.empty())
        return options_.add(std::array{0U, track, none}.data());
    if (parts.size() == 1)
        return nextOfPart(situation, parts[0], mover, track);
    std::vector<std::uint32_t> lists{track};
    for (const std::uint32_t part : parts)
        lists.push_back(nextOfPart(situation, part, mover, none));
    Memo& memo = *movers_[mover].products;
    const std::uint32_t key = memo.keys.add(lists.data());
    if (key == memo.lists.size()) {
        std::vector<std::vector<StateId>> states;
        for (const std::uint32_t list : std::span(lists).subspan(1))
            states.push_back(statesIn(list));
        memo.lists.push_back(productOf(mover, track, states));
    }
    return memo.lists[key];
}

std::uint32_t PartMoves::trackOfBlurred(std::size_t plant, std::uint32_t before, std::span<const StateId> states) {
    if (before == none)
        return none;
    std::vector<std::vector<StateId>> box;
    for (const std::uint32_t part : scope_.plants[plant].parts)
        box.push_back(scope_.parts[part].isBlurred ? statesIn(states[part]) : std::vector{states[part]});
    return trackerOf_[plant]->advanceAll(before, box, budget_);
}

void PartMoves::explain(const Situation& situation, std::size_t part, StateId target, std::vector<Choice>& choices) {
    readInputs(situation, part);
    if (open_.empty())
        return;
    forOpenInputs(part, situation.states[part], [&] { return std::ranges::binary_search(successors_, target); });
    for (const OpenFeed& feed : open_)
        choices.push_back({Choice::Kind::Input, scope_.parts[part].system, feed.input, inputs_[feed.input]});
}

} // namespace nos
