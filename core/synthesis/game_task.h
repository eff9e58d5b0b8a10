#pragma once

#include "core/game/answer.h"
#include "core/game/game_aids.h"
#include "core/synthesis/design.h"

namespace nos {

/// One controller's work at one level, or in one round of contracts. A plain value, so any process can play it.
struct GameTask {
    enum class Kind : std::uint8_t {
        Alone,   ///< the verdict at the goal's accuracy, and whatever else is asked
        Promise, ///< the least accuracy from `leastAccuracy` on that wins under `promises`
        Hope,    ///< with contracts: only whether design is hopeless
    };
    /// When the enforced words are counted.
    enum class Counting : std::uint8_t { Never, IfHopeless, IfEnforced, IfSolved, Always };

    /// All that decides the outcome, besides the sub-network's shape and the level before.
    struct Terms {
        Kind kind = Kind::Alone;
        Representation representation = Representation::Automatic;
        bool isKnownSolved = false; ///< the level before solved it, so the verdict needs no game
        bool wantsFewestSteps = false;
        bool wantsBestAccuracy = false;
        bool wantsRegion = false;
        bool testsHope = false;
        bool testsEnforced = false;
        Counting counting = Counting::Never;
        std::size_t wordLength = 0;
        double leastAccuracy = 0;
        std::optional<double> winningAccuracy; ///< known to win, so only those below are tried
        std::vector<double> promises;          ///< for each system of the sub-network
    };

    SubNetwork part;
    Terms terms;
    std::shared_ptr<const WinningRegion> earlier;
    std::optional<double> seconds;
    std::optional<std::uint64_t> steps;
};

struct GameOutcome {
    std::optional<Shortage> shortage; ///< if set, nothing else is but the beliefs and seconds
    std::optional<Problem> fault;     ///< likewise
    Verdict verdict = Verdict::Undecided;
    std::shared_ptr<const std::vector<StartId>> winningInitial;
    std::optional<double> bestAccuracy; ///< none also if no accuracy wins
    /// Minimised. Null if nothing wins, or if the level before's controller stands.
    std::shared_ptr<const Machine> machine;
    std::vector<Sensor> reads;
    std::optional<std::uint64_t> steps;
    bool isHopeless = false;
    bool isEnforced = false;
    bool isCutShort = false; ///< the verdict stands, but resources ran out on something else that was asked
    std::shared_ptr<const WordCounts> words;
    std::shared_ptr<const WinningRegion> region;
    std::uint64_t beliefs = 0;
    std::uint64_t reusedBeliefs = 0;
    double seconds = 0;
};

/// Never throws for want of resources, or at a fault of the model: both are outcomes.
GameOutcome playTask(const Network& network, const GameTask& task, Budget budget, const GameAids& aids = {});

/// Where the distinct games of a design are played.
class GameRunner {
public:
    using Done = std::function<void(std::size_t task, GameOutcome outcome)>;
    virtual ~GameRunner() = default;
    /// Where the next run() tells how far a large game has come, if it can.
    virtual void reportTo(const std::function<void(GameProgress)>& /*onProgress*/) {}

    /// Calls `done` once for each task, one call at a time, in any order.
    virtual void run(const Network& network, std::span<const GameTask> tasks, const Budget& budget,
                     const Done& done) = 0;
};

} // namespace nos
