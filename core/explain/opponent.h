#pragma once

#include "core/control/result.h"
#include "core/real/interval.h"

namespace nos {

/// An input that the level's game leaves to the opponent.
struct OpenInput {
    enum class Kind : std::uint8_t { Disturbance, FromOutside, OtherController };
    SystemId system = 0;
    std::uint32_t input = 0;
    Kind kind = Kind::Disturbance;
    bool operator==(const OpenInput&) const = default;
};

/// A system that may leave its range, which loses at any accuracy.
struct RangeExit {
    enum class Cause : std::uint8_t {
        AtTheStep,
        BetweenSteps, ///< a variable that feeds another system's `rate`
        Unbounded,    ///< no bound on the motion was found
        Undefined,    ///< a formula has no value somewhere
        Unproved,     ///< it lies outside the level, and neither a proof nor a promise in force keeps it inside
    };
    SystemId system = 0;
    std::uint32_t variable = 0; ///< unless it is Cause::Unproved
    Cause cause = Cause::AtTheStep;
};

/// One step of a run of a level's game.
struct GameStep {
    std::vector<StateId> states;      ///< for each of GameRun::systems
    std::vector<ValueIndex> readings; ///< for each of GameRun::reads
    Track track;                      ///< the plant's, with this step's state; empty once it is off track
    /// What leads to the next step; both are empty at the last, unless it leaves a range, and may be so before.
    std::vector<ValueIndex> controls;   ///< for each of Goal::drives
    std::vector<ValueIndex> openInputs; ///< for each of GameRun::openInputs
    /// In a real game, for each member and each of its inputs: the true values that a real one may take on the way.
    std::vector<std::vector<Interval>> spans;

    PlantState plantState(const Specification& spec) const { return std::span(states).first(spec.plant().size()); }
};

/// A real run of one controller's game at one level.
struct GameRun {
    enum class Ending : std::uint8_t {
        None,      ///< play goes on
        OffTrack,  ///< the plant leaves its band at the last step
        NeverDone, ///< the controller knows at the last step what it knew at `loopStart`, and was never final between;
                   ///< for `settle`, it is not final there
        LeavesRange, ///< the controls of the last step may lead to `exit`
    };
    std::vector<SystemId> systems; ///< the members, the plant's first; then those outside that are held to a promise
    std::size_t memberCount = 0;
    std::vector<OutputRef> reads;
    std::vector<OpenInput> openInputs;
    double accuracy = 0;
    std::vector<GameStep> steps;
    Ending ending = Ending::None;
    std::size_t loopStart = 0;
    RangeExit exit;
    /// Of these the game knows only an interval, so the states in the steps are just some that fit.
    std::vector<SystemId> blurred;

    bool isLost() const { return ending == Ending::OffTrack || ending == Ending::LeavesRange; }
};

/// The winning strategy of the opponent in a game that the controller loses, to play against.
class Opponent {
public:
    virtual ~Opponent() = default;

    /// A run that fits all that was played so far. Its readings stand, but the states that the controller cannot see
    /// may change as play goes on: the opponent has not had to commit to them.
    virtual const GameRun& run() const = 0;
    /// Whether run() has an ending. Unlike run(), it takes no time.
    virtual bool hasEnded() const = 0;
    /// Answers the controls (one for each of Goal::drives) with the readings that beat them. Not once it isLost().
    virtual void play(std::span<const ValueIndex> controls) = 0;
    /// The controls that put off defeat the longest.
    virtual std::vector<ValueIndex> toughestControls() const = 0;
    virtual void restart() = 0;
};

/// With contracts the promises are those that `result` has at `level`, which it must have tried; without, `result`
/// only tells a real game which starts to look at. Null if the controller wins at its required accuracy. Throws
/// OutOfBudget.
std::unique_ptr<Opponent> makeOpponent(const std::shared_ptr<const Network>& network, const Result& result, GoalId goal,
                                       Level level, Budget budget = {});

} // namespace nos
