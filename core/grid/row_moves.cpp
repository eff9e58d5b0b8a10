#include "core/grid/row_moves.h"

#include "core/base/sorted.h"

namespace nos {

RowMover::RowMover(const Game& game, const GridLayout& layout, Budget& budget)
    : game_(game), layout_(layout), lineActor_(game.actors[layout.line.actor]), effort_(budget),
      line_(lineActor_, layout, budget), others_(layout.surroundings.seenCount), controls_(game.controlSizes.size()) {
    for (std::uint32_t actor = 0; actor < others_.size(); ++actor) {
        if (actor == layout.line.actor)
            continue;
        others_[actor].emplace(game.actors[actor], effort_);
        for (const Feed& feed : game.actors[actor].feeds)
            feedsOthers_ = feedsOthers_ || (feed.kind == Feed::Kind::Actor && feed.source == layout.line.actor);
    }
    for (std::uint32_t input = 0; input < lineActor_.feeds.size(); ++input) {
        line_.spans[input] = lineActor_.feeds[input].span.value_or(0);
        if (lineActor_.feeds[input].isOpen())
            openInputs_.push_back(input);
    }
}

template <typename SetValue, typename SetSpan>
void RowMover::bindInputs(std::uint32_t actor, const SetValue& setValue, const SetSpan& setSpan) const {
    const std::vector<Feed>& feeds = game_.actors[actor].feeds;
    for (std::uint32_t input = 0; input < feeds.size(); ++input) {
        const Feed& feed = feeds[input];
        if (feed.kind == Feed::Kind::Control)
            setValue(input, feed.valueAt(controls_[feed.source]));
        else if (feed.kind == Feed::Kind::Actor && feed.source >= states_.size() && feed.span)
            setSpan(input, layout_.beliefAt(row_).inputs[actor][input].span);
        else if (feed.kind == Feed::Kind::Actor && feed.source >= states_.size())
            setValue(input, layout_.beliefAt(row_).inputs[actor][input].value);
        else if (feed.kind == Feed::Kind::Actor && feed.span)
            setSpan(input, spanOf(*game_.actors[feed.source].type, states_[feed.source], feed.output, feed.moment));
        else if (feed.kind == Feed::Kind::Actor)
            setValue(input,
                     feed.values[game_.actors[feed.source].type->outputValue(states_[feed.source], feed.output)]);
    }
}

void RowMover::moveOthers(std::uint32_t place, std::vector<StateSetId>& sets) {
    const StateId first = states_[layout_.line.actor];
    states_[layout_.line.actor] += place * layout_.line.stateStride;
    sets.assign(others_.size(), 0);
    for (std::uint32_t actor = 0; actor < others_.size(); ++actor) {
        if (!others_[actor])
            continue;
        ActorMoves& moves = *others_[actor];
        moves.setState(states_[actor]);
        bindInputs(
            actor, [&](std::uint32_t input, ValueIndex value) { moves.setInput(input, value); },
            [&](std::uint32_t input, Interval span) { moves.setSpan(input, span); });
        sets[actor] = moves.next();
        effort_.budget().spend(8);
    }
    states_[layout_.line.actor] = first;
}

bool RowMover::findOtherRows() {
    const Id outcome = layout_.beliefAt(row_).next;
    if (outcome == noId)
        return false;
    otherRows_.assign(1, 0 - row_);
    extendStates(otherRows_, layout_.surroundings.outcomes[outcome], layout_.rowsOfBelief);
    for (std::uint32_t actor = 0; actor < others_.size(); ++actor) {
        if (!others_[actor])
            continue;
        if (others_[actor]->mayLeave(sets_[actor]))
            return false;
        indices_.clear();
        for (const StateId state : others_[actor]->statesOf(sets_[actor]))
            indices_.push_back(layout_.partOf(actor, state).row);
        effort_.budget().spend(otherRows_.size() * indices_.size());
        extendStates(otherRows_, indices_, 1);
    }
    return true;
}

void RowMover::addMoves(std::uint32_t row, std::uint32_t control, MoveBlock& block) {
    block_ = &block;
    if (std::exchange(row_, row) != row || states_.empty()) {
        layout_.statesAt(row, states_);
        for (const GridLayout::Dimension& dimension : layout_.across) {
            if (dimension.actor == layout_.line.actor)
                line_.values[dimension.variable] = GridLayout::valueIn(row, dimension);
        }
    }
    for (std::size_t digit = controls_.size(); digit-- > 0; control /= game_.controlSizes[digit])
        controls_[digit] = control % game_.controlSizes[digit];
    const std::size_t variableCount = lineActor_.type->variables().size();
    bindInputs(
        layout_.line.actor, [&](std::uint32_t input, ValueIndex value) { line_.values[variableCount + input] = value; },
        [&](std::uint32_t input, Interval span) { line_.spans[input] = span; });

    for (std::uint32_t begin = 0, end = 0; begin < layout_.length; begin = end) {
        moveOthers(begin, sets_);
        for (end = feedsOthers_ ? begin + 1 : layout_.length; end < layout_.length; ++end) {
            moveOthers(end, nextSets_);
            if (nextSets_ != sets_)
                break;
        }
        if (!findOtherRows()) {
            addSegment({begin, end, 0, 0, noId});
            continue;
        }
        digits_.assign(openInputs_.size(), 0);
        do {
            for (std::size_t at = 0; at < digits_.size(); ++at)
                line_.values[variableCount + openInputs_[at]] = lineActor_.feeds[openInputs_[at]].valueAt(digits_[at]);
            addLineMoves(begin, end);
        } while (nextCombination(digits_, [this](std::size_t at) { return lineActor_.feeds[openInputs_[at]].count; }));
    }
    block.firstSegment.push_back(checkedId(block.segments.size()));
}

void RowMover::addLineMoves(std::uint32_t begin, std::uint32_t end) {
    const std::size_t width = lineActor_.type->variables().size();
    while (begin < end) {
        const LineMover::Stretch& stretch = line_.find(begin, end);
        if (stretch.mayLeave)
            addSegment({begin, stretch.end, 0, 0, noId});
        for (std::size_t first = 0; !stretch.mayLeave && first < stretch.runs.size(); first += width)
            addBox(begin, stretch.end, std::span(stretch.runs).subspan(first, width));
        begin = stretch.end;
    }
}

void RowMover::addBox(std::uint32_t begin, std::uint32_t end, std::span<const CellRun> box) {
    const Id rows = listRows(box);
    const auto length = static_cast<std::int32_t>(layout_.length);
    const std::int32_t span = box[layout_.line.variable].last - box[layout_.line.variable].first;
    // Only a run that wraps lies past the line's ends.
    std::int32_t first = (box[layout_.line.variable].first % length + length) % length;
    while (begin < end) {
        const auto place = static_cast<std::int32_t>(begin);
        const std::uint32_t count =
            std::min(end - begin, static_cast<std::uint32_t>(std::max(length - first - span, 1)));
        addSegment({begin, begin + count, first - place, std::min(first + span, length - 1) - place, rows});
        if (first + span >= length)
            addSegment({begin, begin + 1, -place, first + span - length - place, rows});
        begin += count;
        first = (first + static_cast<std::int32_t>(count)) % length;
    }
}

Id RowMover::listRows(std::span<const CellRun> box) {
    rows_ = otherRows_;
    for (const GridLayout::Dimension& dimension : layout_.across) {
        if (dimension.actor != layout_.line.actor)
            continue;
        indicesOf(box[dimension.variable], *dimension.domain, indices_);
        effort_.budget().spend(rows_.size() * indices_.size());
        extendStates(rows_, indices_, dimension.rowStride);
    }
    if (const auto known = listPlaces_.find(rows_); known != listPlaces_.end())
        return known->second;
    std::vector<std::uint32_t>& lists = block_->rowLists;
    const Id place = checkedId(lists.size());
    lists.push_back(static_cast<std::uint32_t>(rows_.size()));
    lists.insert(lists.end(), rows_.begin(), rows_.end());
    return listPlaces_[rows_] = place;
}

/// It is joined to one of the last few that it touches and moves as.
void RowMover::addSegment(MoveSegment segment) {
    constexpr std::size_t lookBack = 4;
    std::vector<MoveSegment>& segments = block_->segments;
    for (MoveSegment& known :
         std::span(segments).last(std::min(lookBack, segments.size() - block_->firstSegment.back()))) {
        if (known.rows == segment.rows && known.low == segment.low && known.high == segment.high &&
            known.begin <= segment.begin && segment.begin <= known.end) {
            known.end = std::max(known.end, segment.end);
            return;
        }
    }
    segments.push_back(segment);
}

void RowMover::finishRow(std::uint32_t row, std::uint32_t controlCount, MoveBlock& block) {
    MoveBlock::Reach reach{checkedId(block.reachedRows.size())};
    indices_.clear();
    for (const MoveSegment& segment :
         std::span(block.segments).subspan(*(block.firstSegment.end() - 1 - controlCount))) {
        if (segment.rows == noId)
            continue;
        reach.low = std::min(reach.low, segment.low);
        reach.high = std::max(reach.high, segment.high);
        if (indices_.empty() || indices_.back() != segment.rows)
            indices_.push_back(segment.rows);
    }
    sortUnique(indices_);
    rows_.clear();
    for (const Id list : indices_)
        std::ranges::transform(block.rowsOf({.rows = list}), std::back_inserter(rows_),
                               [row](std::uint32_t offset) { return row + offset; });
    sortUnique(rows_);
    reach.rowCount = static_cast<std::uint32_t>(rows_.size());
    block.reachedRows.insert(block.reachedRows.end(), rows_.begin(), rows_.end());
    block.reaches.push_back(reach);
}

} // namespace nos
