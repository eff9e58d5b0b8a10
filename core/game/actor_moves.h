#pragma once

#include "core/game/effort.h"
#include "core/game/game.h"
#include "core/game/id_tables.h"

namespace nos {

/// A set of states of one actor.
using StateSetId = Id;

/// How one actor moves. Set its state and the inputs that the game binds, then ask for next().
class ActorMoves {
public:
    ActorMoves(const Actor& actor, Effort& effort);

    const Actor& actor() const { return actor_; }
    /// Whether the same sets come up again and again, as in a type that is not large.
    bool remembers() const { return remembers_; }

    /// Valid until the next call that returns a set.
    std::span<const StateId> statesOf(StateSetId set) const { return stateSets_[set]; }
    StateSetId setOf(std::span<const StateId> states) { return stateSets_.intern(states); }

    void setState(StateId state) {
        state_ = actor_.isMember ? state : 0; // with no dynamics, the state does not matter
        isDecoded_ = false;
    }
    void setInput(std::uint32_t input, ValueIndex value) {
        ValueIndex& slot = slots_[variableCount_ + input];
        boundKey_ += (value - slot) * keyStrides_[input];
        slot = value;
    }
    void setSpan(std::uint32_t input, Interval span) {
        if (std::exchange(spans_[input], span) != span)
            spanKey_ = noId;
    }
    /// For an input that the controller picks.
    void pick(std::uint32_t input, const Feed& feed, std::uint32_t place) {
        const ValueIndex value = feed.valueAt(place);
        feed.span ? setSpan(input, trueValuesOf(*feed.sourceValues, value, value)) : setInput(input, value);
    }

    /// Whether a set that next() gave has `outsideState`.
    bool mayLeave(StateSetId set) const {
        return isReal_ && !statesOf(set).empty() && statesOf(set).back() == outsideState;
    }

    /// Over all values of the inputs that are open to the opponent.
    StateSetId next() {
        const Id known = remembers_ ? statesOfKey_.find(state_, key()) : noId;
        return known != noId ? known : computeStates();
    }

private:
    Id key() { return real_ ? realKey() : boundKey_; }
    Id realKey();
    Id computeStates();
    Id statesOfLargeType();
    void uniteOverOpenInputs();

    const Actor& actor_;
    const TypeDefinition& type_;
    Effort& effort_;
    bool isReal_;
    std::size_t variableCount_;
    std::vector<std::uint32_t> openInputs_;
    std::uint64_t openCombinations_ = 1;

    StateId state_ = 0;
    std::vector<ValueIndex> slots_;
    bool isDecoded_ = false;                ///< whether slots_ holds the variables of state_
    std::vector<std::uint32_t> keyStrides_; ///< of each bound input in boundKey_
    Id boundKey_ = 0;
    bool remembers_ = false;

    ListTable stateSets_;
    PairMap statesOfKey_;
    PairTable shapes_;
    PairMap statesOfCorner_;

    std::vector<StateId> states_;
    std::vector<StateId> found_;
    std::vector<std::uint32_t> digits_;

    struct Real {
        RealMoves moves;
        ListTable spanKeys;
        PairTable keys; ///< of the bound inputs, listed and real
    };
    std::unique_ptr<Real> real_; ///< for a member with real values
    std::vector<Interval> spans_;
    Id spanKey_ = noId;
};

} // namespace nos
