#pragma once

#include "core/network/levels.h"
#include "core/network/real_moves.h"
#include "core/network/starts.h"

namespace nos {

/// Where one input of an actor gets its value.
struct Feed {
    enum class Kind : std::uint8_t {
        Control, ///< the controller's control `source`, as its drive `output`
        Actor,   ///< output `output` of actor `source`
        Chosen,  ///< in the optimistic game: the controller picks it
        // The opponent picks these.
        Disturbance,
        Outside,
        OtherController,
    };
    Kind kind = Kind::Disturbance;
    std::uint32_t source = 0;
    std::uint32_t output = 0;
    /// For Actor, the input's index of each of the output's values; else the values that it can take, if not a run.
    std::span<const ValueIndex> values;
    ValueIndex firstValue = 0; ///< of the run
    std::uint32_t count = 0;   ///< of the values that it can take
    /// Set for a real input, which has one value: what it may be while nothing is known of its source. In the
    /// optimistic game it is picked among `sourceValues`.
    std::optional<Interval> span;
    Moment moment = Moment::AtTheStep;
    const Domain* sourceValues = nullptr;

    bool isOpen() const { return kind >= Kind::Disturbance; }
    ValueIndex valueAt(std::uint32_t place) const { return values.empty() ? firstValue + place : values[place]; }
    /// Leaves it just one of its values.
    void pin(std::uint32_t place) {
        firstValue = valueAt(place);
        values = {};
        count = 1;
    }
};

/// A system in a game: a member, or one outside that has no dynamics and is only held to its plant's promise.
struct Actor {
    SystemId system = 0;
    const SystemType* type = nullptr;
    std::span<const StateId> initial;
    bool isMember = true;
    std::vector<Feed> feeds;
    /// The steps that its state takes to affect the plant or a reading. Once the specification has fewer letters left,
    /// it is put in state 0, which merges beliefs that differ in it alone. 0 if it is always followed.
    std::uint32_t distance = 0;
    std::uint64_t watched = 0; ///< as NetworkSystem::watched
    bool staysInRange = false; ///< it is none of the controller's own, and a proof or a lasting promise says so

    bool isForgottenAfterStep(std::uint32_t lettersLeft) const { return distance > 0 && distance >= lettersLeft; }
};

/// The actors that a specification follows: our plant with its goal, or another with its promise.
struct HeldPlant {
    GoalId goal = 0;
    std::vector<std::uint32_t> actors; ///< in the order of Goal::plant
    const Specification* spec = nullptr;
    double accuracy = 0;
    bool promiseLapses = false;
};

/// An input that the controller sets.
struct ActorInput {
    std::uint32_t actor = 0;
    std::uint32_t input = 0;
};

struct Sensor {
    std::uint32_t actor = 0;
    std::uint32_t output = 0;
    auto operator<=>(const Sensor&) const = default;
};

/// The systems of one controller's game at one level.
struct SubNetwork {
    GoalId goal = 0;
    std::vector<SystemId>
        systems; ///< the members in the order of membersAt(), then the rest of the plants that are near them
    std::uint32_t memberCount = 0;
};

/// With contracts, every plant is added whole that has a member or feeds one.
SubNetwork subNetworkOf(const Network& network, GoalId goal, std::vector<SystemId> members);

/// Without contracts, all levels from this one on have the same answers: a member that they add is too far away to
/// affect the plant or a reading before the longest word ends.
/// A real system matters however far away it is, since it may leave its range.
inline Level horizonOf(const Network& network, const Goal& goal) {
    return network.isReal ? wholeLevel : static_cast<Level>(goal.spec->longestWord().value_or(wholeLevel));
}

/// One controller's game on one sub-network. Its own systems are the first actors, and of those its plant's.
struct Game {
    std::vector<Actor> actors;
    std::uint32_t ownCount = 1;
    std::vector<HeldPlant> plants;           ///< ours first
    std::vector<Sensor> sensors;             ///< ascending, so those of a lower level come first
    std::vector<ActorInput> drives;          ///< as Goal::drives
    std::vector<std::uint32_t> controlSizes; ///< for each Drive::control
    Starts starts;
    Objective objective = Objective::Reach;
    bool knowsInitialState = true;
    bool isReal = false; ///< an actor is, or a real system feeds one
    /// A system outside that feeds a member, and may leave its range. Then every move loses.
    std::optional<SystemId> looseFeeder;

    const HeldPlant& plant() const { return plants[0]; }
    const Feed& feedOf(ActorInput drive) const { return actors[drive.actor].feeds[drive.input]; }

    /// A move gives each control a value, as one mixed-radix number. Throws OutOfBudget if there are too many.
    std::uint32_t controlCount() const;
    /// These two convert to and from a value for each drive.
    std::vector<ValueIndex> controlValues(std::uint32_t control) const;
    std::uint32_t controlOf(std::span<const ValueIndex> values) const;

    /// The sets of initial plant states that the controller cannot tell apart beforehand. It wins or loses each whole.
    std::size_t groupCount() const { return knowsInitialState ? starts.count() : 1; }
    /// Sets `states` to those that each actor may start in.
    void initialStates(std::size_t group, std::vector<std::span<const StateId>>& states) const;

    /// Whether the sensors tell the actor's state.
    bool isFullyRead(std::uint32_t actor) const;
    /// Whether staying on track is all that it takes to win.
    bool isSafetyGame() const { return objective == Objective::Always || plant().spec->longestWord().has_value(); }
};

/// `promises` has an accuracy for each system of the sub-network (ignored but for other plants), or is empty
/// if there are none; the plants outside then take no part.
Game makeGame(const Network& network, const SubNetwork& part, double accuracy, std::span<const double> promises = {});

/// The game of a level without contracts, at the goal's accuracy.
Game gameAlone(const Network& network, GoalId goal, Level level);

} // namespace nos
