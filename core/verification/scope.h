#pragma once

#include "core/control/result.h"
#include "core/network/real_moves.h"

namespace nos {

/// A part of the closed loop to explore: some systems, and for each what moves it and what it has to do.
struct LoopScope {
    /// What one input of a member takes.
    struct Feed {
        enum class Kind : std::uint8_t {
            Any,     ///< a disturbance, or a controller that is not checked here
            Outside, ///< any of `values`
            Part,    ///< `values` at the output `index` of `part`
            Control, ///< drive `index` of the controller of the plant `part`, and any value once that is done
        };
        Kind kind = Kind::Any;
        std::uint32_t part = 0;
        std::uint32_t index = 0;
        std::span<const ValueIndex> values;
        std::optional<Interval> span; ///< set for a real input: what it may be while nothing is known of its source
    };

    struct Part {
        SystemId system = 0;
        const SystemType* type = nullptr;
        std::span<const StateId> initial;
        std::vector<Feed> feeds;   ///< empty outside the members
        bool isBlurred = false;    ///< see blur()
        std::uint64_t watched = 0; ///< as NetworkSystem::watched
        bool staysInRange = false; ///< by a proof or a lasting promise, and no checked controller answers for it
        /// Nothing matters of it but the values that it gives real inputs. All its states with one track are taken as
        /// one.
        bool isLumped = false;
    };

    /// One that is checked, or held to its promise.
    struct Plant {
        GoalId id = 0;
        const Goal* goal = nullptr;
        const DeliveredController* controller = nullptr;
        std::vector<std::uint32_t> parts;
        Starts starts;
        bool startsByState = false;       ///< its first arc depends on which initial state it is told
        std::span<const StartId> claimed; ///< empty if it may start in all
        std::vector<OutputRef> reads;     ///< for one that is checked; `system` is a part here
        bool isBlurred = false;           ///< its track is what all combinations of its parts' sets have in common
    };

    /// The members, then the systems outside, which may jump to any states that keep their plant's promise.
    std::vector<Part> parts;
    std::vector<Plant> plants; ///< those that are checked come first
    std::size_t checkedCount = 0;
    std::size_t memberCount = 0;
    bool isClosed = true;        ///< nothing outside feeds it and no promise is assumed
    bool hasLooseFeeder = false; ///< a system outside that feeds a member may leave its range

    /// Marks the members that are neither read nor followed on a track, and says how many. Each of them is explored as
    /// the set of states that it may be in, whatever the others are in. That adds runs, so it can prove that a
    /// controller holds, but not that it fails. With `takesJointPlants` the unread parts of those that are checked
    /// count too.
    std::size_t blur(bool takesJointPlants);

    /// Scopes with equal signatures have the same runs, whatever their systems are called.
    std::vector<std::uint64_t> signature() const;
};

/// Cuts scopes out of a network, each at a cost that is linear in its own size.
class ScopeMaker {
public:
    ScopeMaker(const Network& network, const Result& result);

    /// All that can affect these delivered controllers. Other controllers may do anything. Without contracts their
    /// plants
    /// may overlap, and then the scope is not one for an Explorer.
    LoopScope whole(std::span<const GoalId> goals);
    /// A delivered controller's sub-network at its level; with contracts, under the promises of the others.
    LoopScope atLevel(GoalId goal);

private:
    std::uint32_t add(LoopScope& scope, SystemId system);
    void follow(LoopScope& scope, GoalId goal);
    void addChecked(LoopScope& scope, std::span<const GoalId> goals);
    LoopScope connect(LoopScope scope);
    bool staysInRange(SystemId system) const;
    void addRealTraits(LoopScope& scope) const;

    const Network& network_;
    const Result& result_;
    bool hasAllControllers_;
    std::vector<std::uint32_t> partOf_; ///< by system, while a scope is made
};

} // namespace nos
