#pragma once

#include "core/game/unit_moves.h"

#include <functional>

namespace nos {

/// A cell for each unit.
using WorldId = Id;
/// A factor for each unit: the worlds after a step, since given the present the units move independently.
using BoxId = Id;
/// In place of a box: the plant may go off track, or a system may leave its range.
inline constexpr BoxId unsafeBox = noId - 1;

/// The worlds of a game, numbered as they are met. Unit 0 has the controller's own actors. A world is a pair of its
/// cell and the rest, and so is a box: controls reach only that unit, so the rest moves once for all of them, and pairs
/// index flat arrays.
class WorldSpace {
public:
    WorldSpace(const Game& game, Effort& effort);

    const Game& game() const { return game_; }
    std::size_t size() const { return worlds_.size(); }
    std::size_t unitCount() const { return units_.size(); }
    const UnitMoves& unit(std::size_t index) const { return units_[index]; }
    std::size_t unitOf(std::size_t actor) const { return seats_[actor].unit; }

    CellId cellOf(WorldId world, std::size_t unit) const {
        return unit == 0 ? worlds_[world].first : rests_[worlds_[world].second][unit - 1];
    }
    StateId stateOf(WorldId world, std::size_t actor) const {
        const Seat seat = seats_[actor];
        return units_[seat.unit].stateOf(cellOf(world, seat.unit), seat.place);
    }
    /// The true values that a real input gets from its actor.
    Interval spanOf(WorldId world, const Feed& feed) {
        const Seat seat = seats_[feed.source];
        return units_[seat.unit].spanOf(cellOf(world, seat.unit), seat.place, feed);
    }
    /// Whether the plant's trajectory is complete.
    bool isComplete(WorldId world) const {
        return units_[0].monitor().isComplete(units_[0].trackOf(worlds_[world].first));
    }

    /// Equal for worlds that give the same readings.
    std::uint64_t observation(WorldId world);
    void readings(WorldId world, std::vector<ValueIndex>& values) const;
    /// Whether the readings tell every actor's state.
    bool isFullyRead() const { return isFullyRead_; }

    BoxId start(std::uint32_t group);
    /// Quickest when the controls of one world are taken in order.
    BoxId post(WorldId world, std::uint32_t control) {
        const FactorId factor = plantFactor(world, control);
        if (factor == unsafeFactor)
            return unsafeBox;
        const Id rest = restMoveOf(world);
        return rest == unsafeFactor ? unsafeBox : boxes_.intern(factor, rest);
    }
    bool isSafe(WorldId world, std::uint32_t control) {
        return plantFactor(world, control) != unsafeFactor && (!game_.isReal || restMoveOf(world) != unsafeFactor);
    }

    /// The box in which the controller's own actors stand still, and the others move.
    BoxId postOfRest(WorldId world) {
        const Id rest = restMoveOf(world);
        return rest == unsafeFactor ? unsafeBox : boxes_.intern(units_[0].only(cellOf(world, 0)), rest);
    }
    /// What a feed from an actor gives a listed input.
    ValueIndex valueOf(WorldId world, const Feed& feed) const {
        return feed.values[game_.actors[feed.source].type->outputValue(stateOf(world, feed.source), feed.output)];
    }

    /// For the optimistic game: what the controller can make each unit's factor, and the box of a choice among them.
    void options(WorldId world, std::vector<std::vector<FactorId>>& factors);
    BoxId boxOf(std::span<const FactorId> factors);

    /// The part of a box in which each of `units` is in just one of its cells, which `pick` chooses by its place.
    BoxId narrowed(BoxId box, std::span<const std::size_t> units,
                   const std::function<std::size_t(std::span<const CellId>)>& pick);

    std::uint64_t boxSize(BoxId box) const;
    bool holds(BoxId box, WorldId world) const;
    /// Appends the worlds of the box.
    void expand(BoxId box, std::vector<WorldId>& worlds);

private:
    /// Where an actor is among the units.
    struct Seat {
        std::uint32_t unit = 0;
        std::uint32_t place = 0;
    };

    FactorId plantFactor(WorldId world, std::uint32_t control) {
        if (world != plantWorld_)
            bindPlant(world);
        if (control != control_)
            bindControl(control);
        return units_[0].next();
    }
    /// unsafeFactor if a system may leave its range.
    Id restMoveOf(WorldId world) {
        const Id known = restMoveOfWorld_.find(world);
        return known != noId ? known : restMove(world);
    }
    std::uint32_t lettersLeftIn(WorldId world) const {
        return units_[0].monitor().lettersLeft(units_[0].trackOf(worlds_[world].first));
    }
    bool isForgotten(std::size_t unit, std::uint32_t lettersLeft) const {
        return game_.actors[units_[unit].actors()[0]].isForgottenAfterStep(lettersLeft);
    }
    void addUnit(std::vector<std::uint32_t> actors, const HeldPlant* plant);
    void bind(WorldId world, std::size_t unit);
    void bindPlant(WorldId world);
    void bindControl(std::uint32_t control);
    Id restMove(WorldId world);
    std::span<const Id> restsOf(Id move);
    Id observationOf(WorldId world, std::size_t firstSensor, std::size_t endSensor);

    const Game& game_;
    Effort& effort_;
    std::vector<UnitMoves> units_;
    std::vector<Seat> seats_;
    std::size_t plantSensors_ = 0;
    bool isFullyRead_ = true;

    PairTable worlds_;
    ListTable rests_; ///< the cells of all units but the first
    PairTable boxes_;
    ListTable restMoves_; ///< their factors
    IdMap restMoveOfWorld_;
    ListTable restSets_;
    IdMap restSetOfMove_;
    ListTable observations_;
    IdMap observationOfPlant_;
    IdMap observationOfRest_;

    WorldId plantWorld_ = noId;
    std::uint32_t control_ = noId - 1; ///< at first none, and no move follows it
    std::vector<std::uint32_t> controlDigits_;
    std::vector<Id> scratch_;
    std::vector<std::span<const StateId>> initial_;
};

} // namespace nos
