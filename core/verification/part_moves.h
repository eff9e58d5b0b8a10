#pragma once

#include "core/runs/simulator.h"
#include "core/runs/tracker.h"
#include "core/verification/scope.h"

#include <array>

namespace nos {

/// Where each part of a LoopScope can go next, by itself. An answer is a list of options, and equal lists have one
/// number.
class PartMoves {
public:
    /// The empty list; also the track of a part that is not followed, or no longer.
    static constexpr std::uint32_t none = RowTable::absent;

    struct Option {
        StateId state;
        std::uint32_t track;
        std::uint32_t rest; ///< the list of the other options
    };

    /// One part at one step.
    struct Situation {
        std::size_t part;
        std::span<const StateId> states; ///< of all parts; for a blurred one, a list of options
        std::uint32_t track;
        const MachineState* driver; ///< null unless its controller is checked and not done
    };

    PartMoves(const LoopScope& scope, Budget& budget);

    /// Null for a part that is neither checked nor held to a promise.
    Tracker* tracker(std::size_t part) const { return trackerOf_[part]; }
    Option first(std::uint32_t list) const {
        const auto cells = options_[list];
        return {cells[0], cells[1], cells[2]};
    }

    /// Options that break a promise are left out; those of a checked plant stay even if they are off track.
    std::uint32_t initial(std::size_t part);
    std::uint32_t next(const Situation& situation);
    /// Adds to `choices` values of the part's open inputs that let it move to `target`.
    void explain(const Situation& situation, StateId target, std::vector<Choice>& choices);

private:
    struct OpenFeed {
        std::uint32_t input;
        std::uint32_t count;
        const ValueIndex* values; ///< null if they are all of the input's
    };
    struct Memo {
        RowTable keys;
        std::vector<std::uint32_t> lists;
    };

    void readInputs(const Situation& situation);
    std::vector<StateId> statesOf(std::size_t part, std::uint32_t state) const;
    const std::vector<ValueIndex>& valuesOfBlurred(const Situation& situation, std::uint32_t input);
    /// Calls `visit` with `inputs_` and `successors_` set for each value of the open inputs, until it returns true.
    template <class Visit>
    void forOpenInputs(std::size_t part, StateId state, Visit visit);
    std::uint32_t nextOfOpen(const Situation& situation);
    std::uint32_t nextOfJump(const Situation& situation);
    std::uint32_t listOf(std::size_t part, std::uint32_t track, std::span<const StateId> states);

    const LoopScope& scope_;
    Budget& budget_;
    Trackers trackers_;
    std::vector<Tracker*> trackerOf_;
    RowTable options_{3};
    std::vector<std::optional<Memo>> memos_; ///< by part: where an answer takes more than one look-up
    std::map<std::array<std::size_t, 3>, std::vector<ValueIndex>> blurredValues_; ///< by part, input and list
    std::vector<ValueIndex> inputs_;
    std::vector<OpenFeed> open_;
    std::vector<StateId> successors_;
};

} // namespace nos
