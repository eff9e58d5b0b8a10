#pragma once

#include "core/network/levels.h"

namespace nos {

/// Where one input of an actor gets its value.
struct Feed {
    enum class Kind : std::uint8_t {
        Control, ///< the controller's drive `source`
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

    bool isOpen() const { return kind >= Kind::Disturbance; }
    ValueIndex valueAt(std::uint32_t place) const { return values.empty() ? firstValue + place : values[place]; }
    /// Leaves it just one of its values.
    void pin(std::uint32_t place) { *this = {.kind = kind, .firstValue = valueAt(place), .count = 1}; }
};

/// A system in a game: a member, or a plant outside that has no dynamics and is only held to its promise.
struct Actor {
    SystemId system = 0;
    const SystemType* type = nullptr;
    std::span<const StateId> initial;
    bool isMember = true;
    std::vector<Feed> feeds;
    const Specification* spec = nullptr; ///< the plant's goal, or another plant's promise
    double accuracy = 0;
    bool promiseLapses = false;
    /// The steps that its state takes to affect the plant or a reading. Once the specification has fewer letters left,
    /// it is put in state 0, which merges beliefs that differ in it alone. 0 if it is always followed.
    std::uint32_t distance = 0;

    bool isForgottenAfterStep(std::uint32_t lettersLeft) const { return distance > 0 && distance >= lettersLeft; }
};

struct Sensor {
    std::uint32_t actor = 0;
    std::uint32_t output = 0;
    auto operator<=>(const Sensor&) const = default;
};

/// The systems of one controller's game at one level.
struct SubNetwork {
    GoalId goal = 0;
    std::vector<SystemId> systems; ///< the members in the order of membersAt(), then the plants outside that feed one
    std::uint32_t memberCount = 0;
};

/// With contracts, the plants outside are added.
SubNetwork subNetworkOf(const Network& network, GoalId goal, std::vector<SystemId> members);

/// Without contracts, all levels from this one on have the same answers: a member that they add is too far away to
/// affect the plant or a reading before the longest word ends.
inline Level horizonOf(const Goal& goal) {
    return static_cast<Level>(goal.spec->longestWord().value_or(wholeLevel));
}

/// One controller's game on one sub-network. Actor 0 is the plant.
struct Game {
    std::vector<Actor> actors;
    std::vector<Sensor> sensors;       ///< ascending, so those of a lower level come first
    std::vector<std::uint32_t> drives; ///< inputs of the plant
    Objective objective = Objective::Reach;
    bool knowsInitialState = true;

    const Actor& plant() const { return actors[0]; }
    /// A control is a value for each drive, as one mixed-radix number. Throws OutOfBudget if there are too many.
    std::uint32_t controlCount() const;
    std::vector<ValueIndex> controlValues(std::uint32_t control) const;
    std::uint32_t controlOf(std::span<const ValueIndex> values) const;

    /// The sets of initial plant states that the controller cannot tell apart beforehand. It wins or loses each whole.
    std::size_t groupCount() const { return knowsInitialState ? plant().initial.size() : 1; }
    std::span<const StateId> group(std::size_t index) const {
        return knowsInitialState ? plant().initial.subspan(index, 1) : plant().initial;
    }
    /// Whether the sensors tell the actor's state.
    bool isFullyRead(std::uint32_t actor) const;
    /// Whether staying on track is all that it takes to win.
    bool isSafetyGame() const { return objective == Objective::Always || plant().spec->longestWord().has_value(); }
};

/// `promises` has an accuracy for each system of the sub-network (ignored for processes and the plant), or is empty
/// if there are none; the plants outside then take no part.
Game makeGame(const Network& network, const SubNetwork& part, double accuracy, std::span<const double> promises = {});

/// The game of a level without contracts, at the goal's accuracy.
Game gameAlone(const Network& network, GoalId goal, Level level);

} // namespace nos
