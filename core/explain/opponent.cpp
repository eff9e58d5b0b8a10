#include "core/explain/opponent.h"

#include "core/explain/habit_arena.h"
#include "core/explain/level_game.h"
#include "core/explain/losing_starts.h"
#include "core/explain/run_tracer.h"
#include "core/game/list_arena.h"
#include "core/game/liveness_search.h"
#include "core/game/solve.h"
#include "core/game/variants.h"

#include <algorithm>
#include <unordered_map>

namespace nos {
namespace {

constexpr std::uint64_t firstAllowance = 4'000'000;
constexpr std::uint64_t stepsAgainstHabits = 40'000'000;

/// With no habits, the opponent is as free as the game allows.
std::unique_ptr<WorldArena> makeArena(const Game& game, Effort& effort, std::uint32_t habitCount) {
    if (habitCount == 0)
        return std::make_unique<ListArena>(game, effort);
    return std::make_unique<HabitArena>(game, effort, habitCount);
}

/// Plays the strategy that the fixed point gives: always to the belief that was found to lose first.
class GraphOpponent final : public Opponent {
public:
    /// Throws Unsuited if beliefs are too wide for the allowance.
    GraphOpponent(std::shared_ptr<const Network> network, Game game, std::span<const std::uint32_t> groups,
                  Budget budget, std::uint64_t allowance, std::uint32_t habitCount)
        : network_(std::move(network)), game_(std::move(game)), budget_(std::move(budget)), effort_(budget_, allowance),
          arena_(makeArena(game_, effort_, habitCount)), graph_(*arena_, game_.objective, budget_),
          search_(graph_, LivenessSearch::Aim::Opponent), tracer_(game_, *arena_) {
        const std::vector<OutcomeId> starts = startsOf(groups, *arena_);
        search_.run(starts, Need::All);
        const auto lost = std::min_element(starts.begin(), starts.end(),
                                           [this](auto a, auto b) { return holdsOut(a) < holdsOut(b); });
        if (!search_.losses().outcomeLoses(*lost))
            return;
        start_ = *lost;
        group_ = groups[static_cast<std::size_t>(lost - starts.begin())];
        // Play only walks the graph that is there, and must go on after the search's time is up.
        budget_ = Budget();
        effort_.lift();
        begin();
    }

    bool wins() const { return group_.has_value(); }

    const GameRun& run() const override {
        if (!run_) {
            run_ = start_ == unsafeOutcome ? tracer_.traceBadStart(*group_) : tracer_.trace(beliefs_, controls_);
            if (loopStart_ && run_->ending == GameRun::Ending::None) {
                run_->ending = GameRun::Ending::NeverDone;
                run_->loopStart = *loopStart_;
            }
        }
        return *run_;
    }

    bool hasEnded() const override { return isOffTrack() || loopStart_.has_value(); }

    void play(std::span<const ValueIndex> controls) override {
        if (isOffTrack())
            return;
        run_.reset();
        controls_.push_back(game_.controlOf(controls));
        if (const OutcomeId outcome = graph_.movesOf(beliefs_.back())[controls_.back()]; outcome != unsafeOutcome)
            enter(outcome);
    }

    std::vector<ValueIndex> toughestControls() const override {
        if (isOffTrack())
            return game_.controlValues(0);
        constexpr std::uint32_t mostControlsCompared = 256;
        const auto moves = graph_.movesOf(beliefs_.back());
        const auto toughest =
            std::max_element(moves.begin(), moves.end(), [this](auto a, auto b) { return holdsOut(a) < holdsOut(b); });
        auto best = static_cast<std::uint32_t>(toughest - moves.begin());
        // When every control loses at once, the one that misses by the least shows best that it cannot be done.
        double least = std::numeric_limits<double>::infinity();
        for (std::uint32_t control = 0;
             *toughest == unsafeOutcome && control < std::min<std::size_t>(moves.size(), mostControlsCompared);
             ++control) {
            if (const double overshoot = tracer_.overshoot(beliefs_.back(), control); overshoot < least) {
                least = overshoot;
                best = control;
            }
        }
        return game_.controlValues(best);
    }

    void restart() override { begin(); }

private:
    bool isOffTrack() const { return beliefs_.size() == controls_.size(); }

    std::uint32_t holdsOutIn(BeliefId belief) const {
        return search_.losses().loses(belief) ? search_.losses().lostAt(belief) : noId;
    }
    BeliefId answerTo(OutcomeId outcome) const {
        const auto children = graph_.childrenOf(outcome);
        return *std::min_element(children.begin(), children.end(),
                                 [this](auto a, auto b) { return holdsOutIn(a) < holdsOutIn(b); });
    }
    std::uint32_t holdsOut(OutcomeId outcome) const {
        if (outcome == unsafeOutcome)
            return 0;
        return search_.losses().outcomeLoses(outcome) ? holdsOutIn(answerTo(outcome)) : noId;
    }

