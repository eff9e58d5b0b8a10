#pragma once

#include "core/control/result.h"
#include "core/game/game_aids.h"

#include <functional>

namespace nos {

enum class Until : std::uint8_t { Solved, Enforced, Whole };

/// How beliefs are held. Verdicts do not depend on it.
enum class Representation : std::uint8_t {
    Automatic,
    Flat,     ///< single states in flat arrays; where beliefs are not single states, this means Sets
    Sets,     ///< sets of states, written out
    Diagrams, ///< binary decision diagrams
    Grid,     ///< bit sets over all states, where the controller sees them all; elsewhere this means Flat
};

struct DesignOptions {
    std::optional<Level> level; ///< decide exactly this one; may be wholeLevel
    std::optional<Level> maxLevel;
    Until until = Until::Solved;
    bool fromScratch = false;
    bool bestAccuracy = false;
    bool fastest = false;
    std::size_t enforcedLength = 0; ///< count enforced words up to this length
    unsigned threads = 0;           ///< 0 is all cores
    double levelSeconds = 30;
    std::optional<double> totalSeconds;
    std::optional<std::size_t> memoryMegabytes; ///< none is half the machine's
    Representation representation = Representation::Automatic;
};

/// Outcomes of games, kept from one design to the next, even of another Network. After an edit, only the games that
/// it changed are played again. One design at a time may use it.
class DesignCache {
public:
    DesignCache();
    ~DesignCache();
    DesignCache(const DesignCache&) = delete;
    DesignCache& operator=(const DesignCache&) = delete;

    struct Entries;
    Entries& entries() { return *entries_; }

private:
    std::unique_ptr<Entries> entries_;
};

/// Reports from a running design. They come from any of its threads, but one at a time.
struct DesignObserver {
    /// `done` of the `total` distinct games of the present batch at `level` are played.
    std::function<void(Level level, std::size_t done, std::size_t total)> onProgress;
    /// One controller has finished one level.
    std::function<void(GoalId goal, const LevelResult& level)> onLevel;
    /// A large game says how far it has come.
    std::function<void(GameProgress)> onGameProgress;
};

class GameRunner;

struct DesignContext {
    std::stop_token stop;
    DesignObserver observer;
    DesignCache* cache = nullptr;
    GameRunner* runner = nullptr; ///< where games are played; null is this process's threads
};

/// Designs every controller, level by level. When resources run out, the best result so far is returned.
/// Throws InputError if it meets a fault in a type that was too large to validate.
Result design(const Network& network, const DesignOptions& options = {}, const DesignContext& context = {});

} // namespace nos
