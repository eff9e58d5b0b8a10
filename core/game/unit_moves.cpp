#include "core/game/unit_moves.h"
#include <numeric>

#include "core/base/odometer.h"
#include "core/base/sorted.h"

namespace nos {
namespace {

constexpr CellId offTrackCell = noId - 1;

} // namespace

UnitMoves::UnitMoves(const Game& game, std::vector<std::uint32_t> actors, const HeldPlant* plant, Effort& effort)
    : actors_(std::move(actors)), plant_(plant), isOurs_(plant == &game.plant()), isJoint_(actors_.size() > 1),
      effort_(effort), digitSizes_(isOurs_ ? game.controlSizes : std::vector<std::uint32_t>()),
      products_(effort.budget()), jointStates_(effort.budget()), cells_(effort.budget()), cellOfStep_(effort.budget()),
      factors_(effort.budget()), factorOfSets_(effort.budget()) {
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

bool UnitMoves::addCell(Id states, TrackId track) {
    CellId cell = cellOfStep_.find(states, track);
    if (cell == noId) {
        const PlantState state = isJoint_ ? jointStates_[states].first(plant_->actors.size()) : PlantState(&states, 1);
        TrackId next = track == lapsed ? lapsed : monitor_->advance(track, state);
        if (plant_->promiseLapses && next < lapsed && monitor_->isComplete(next))
            next = lapsed;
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
    for (std::size_t place = 0; place < parts_.size(); ++place)
        steps = cappedProduct(steps, sets.emplace_back(parts_[place].statesOf(products_[product][place])).size());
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
    const bool isSafe =
        isJoint_ ? addProduct(sets, track)
                 : std::ranges::all_of(parts_[0].statesOf(sets), [&](StateId state) { return addCell(state, track); });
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