    void begin() {
        run_.reset();
        beliefs_.clear();
        controls_.clear();
        firstTime_.clear();
        loopStart_.reset();
        if (start_ != unsafeOutcome)
            enter(start_);
    }

    /// The strategy leaves a final belief only for one that was lost earlier. So a loop has none, or under `settle` not
    /// only
    /// such; it is closed at one that is not.
    void enter(OutcomeId outcome) {
        beliefs_.push_back(answerTo(outcome));
        const auto place = firstTime_.try_emplace(beliefs_.back(), controls_.size());
        loopStart_ = place.second || graph_.kindOf(beliefs_.back()) == BeliefGraph::Kind::Final
                         ? std::nullopt
                         : std::optional(place.first->second);
    }

    std::shared_ptr<const Network> network_; ///< owns the types that the game points to
    Game game_;
    Budget budget_;
    Effort effort_;
    std::unique_ptr<WorldArena> arena_;
    BeliefGraph graph_;
    LivenessSearch search_;
    mutable RunTracer tracer_;
    OutcomeId start_ = unsafeOutcome;
    std::optional<std::uint32_t> group_;

    std::vector<BeliefId> beliefs_;
    std::vector<std::uint32_t> controls_;
    std::unordered_map<BeliefId, std::size_t> firstTime_;
    std::optional<std::size_t> loopStart_;
    mutable std::optional<GameRun> run_;
};

/// Null if the controller wins from all of these groups.
std::unique_ptr<Opponent> opponentFrom(const std::shared_ptr<const Network>& network, const Game& game,
                                       std::span<const std::uint32_t> groups, const Budget& budget) {
    const auto winnerOf = [&](const Game& played, const Budget& limits, std::uint64_t allowance,
                              std::uint32_t habitCount) {
        auto opponent = std::make_unique<GraphOpponent>(network, played, groups, limits, allowance, habitCount);
        return opponent->wins() ? std::move(opponent) : nullptr;
    };
    try {
        return winnerOf(game, budget, firstAllowance, 0);
    } catch (const Unsuited&) {
        // A weaker opponent who wins has a strategy in the full game too, and a simpler story.
    }
    try {
        for (unsigned attempt = 0; const auto steady = pinnedGame(game, Pinned::Opponent, attempt); ++attempt) {
            if (auto opponent = winnerOf(*steady, budget, firstAllowance, 0))
                return opponent;
        }
    } catch (const Unsuited&) {
        // The width comes from the systems' own choices, and not from their inputs.
    }
    try {
        for (const std::uint32_t habitCount : {2, 8, 32}) {
            if (auto opponent = winnerOf(game, budget.withWork(stepsAgainstHabits), firstAllowance, habitCount))
                return opponent;
        }
    } catch (const Unsuited&) {
        // It comes from systems that are read.
    } catch (const OutOfBudget& shortage) {
        if (shortage.shortage() != Shortage::Work)
            throw;
    }
    try {
        // No belief can be written out that has more worlds than there are bytes.
        return winnerOf(game, budget, budget.memoryLimit(), 0);
    } catch (const Unsuited&) {
        throw OutOfBudget(Shortage::Memory);
    }
}

} // namespace

std::unique_ptr<Opponent> makeOpponent(const std::shared_ptr<const Network>& network, const Result& result,
                                       const Game& game, Level level, Budget budget) {
    constexpr std::size_t startsLookedAt = 32;
    budget = budget.withMemory(usualMemoryLimit());
    // A real plant may start in millions of cells. One that loses will do, and one that is on track shows more.
    for (const bool isOnTrack : {true, false}) {
        if (!game.isReal || !game.knowsInitialState)
            break;
        const auto groups = losingStarts(*network, result, game.plant().goal, level, isOnTrack, startsLookedAt, budget);
        if (auto opponent = groups.empty() ? nullptr : opponentFrom(network, game, groups, budget))
            return opponent;
    }
    return opponentFrom(network, game, questionOnAll(game, Need::All).groups, budget);
}

std::unique_ptr<Opponent> makeOpponent(const std::shared_ptr<const Network>& network, const Result& result, GoalId goal,
                                       Level level, Budget budget) {
    const Promises promises = promisesAt(*network, result, goal, level, budget);
    return makeOpponent(network, result, levelGame(*network, promises, goal, level, network->goals[goal].accuracy),
                        level, budget);
}

} // namespace nos
