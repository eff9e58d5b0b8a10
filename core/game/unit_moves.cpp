#include "core/game/unit_moves.h"
#include <map>
#include <numeric>

#include "core/base/odometer.h"
#include "core/base/sorted.h"

namespace nos {
namespace {

constexpr CellId offTrackCell = noId - 1;
constexpr std::uint64_t stepsPerSpan = 16;

bool onlyFeedsRealInputs(const Game& game, std::uint32_t source) {
    const auto needsState = [&](const Feed& feed) {
        return feed.kind == Feed::Kind::Actor && feed.source == source && !feed.span;
    };
    return std::ranges::count(game.sensors, source, &Sensor::actor) == 0 &&
           std::ranges::none_of(game.actors,
                                [&](const Actor& actor) { return std::ranges::any_of(actor.feeds, needsState); });
}

} // namespace

UnitMoves::UnitMoves(const Game& game, std::vector<std::uint32_t> actors, const HeldPlant* plant, Effort& effort)
    : actors_(std::move(actors)), plant_(plant), isOurs_(plant == &game.plant()), isJoint_(actors_.size() > 1),
      effort_(effort), digitSizes_(isOurs_ ? game.controlSizes : std::vector<std::uint32_t>()),
      products_(effort.budget()), jointStates_(effort.budget()), cells_(effort.budget()), cellOfStep_(effort.budget()),
      factors_(effort.budget()), factorOfSets_(effort.budget()), spanOfCell_(effort.budget()) {
    isLumped_ = game.isReal && plant != nullptr && !isJoint_ && !game.actors[actors_[0]].isMember &&
                onlyFeedsRealInputs(game, actors_[0]);
    if (plant != nullptr)
        monitor_.emplace(*plant->spec, plant->accuracy, effort.budget());
    parts_.reserve(actors_.size());
    for (const std::uint32_t actor : actors_) {
        isFullyRead_ = isFullyRead_ && game.isFullyRead(actor);
        const std::vector<Feed>& feeds = parts_.emplace_back(game.actors[actor], effort).actor().feeds;
        for (std::uint32_t input = 0; input < feeds.size(); ++input) {
            const Feed& feed = feeds[input];
            if (feed.kind == Feed::Kind::Control)
                picked_.push_back({&parts_.back(), input, feed.source, feed});
            if (feed.kind != Feed::Kind::Chosen)
                continue;
            picked_.push_back({&parts_.back(), input, static_cast<std::uint32_t>(digitSizes_.size()), feed});
            digitSizes_.push_back(feed.count);
        }
    }
}

FactorId UnitMoves::enter(std::span<const std::span<const StateId>> initial) {
    scratch_.clear();
    for (std::size_t place = 0; place < parts_.size(); ++place)
        scratch_.push_back(parts_[place].setOf(initial[actors_[place]]));
    return factorOf(isJoint_ ? products_.intern(scratch_) : scratch_[0], Monitor::start);
}

Id UnitMoves::nextProduct() {
    scratch_.clear();
    for (ActorMoves& part : parts_)
        scratch_.push_back(part.next());
    effort_.budget().spend(2 * parts_.size());
    return products_.intern(scratch_);
}

Interval UnitMoves::spanOf(CellId cell, std::size_t place, const Feed& feed) {
    const Actor& actor = parts_[place].actor();
    // With no promise in force, nothing says that its own inputs stay in their ranges.
    if (!actor.isMember && monitor_ && trackOf(cell) == lapsed && feed.moment == Moment::ThroughStep)
        return *feed.span;
    const auto port = static_cast<Id>((feed.output * parts_.size() + place) * 2 + static_cast<Id>(feed.moment));
    if (const Id known = spanOfCell_.find(cell, port); known != noId)
        return spans_[known];
    const StateId first = stateOf(cell, place);
    Interval span = nos::spanOf(*actor.type, first, feed.output, feed.moment);
    for (const StateId state : isLumped_ ? parts_[0].statesOf(cells_[cell].first) : std::span<const StateId>()) {
        effort_.budget().spend(stepsPerSpan);
        span = hull(span, nos::spanOf(*actor.type, state, feed.output, feed.moment));
    }
    spanOfCell_.add(cell, port, checkedId(spans_.size()));
    return spans_.emplace_back(span);
}

TrackId UnitMoves::trackAfter(TrackId track, PlantState state) {
    const TrackId next = track == lapsed ? lapsed : monitor_->advance(track, state);
    return plant_->promiseLapses && next < lapsed && monitor_->isComplete(next) ? lapsed : next;
}

void UnitMoves::addLumps(StateSetId set, TrackId track) {
    std::map<TrackId, std::vector<StateId>> lumps;
    for (const StateId state : parts_[0].statesOf(set)) {
        if (const TrackId next = state == outsideState ? Monitor::offTrack : trackAfter(track, {&state, 1});
            next != Monitor::offTrack)
            lumps[next].push_back(state);
    }
    for (const auto& [next, states] : lumps)
        nextCells_.push_back(cells_.intern(parts_[0].setOf(states), next));
}

bool UnitMoves::mayLeave(Id sets) const {
    for (std::size_t place = 0; place < parts_.size(); ++place) {
        if (parts_[place].mayLeave(isJoint_ ? products_[sets][place] : sets))
            return true;
    }
    return false;
}

bool UnitMoves::addCell(Id states, TrackId track) {
    if (states == outsideState)
        return true;
    CellId cell = cellOfStep_.find(states, track);
    if (cell == noId) {
        const TrackId next =
            trackAfter(track, isJoint_ ? jointStates_[states].first(plant_->actors.size()) : PlantState(&states, 1));
        cell = next == Monitor::offTrack ? offTrackCell : cells_.intern(states, next);
        cellOfStep_.add(states, track, cell);
    }
    if (cell != offTrackCell)
        nextCells_.push_back(cell);
    // Another plant's move that breaks its promise is dropped; one of our own loses the game.
    return cell != offTrackCell || !isOurs_;
}

bool UnitMoves::addProduct(Id product, TrackId track) {
    std::vector<std::span<const StateId>> sets;
    sets.reserve(parts_.size());
    std::uint64_t steps = parts_.size();
    for (std::size_t place = 0; place < parts_.size(); ++place) {
        const StateSetId set = products_[product][place];
        const auto states = parts_[place].statesOf(set);
        steps = cappedProduct(
            steps, sets.emplace_back(states.first(states.size() - (parts_[place].mayLeave(set) ? 1 : 0))).size());
    }
    if (steps == 0)
        return true;
    effort_.foresee(steps);
    effort_.ration(isFullyRead_ ? 0 : steps / sets.size(), steps);
    std::vector<std::uint32_t> digits(sets.size());
    scratch_.resize(sets.size());
    do {
        effort_.budget().spend(2 * sets.size());
        for (std::size_t place = 0; place < sets.size(); ++place)
            scratch_[place] = sets[place][digits[place]];
        if (!addCell(jointStates_.intern(scratch_), track))
            return false;
    } while (nextCombination(digits, [&](std::size_t place) { return sets[place].size(); }));
    return true;
}

FactorId UnitMoves::follow(Id sets, TrackId track) {
    nextCells_.clear();
    // A promise in force includes that its plant stays in range, so there such a move is only dropped.
    bool isSafe = !mayLeave(sets) || (!isOurs_ && track != lapsed);
    if (isSafe && isLumped_)
        addLumps(sets, track);
    else if (isSafe)
        isSafe = isJoint_ ? addProduct(sets, track) : std::ranges::all_of(parts_[0].statesOf(sets), [&](StateId state) {
            return addCell(state, track);
        });
    effort_.budget().spend(nextCells_.size());
    FactorId factor = unsafeFactor;
    // In a large type it is rare for two tracks to lead to one set of cells, and dear to look.
    if (isSafe)
        factor = isOurs_ && !isJoint_ && !parts_[0].remembers() && nextCells_.size() > 1 ? factors_.append(nextCells_)
                                                                                         : factors_.intern(nextCells_);
    factorOfSets_.add(sets, track, factor);
    return factor;
}

void UnitMoves::options(std::vector<FactorId>& factors) {
    factors.clear();
    effort_.foresee(std::accumulate(digitSizes_.begin(), digitSizes_.end(), std::uint64_t{1}, cappedProduct));
    std::vector<std::uint32_t> digits(digitSizes_.size());
    do {
        effort_.budget().spend();
        setPicks(digits);
        if (const FactorId factor = next(); factor != unsafeFactor && (factors.empty() || factor != factors.back()))
            factors.push_back(factor);
    } while (nextCombination(digits, [this](std::size_t digit) { return digitSizes_[digit]; }));
    sortUnique(factors);
}

} // namespace nos
