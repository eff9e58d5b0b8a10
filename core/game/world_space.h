#pragma once

#include "core/game/actor_moves.h"

#include <functional>

namespace nos {

/// A cell for each actor.
using WorldId = Id;
/// A factor for each actor: the worlds after a step, since given the present the actors move independently.
using BoxId = Id;
/// In place of a box: the plant may go off track.
inline constexpr BoxId unsafeBox = noId - 1;

/// The worlds of a game, numbered as they are met. A world is a pair of the plant's cell and the rest, and so is a box:
/// controls reach only the plant, so the rest moves once for all of them, and pairs index flat arrays.
class WorldSpace {
public:
    WorldSpace(const Game& game, Effort& effort);

    const Game& game() const { return game_; }
    std::size_t size() const { return worlds_.size(); }
    const ActorMoves& actor(std::size_t index) const { return actors_[index]; }
    CellId cellOf(WorldId world, std::size_t actor) const {
        return actor == 0 ? worlds_[world].first : rests_[worlds_[world].second][actor - 1];
    }
    StateId stateOf(WorldId world, std::size_t actor) const { return actors_[actor].stateOf(cellOf(world, actor)); }
    /// Whether the plant's trajectory is complete.
    bool isComplete(WorldId world) const {
        return actors_[0].monitor().isComplete(actors_[0].trackOf(worlds_[world].first));
    }

    /// Equal for worlds that give the same readings.
    std::uint64_t observation(WorldId world);
    void readings(WorldId world, std::vector<ValueIndex>& values) const;
    /// Whether the readings tell every actor's state.
    bool isFullyRead() const { return isFullyRead_; }

    BoxId start(std::span<const StateId> plantStates);
    /// Quickest when the controls of one world are taken in order.
    BoxId post(WorldId world, std::uint32_t control) {
        const FactorId factor = plantFactor(world, control);
        if (factor == unsafeFactor)
            return unsafeBox;
        const Id known = restMoveOfWorld_.find(world);
        return boxes_.intern(factor, known != noId ? known : restMove(world));
    }
    bool isSafe(WorldId world, std::uint32_t control) { return plantFactor(world, control) != unsafeFactor; }

    /// For the optimistic game: what the controller can make each actor's factor, and the box of a choice among them.
    void options(WorldId world, std::vector<std::vector<FactorId>>& factors);
    BoxId boxOf(std::span<const FactorId> factors);

    /// The part of a box in which each of `actors` is in just one of its cells, which `pick` chooses by its place.
    BoxId narrowed(BoxId box, std::span<const std::size_t> actors,
                   const std::function<std::size_t(std::span<const CellId>)>& pick);

    std::uint64_t boxSize(BoxId box) const;
    bool holds(BoxId box, WorldId world) const;
    /// Appends the worlds of the box.
    void expand(BoxId box, std::vector<WorldId>& worlds);

private:
    FactorId plantFactor(WorldId world, std::uint32_t control) {
        if (world != plantWorld_)
            bindPlant(world);
        if (control != control_)
            bindControl(control);
        return actors_[0].next();
    }
    std::uint32_t lettersLeftIn(WorldId world) const {
        return actors_[0].monitor().lettersLeft(actors_[0].trackOf(worlds_[world].first));
    }
    bool isForgotten(std::size_t actor, std::uint32_t lettersLeft) const {
        return game_.actors[actor].isForgottenAfterStep(lettersLeft);
    }
    void bind(WorldId world, std::size_t actor);
    void bindPlant(WorldId world);
    void bindControl(std::uint32_t control);
    Id restMove(WorldId world);
    std::span<const Id> restsOf(Id move);
    Id observationOf(WorldId world, std::size_t firstSensor, std::size_t endSensor);

    const Game& game_;
    Effort& effort_;
    std::vector<ActorMoves> actors_;
    std::size_t plantSensors_ = 0;
    bool isFullyRead_ = true;

    PairTable worlds_;
    ListTable rests_; ///< the cells of all actors but the plant
    PairTable boxes_;
    ListTable restMoves_; ///< their factors
    IdMap restMoveOfWorld_;
    ListTable restSets_;
    IdMap restSetOfMove_;
    ListTable observations_;
    IdMap observationOfPlant_;
    IdMap observationOfRest_;

    WorldId plantWorld_ = noId;
    std::uint32_t control_ = 0;
    std::vector<std::uint32_t> controlDigits_;
    std::vector<Id> scratch_;
};

} // namespace nos
