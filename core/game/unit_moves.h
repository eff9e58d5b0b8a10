#pragma once

#include "core/game/actor_moves.h"
#include "core/game/monitor.h"

namespace nos {

/// A unit's states, and its track if it has a plant.
using CellId = Id;
/// A set of cells of one unit: where it can be after a step.
using FactorId = Id;
/// In place of a factor: the plant may go off track, or a system may leave its range.
inline constexpr FactorId unsafeFactor = noId - 1;

/// How a *unit* moves: the controller's own actors, those of another plant, or any other actor by itself. Its actors
/// move independently, and only the combinations that a step gives are ever put together, for the plant's monitor to
/// judge.
class UnitMoves {
public:
    /// A track that no longer binds: the promise has lapsed.
    static constexpr TrackId lapsed = noId - 1;

    /// Those of `plant`, if there is one, come first among `actors`.
    UnitMoves(const Game& game, std::vector<std::uint32_t> actors, const HeldPlant* plant, Effort& effort);

    const std::vector<std::uint32_t>& actors() const { return actors_; }
    /// These take the place of an actor in actors().
    ActorMoves& part(std::size_t place) { return parts_[place]; }
    StateId stateOf(CellId cell, std::size_t place) const {
        const Id states = monitor_ ? cells_[cell].first : cell;
        return isJoint_ ? jointStates_[states][place] : isLumped_ ? parts_[0].statesOf(states)[0] : states;
    }
    /// Whether a cell has all the states that share its track, of which stateOf() gives the first. That is so for one
    /// unread actor with no dynamics that only feeds real inputs: nothing matters of it but an interval.
    bool isLumped() const { return isLumped_; }
    /// The true values that an output may have.
    Interval spanOf(CellId cell, std::size_t place, const Feed& feed);

    /// These two are for a unit with a plant.
    TrackId trackOf(CellId cell) const { return cells_[cell].second; }
    const Monitor& monitor() const { return *monitor_; }

    /// Valid until the next call that returns a factor.
    std::span<const CellId> cellsOf(FactorId factor) const {
        return monitor_ ? factors_[factor] : parts_[0].statesOf(factor);
    }

    /// Where it can be at the start, given the states that each actor of the game may start in.
    FactorId enter(std::span<const std::span<const StateId>> initial);

    void setCell(CellId cell) {
        for (std::size_t place = 0; place < parts_.size(); ++place)
            parts_[place].setState(stateOf(cell, place));
        track_ = monitor_ ? trackOf(cell) : 0;
    }
    /// A digit for each control, and in the optimistic game for each input that is chosen.
    void setPicks(std::span<const std::uint32_t> digits) {
        for (const Picked& picked : picked_)
            picked.part->pick(picked.input, picked.feed, digits[picked.digit]);
    }
    /// Over all values of the inputs that are open to the opponent.
    FactorId next() { return factorOf(isJoint_ ? nextProduct() : parts_[0].next(), track_); }
    /// The factor of one cell.
    FactorId only(CellId cell) { return monitor_ ? factors_.internOne(cell) : parts_[0].setOf({&cell, 1}); }
    /// The distinct safe factors over all values of the inputs that the controller picks.
    void options(std::vector<FactorId>& factors);

private:
    /// An input that the controller picks, and the digit that says its value.
    struct Picked {
        ActorMoves* part;
        std::uint32_t input;
        std::uint32_t digit;
        Feed feed;
    };

    /// `sets` is a set of states of the one actor, or else a product of one for each.
    FactorId factorOf(Id sets, TrackId track) {
        if (!monitor_)
            return parts_[0].mayLeave(sets) ? unsafeFactor : sets;
        const FactorId known = factorOfSets_.find(sets, track);
        return known != noId ? known : follow(sets, track);
    }
    Id nextProduct();
    FactorId follow(Id sets, TrackId track);
    /// These add to nextCells_, and return false if our plant may go off track.
    bool addProduct(Id product, TrackId track);
    bool addCell(Id states, TrackId track);
    void addLumps(StateSetId set, TrackId track);
    TrackId trackAfter(TrackId track, PlantState state);
    bool mayLeave(Id sets) const;

    std::vector<std::uint32_t> actors_;
    const HeldPlant* plant_;
    bool isOurs_;
    bool isJoint_;
    bool isLumped_ = false;
    bool isFullyRead_ = true;
    Effort& effort_;
    std::vector<ActorMoves> parts_;
    std::vector<Picked> picked_;
    std::vector<std::uint32_t> digitSizes_; ///< the controls, then the inputs that are Chosen
    TrackId track_ = 0;

    std::optional<Monitor> monitor_;
    ListTable products_;
    ListTable jointStates_;
    PairTable cells_;
    PairMap cellOfStep_;
    ListTable factors_;
    PairMap factorOfSets_;

    std::vector<Id> scratch_;
    std::vector<CellId> nextCells_;
    PairMap spanOfCell_; ///< by cell and port
    std::vector<Interval> spans_;
};

} // namespace nos
