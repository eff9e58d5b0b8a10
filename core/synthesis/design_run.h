#pragma once

#include "core/synthesis/game_task.h"
#include "core/synthesis/shapes.h"
#include "core/synthesis/thread_runner.h"

namespace nos {

/// The outcome of one distinct game, shared by all controllers that play it.
struct Played {
    GameOutcome outcome;
    std::uint64_t number = 0;
    std::uint64_t design = 0; ///< which design of the cache played it
};
using PlayedPointer = std::shared_ptr<const Played>;

struct DesignCache::Entries {
    Numbering numbering;
    absl::flat_hash_map<std::string, std::shared_ptr<Played>> games;
    std::uint64_t gameCount = 0;
    std::uint64_t designCount = 0;
    std::size_t gameBytes = 0;
};

/// What the two ways of designing share: the budget, the result, and a batch of games in which alike ones are played
/// once.
class DesignRun {
public:
    DesignRun(const Network& network, const DesignOptions& options, const DesignContext& context);

    const Network& network() const { return network_; }
    const DesignOptions& options() const { return options_; }
    Id shapeOf(const SubNetwork& part) { return shapes_.shapeOf(part); }
    /// Set once the whole design is cancelled or out of time.
    std::optional<Shortage> ended() const { return budget_.ended(); }

    /// Counts work on sub-networks between games, and says what has run out, if anything has.
    std::optional<Shortage> spend(std::uint64_t systems);

    /// How much one game may take.
    enum class Allowance : std::uint8_t {
        Brief,     ///< a fixed amount of work, for a game that is only played because it may help
        LevelTime, ///< DesignOptions::levelSeconds
        Unlimited,
    };
    /// Asks for a game in the present batch. `before` is the game that it builds on, if any.
    void request(const SubNetwork& part, Id shape, const GameTask::Terms& terms, const Played* before,
                 Allowance allowance);
    /// Plays the batch, and tells `take` each requester's outcome as it comes. Throws InputError.
    void playBatch(Level level, const std::function<void(GoalId, const PlayedPointer&)>& take);
    /// Lets go of the games so far, unless a cache is to keep them.
    void forgetGames();

    ControllerResult& resultOf(GoalId goal) { return result_.controllers[goal]; }
    void addLevel(GoalId goal, LevelResult level);
    /// The figures of a game, added to those of `level`.
    void account(const Played& played, LevelResult& level) const;
    /// The figures of a level at which every start was found to be decided by the level before.
    void accountReuse(GoalId goal, LevelResult& level) const;
    /// `systems` are those of the sub-network that the game was played on.
    void deliver(GoalId goal, const Played& played, std::span<const SystemId> systems, Level level, double accuracy);
    Result finish();

private:
    struct Request {
        std::string key;
        std::shared_ptr<Played> played;
        std::vector<GoalId> goals;
        bool isKnown = false;
    };

    const Network& network_;
    const DesignOptions& options_;
    const DesignContext& context_;
    Budget budget_;
    Budget bookkeeping_; ///< a copy, so that every game starts with no work counted
    DesignCache ownCache_;
    DesignCache::Entries& cache_;
    Shapes shapes_;
    ThreadRunner threads_;
    Result result_;
    absl::flat_hash_map<const Machine*, std::uint32_t> numberOfMachine_;

    std::vector<Request> requests_;
    absl::flat_hash_map<std::string, std::size_t> requestOfKey_;
    std::vector<GameTask> tasks_;
    std::vector<std::size_t> requestOfTask_;
    ByteWriter key_;
};

Stopped stoppedBy(Shortage shortage);

/// Each controller on its own, to win whatever the others do.
void designAlone(DesignRun& run);
/// All controllers at one level, relying on one another's promises.
void designWithContracts(DesignRun& run);

} // namespace nos
