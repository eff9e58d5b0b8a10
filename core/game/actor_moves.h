#pragma once

#include "core/game/effort.h"
#include "core/game/game.h"
#include "core/game/monitor.h"

namespace nos {

/// An actor's state, and its track if it is held to a specification.
using CellId = Id;
/// A set of cells of one actor: where it can be after a step.
using FactorId = Id;
/// In place of a factor: the plant may go off track.
inline constexpr FactorId unsafeFactor = noId - 1;

/// How one actor moves. Set its cell and the inputs that the game binds, then ask for next().
class ActorMoves {
public:
    /// A track that no longer binds: the promise has lapsed.
    static constexpr TrackId lapsed = noId - 1;

    ActorMoves(const Actor& actor, bool isPlant, Effort& effort);

    StateId stateOf(CellId cell) const { return monitor_ ? cells_[cell].first : cell; }
    /// These two are for an actor with a specification.
    TrackId trackOf(CellId cell) const { return cells_[cell].second; }
    const Monitor& monitor() const { return *monitor_; }
    /// Valid until the next call that returns a factor.
    std::span<const CellId> cellsOf(FactorId factor) const { return monitor_ ? factors_[factor] : stateSets_[factor]; }

    /// Where it can be at the start, if it starts in one of `states`.
    FactorId enter(std::span<const StateId> states);

    void setCell(CellId cell) {
        state_ = actor_.isMember ? stateOf(cell) : 0; // with no dynamics, the state does not matter
        track_ = monitor_ ? trackOf(cell) : 0;
        isDecoded_ = false;
    }
    void setInput(std::uint32_t input, ValueIndex value) {
        ValueIndex& slot = slots_[variableCount_ + input];
        boundKey_ += (value - slot) * keyStrides_[input];
        slot = value;
    }
    /// Over all values of the inputs that are open to the opponent.
    FactorId next() {
        const Id states = nextStates();
        if (!monitor_)
            return states;
        const FactorId known = factorOfStates_.find(states, track_);
        return known != noId ? known : follow(states, track_);
    }
    /// The factor of one cell.
    FactorId only(CellId cell) { return (monitor_ ? factors_ : stateSets_).internOne(cell); }

    /// In place of next(), for an actor that no longer matters.
    FactorId forgotten() { return stateSets_.internOne(0); }
    /// The distinct safe factors over all values of the inputs that the controller picks.
    void options(std::vector<FactorId>& factors);

private:
    Id nextStates() {
        const Id known = remembers_ ? statesOfKey_.find(state_, boundKey_) : noId;
        return known != noId ? known : computeStates();
    }
    Id computeStates();
    Id statesOfLargeType();
    void uniteOverOpenInputs();
    FactorId follow(Id states, TrackId track);
    CellId cellAfter(TrackId track, StateId state);

    const Actor& actor_;
    const TypeDefinition& type_;
    bool isPlant_;
    Effort& effort_;
    std::size_t variableCount_;
    std::vector<std::uint32_t> openInputs_;
    std::vector<std::uint32_t> pickedInputs_;
    std::uint64_t openCombinations_ = 1;
    std::uint64_t pickedCombinations_ = 1;

    StateId state_ = 0;
    TrackId track_ = 0;
    std::vector<ValueIndex> slots_;
    bool isDecoded_ = false;                ///< whether slots_ holds the variables of state_
    std::vector<std::uint32_t> keyStrides_; ///< of each bound input in boundKey_
    Id boundKey_ = 0;
    bool remembers_ = false;

    ListTable stateSets_;
    PairMap statesOfKey_;
    PairTable shapes_;
    PairMap statesOfCorner_;
    std::optional<Monitor> monitor_;
    PairTable cells_;
    PairMap cellOfStep_;
    ListTable factors_;
    PairMap factorOfStates_;
    std::vector<StateId> states_;
    std::vector<StateId> found_;
    std::vector<CellId> nextCells_;
    std::vector<std::uint32_t> digits_;
};

} // namespace nos
