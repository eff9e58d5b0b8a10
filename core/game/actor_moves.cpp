#include "core/game/actor_moves.h"

#include "core/base/sorted.h"
#include "core/network/type_definition.h"
#include "core/real/abstraction.h"

#include <numeric>

namespace nos {
namespace {

/// In a larger type most states and inputs are met once, and computing again is cheaper than a table of answers.
constexpr std::uint64_t mostRememberedKeys = 1U << 16U;
constexpr Id flatShapes = 32;

constexpr std::uint64_t stepsPerTransition = 4;

} // namespace

ActorMoves::ActorMoves(const Actor& actor, Effort& effort)
    : actor_(actor), type_(actor.type->definition()), effort_(effort), isReal_(type_.abstraction != nullptr),
      variableCount_(type_.slots.variables.size()), slots_(type_.slots.size()), keyStrides_(actor.feeds.size()),
      stateSets_(effort.budget()), statesOfKey_(effort.budget()), shapes_(effort.budget(), 0),
      statesOfCorner_(effort.budget(), flatShapes) {
    std::uint64_t keys = 1;
    for (std::uint32_t input = 0; input < actor.feeds.size(); ++input) {
        const Feed& feed = actor.feeds[input];
        if (feed.isOpen()) {
            openInputs_.push_back(input);
            openCombinations_ = cappedProduct(openCombinations_, feed.count);
            continue;
        }
        keyStrides_[input] = static_cast<std::uint32_t>(keys);
        keys = cappedProduct(keys, type_.slots.inputs[input].values.size());
    }
    remembers_ = !actor.isMember ||
                 (keys < noId && (openCombinations_ > 1 || keys * type_.slots.stateCount <= mostRememberedKeys));
    if (!isReal_ || !actor.isMember)
        return;
    real_ = std::make_unique<Real>(
        Real{RealMoves(type_, actor.watched), ListTable(effort.budget()), PairTable(effort.budget())});
    remembers_ = keys < noId;
    for (const Feed& feed : actor.feeds)
        spans_.push_back(feed.span.value_or(0));
}

Id ActorMoves::realKey() {
    if (spanKey_ == noId) {
        found_.resize(spans_.size() * sizeof(Interval) / sizeof(Id));
        std::ranges::copy(std::as_bytes(std::span(spans_)), std::as_writable_bytes(std::span(found_)).begin());
        spanKey_ = real_->spanKeys.intern(found_);
    }
    return real_->keys.intern(spanKey_, boundKey_);
}

Id ActorMoves::computeStates() {
    for (std::size_t variable = 0; !isDecoded_ && variable < variableCount_; ++variable)
        slots_[variable] = type_.slots.valueIn(state_, variable);
    isDecoded_ = true;
    if (!remembers_ && openInputs_.empty() && !real_)
        return statesOfLargeType();
    if (actor_.isMember) {
        uniteOverOpenInputs();
    } else {
        effort_.budget().spend(type_.slots.stateCount);
        states_.resize(type_.slots.stateCount);
        std::iota(states_.begin(), states_.end(), 0);
        if (type_.abstraction && !type_.abstraction->isConfined())
            states_.push_back(outsideState);
    }
    if (actor_.staysInRange && !states_.empty() && states_.back() == outsideState)
        states_.pop_back();
    const Id set = stateSets_.intern(states_);
    if (remembers_)
        statesOfKey_.add(state_, key(), set);
    return set;
}

// On a grid, the sets of next states have a handful of shapes. Their corner and shape find them in flat arrays, where
// near states are near in memory.
Id ActorMoves::statesOfLargeType() {
    effort_.budget().spend(stepsPerTransition);
    const auto corner = type_.rememberedSuccessors(slots_);
    Id shape = 0;
    if (corner) {
        if (corner->shape == 0)
            return stateSets_.internOne(corner->least);
        shape = shapes_.intern(corner->shape, 0);
        if (const Id known = statesOfCorner_.find(corner->least, shape); known != noId)
            return known;
    }
    type_.successors(slots_, states_, effort_.budget());
    effort_.budget().spend(states_.size());
    if (!corner)
        return stateSets_.intern(states_);
    const Id set = stateSets_.append(states_);
    statesOfCorner_.add(corner->least, shape, set);
    return set;
}

void ActorMoves::uniteOverOpenInputs() {
    states_.clear();
    digits_.assign(openInputs_.size(), 0);
    std::size_t distinct = 0;
    do {
        for (std::size_t place = 0; place < openInputs_.size(); ++place)
            slots_[variableCount_ + openInputs_[place]] = actor_.feeds[openInputs_[place]].valueAt(digits_[place]);
        const std::uint64_t before = effort_.budget().spent();
        real_ ? real_->moves.successors(slots_, spans_, found_, effort_.budget())
              : type_.successors(slots_, found_, effort_.budget());
        effort_.budget().spend(stepsPerTransition + found_.size());
        effort_.ration(openCombinations_ / Effort::narrow, effort_.budget().spent() - before);
        states_.insert(states_.end(), found_.begin(), found_.end());
        if (states_.size() > 2 * distinct + Effort::narrow) {
            sortUnique(states_);
            distinct = states_.size();
        }
    } while ((real_ || distinct < type_.slots.stateCount) &&
             nextCombination(digits_, [this](std::size_t place) { return actor_.feeds[openInputs_[place]].count; }));
    sortUnique(states_);
}

} // namespace nos
