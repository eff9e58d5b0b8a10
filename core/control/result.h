#pragma once

#include "core/control/machine.h"
#include "core/network/levels.h"

/// What design found. It refers to systems, states and values by index, so it only means something beside its Network.
namespace nos {

/// From worst to best: the verdict of several is the least.
enum class Verdict : std::uint8_t { Undecided, Unsolved, Partial, Solved };
enum class Stopped : std::uint8_t { Solved, Whole, Hopeless, Level, Time, Memory, Cancelled, Crashed };

/// Whether it is decided, and not solved.
inline bool isFailure(Verdict verdict) {
    return verdict == Verdict::Unsolved || verdict == Verdict::Partial;
}

/// The words of the result file.
std::string_view toText(Verdict verdict);
std::string_view toText(Stopped stopped);

/// How many words there are of each length from 1, in decimal digits: the counts outgrow any machine integer.
struct WordCounts {
    std::vector<std::string> enforced;
    std::vector<std::string> specified;
    bool operator==(const WordCounts&) const = default;
};

struct LevelResult {
    Level level = 0;
    Verdict verdict = Verdict::Undecided;
    std::vector<SystemId> members;
    /// Ascending. Null with contracts, and when undecided. Empty also if all win, but are not listed.
    std::shared_ptr<const std::vector<StartId>> winningInitial;
    /// Always known with contracts, where it is the promise; written to the file only if it was asked for.
    std::optional<double> bestAccuracy;
    std::shared_ptr<const WordCounts> words;
    std::uint64_t beliefs = 0;       ///< how many were met
    std::uint64_t reusedBeliefs = 0; ///< how many of those the level before had already won
    double seconds = 0;
    /// Controllers with the same number here played the same game at this level. Not in the file.
    std::uint64_t game = 0;
    /// The outcome came from an earlier design, through the DesignCache. Not in the file.
    bool wasCached = false;
};

struct DeliveredController {
    Level level = 0;
    double accuracy = 0;
    std::vector<OutputRef> reads;       ///< the machine's columns: some of Goal::reads, in any order
    std::optional<std::uint64_t> steps; ///< for Objective::Reach
    std::uint32_t machine = 0;          ///< in Result::machines
};

struct ControllerResult {
    Verdict verdict = Verdict::Undecided;
    Stopped stopped = Stopped::Level;
    std::vector<LevelResult> levels;
    std::optional<DeliveredController> controller;
};

struct Result {
    Verdict verdict = Verdict::Solved;
    std::vector<ControllerResult> controllers; ///< one for each of Network::goals
    /// Controllers share a machine only if their plants' states, readings and controls have the same domains.
    std::vector<std::shared_ptr<const Machine>> machines;
    bool reportsBestAccuracy = false;
    /// Of its fingerprint. If Rounded, it comes from a release that rounded a model's numbers, and may be wrong for
    /// this one.
    Hashing hashing = Hashing::Exact;
};

/// Such a verdict proves less than it seems to, and comes with contractsCaveat.
bool isUnsolvedUnderContracts(const Network& network, const Result& result);
inline constexpr std::string_view contractsCaveat =
    "Unsolved with contracts does not prove that no controllers exist. Contracts only loosen goals, so they miss those "
    "that need a plant to do better than it was asked. Try a tighter goal for a neighbour.";

/// Whether the result has a machine for the goal. If not, the inputs that it would drive are free.
bool hasController(const Result& result, GoalId goal);

/// The steps in which every `reach` controller is claimed to finish; 0 if there is none.
std::uint64_t mostClaimedSteps(const Result& result);

/// One of a controller's levels; null if there is no such.
const LevelResult* findLevel(std::span<const LevelResult> levels, Level level);
const LevelResult* firstSolved(std::span<const LevelResult> levels);
const LevelResult* deepestDecided(std::span<const LevelResult> levels);
const LevelResult* deepestFailed(std::span<const LevelResult> levels);

/// The initial states of its plant that a controller is claimed to win from, if it wins only from some; else none.
std::span<const StartId> partialClaim(const Result& result, GoalId goal);

} // namespace nos
