#pragma once

#include "core/runs/simulator.h"
#include "core/runs/tracker.h"
#include "core/verification/real_parts.h"
#include "core/verification/scope.h"

#include <array>

namespace nos {

/// Where the parts of a LoopScope can go next. They are taken in *movers*: first those of each plant together, then
/// each other part by itself. A blurred plant's mover has no parts, and only hands on its track. An answer is a list of
/// options, and equal lists have one number.
class PartMoves {
public:
    /// The empty list; also the track of a mover that is not followed, or no longer.
    static constexpr std::uint32_t none = RowTable::absent;

    struct Option {
        std::uint32_t state; ///< for place(); `outsideState` if a part may leave its range, and nothing rules that out
        std::uint32_t track;
        std::uint32_t rest; ///< the list of the other options
    };

    /// The loop at one step.
    struct Situation {
        std::span<const StateId> states;              ///< of all parts; for a blurred one, a list of options
        std::span<const MachineState* const> drivers; ///< by checked plant; null once its controller is done
        std::span<const std::uint32_t> tracks;        ///< by plant
    };

    PartMoves(const LoopScope& scope, Budget& budget);

    std::size_t moverCount() const { return movers_.size(); }
    bool isBlurred(std::size_t mover) const {
        return mover >= scope_.plants.size() && scope_.parts[movers_[mover].parts[0]].isBlurred;
    }
    Tracker& tracker(std::size_t plant) const { return *trackerOf_[plant]; }
    /// Writes the state of an option into the `states` of all parts.
    void place(std::size_t mover, std::uint32_t state, std::span<StateId> states) const {
        const Mover& moved = movers_[mover];
        for (std::size_t at = 0; at < moved.parts.size(); ++at)
            states[moved.parts[at]] = moved.states ? (*moved.states)[state][at] : state;
    }
    /// A state of the part for one that place() wrote, which for a lumped part stands for several.
    StateId someStateOf(std::size_t part, std::uint32_t placed) const {
        return scope_.parts[part].isLumped ? reals_.lump(placed)[0] : placed;
    }
    Option first(std::uint32_t list) const {
        const auto cells = options_[list];
        return {cells[0], cells[1], cells[2]};
    }

    /// Options that break a promise are left out; those of a checked plant stay even if they are off track.
    std::uint32_t initial(std::size_t mover);
    std::uint32_t next(const Situation& situation, std::size_t mover, std::uint32_t track);
    /// The track of a blurred plant once all parts have their `states`.
    std::uint32_t trackOfBlurred(std::size_t plant, std::uint32_t before, std::span<const StateId> states);

    /// Adds to `choices` values of the part's open inputs that let it move to `target`.
    void explain(const Situation& situation, std::size_t part, StateId target, std::vector<Choice>& choices);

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

    struct Mover {
        std::vector<std::uint32_t> parts;
        /// For several parts: numbers their joint states, and remembers the product of their lists.
        std::optional<RowTable> states;
        std::optional<Memo> products;
    };

    void readInputs(const Situation& situation, std::size_t part);
    Interval spanOf(const Situation& situation, std::size_t part, std::uint32_t input);
    void findSuccessors(std::size_t part, StateId state);
    std::vector<StateId> statesIn(std::uint32_t list) const;
    const std::vector<ValueIndex>& valuesOfBlurred(const Situation& situation, std::size_t part, std::uint32_t input);
    /// Calls `visit` with `inputs_` and `successors_` set for each value of the open inputs, until it returns true.
    template <class Visit>
    void forOpenInputs(std::size_t part, StateId state, Visit visit);
    /// These two follow `track` for the mover, which then has no other part.
    std::uint32_t nextOfPart(const Situation& situation, std::size_t part, std::size_t mover, std::uint32_t track);
    std::uint32_t listOf(std::size_t mover, std::uint32_t track, std::span<const StateId> states);
    std::vector<StateId> statesOverOpenInputs(const Situation& situation, std::size_t part);
    std::vector<StateId> allStatesOf(std::size_t part);
    std::uint32_t productOf(std::size_t mover, std::uint32_t track, const std::vector<std::vector<StateId>>& states);
    /// `list` with one more option, unless that breaks a promise.
    std::uint32_t withOption(std::uint32_t list, std::size_t mover, std::uint32_t track, PlantState state);
    /// None if that breaks a promise.
    std::optional<std::uint32_t> trackAfter(std::size_t mover, std::uint32_t track, PlantState state);
    std::uint32_t lumpsOf(std::size_t mover, std::uint32_t track, std::span<const StateId> states);

    const LoopScope& scope_;
    Budget& budget_;
    Trackers trackers_;
    std::vector<Tracker*> trackerOf_; ///< by plant
    std::vector<Mover> movers_;
    std::vector<std::uint32_t> moverOf_; ///< by part
    RealParts reals_;
    RowTable options_{3};
    std::vector<std::optional<Memo>> memos_; ///< by part: where an answer takes more than one look-up
    std::map<std::array<std::size_t, 3>, std::vector<ValueIndex>> blurredValues_; ///< by part, input and list
    std::vector<ValueIndex> inputs_;
    std::vector<Interval> spans_;
    std::vector<OpenFeed> open_;
    std::vector<StateId> successors_;
};

} // namespace nos
