#include "core/game/solve.h"

#include "core/game/liveness_search.h"
#include "core/game/safety_search.h"
#include "core/game/strategy_machine.h"

#include <algorithm>

namespace nos {
namespace {

/// Past these, keeping what a level won or grafting it on costs more than finding it again.
constexpr std::uint64_t mostRegionWorlds = 200'000;
constexpr std::uint64_t mostWidening = 256;

/// A game that has been searched.
class Solution {
public:
    Solution(const Game& game, const Question& question, Arena& arena, Budget& budget)
        : game_(game), question_(question), graph_(arena, game.objective, budget),
          starts_(startsOf(question.groups, arena)) {
        const bool wantsFewestSteps = question.wantsFewestSteps && game.objective == Objective::Reach;
        if (game.isSafetyGame() && !wantsFewestSteps)
            search_ = std::make_unique<SafetySearch>(graph_);
        else
            search_ = std::make_unique<LivenessSearch>(graph_, wantsFewestSteps ? LivenessSearch::Aim::FewestSteps
                                                                                : LivenessSearch::Aim::Verdict);
        search_->run(starts_, question.need);
    }

    Answer answer() {
        Answer answer{.beliefs = graph_.metCount(), .reusedBeliefs = graph_.takenCount()};
        const auto wins = [this](OutcomeId start) { return search_->startWins(start); };
        if (question_.need == Need::All && !std::all_of(starts_.begin(), starts_.end(), wins))
            return answer;
        StrategyMachine machine(game_, graph_, *search_, question_.earlier);
        for (std::size_t at = 0; at < starts_.size(); ++at) {
            if (!wins(starts_[at]))
                continue;
            const std::uint32_t group = question_.groups[at];
            answer.wonGroups.push_back(group);
            if (question_.wantsMachine)
                machine.addStart(game_.knowsInitialState ? game_.starts.at(group) : anyState, starts_[at]);
        }
        if (question_.wantsMachine && !answer.wonGroups.empty())
            answer.machine = machine.finish();
        return answer;
    }

    /// Null if it is empty or too large.
    std::shared_ptr<const WinningRegion> region(ListArena& arena) {
        std::vector<BeliefId> won;
        std::uint64_t size = 0;
        for (BeliefId belief = 0; belief < graph_.beliefBound() && size <= mostRegionWorlds; ++belief) {
            if (search_->wins(belief) && !graph_.endsPlay(belief)) {
                won.push_back(belief);
                size += arena.worldsOf(belief).size();
            }
        }
        if (won.empty() || size > mostRegionWorlds)
            return nullptr;
        auto region = std::make_shared<WinningRegion>();
        region->actorCount = static_cast<std::uint32_t>(game_.actors.size());
        StrategyMachine machine(game_, graph_, *search_, question_.earlier);
        IdMap numberOfWorld;
        for (const BeliefId belief : won) {
            machine.addBelief(belief);
            std::vector<Id>& worlds = region->beliefs.emplace_back();
            for (const WorldId world : arena.worldsOf(belief)) {
                if (numberOfWorld.find(world) == noId) {
                    numberOfWorld.set(world, static_cast<Id>(region->worlds.size()));
                    region->worlds.push_back(spellWorld(arena.space(), world, game_.actors.size()));
                }
                worlds.push_back(numberOfWorld.find(world));
            }
            std::sort(worlds.begin(), worlds.end());
        }
        region->machine = machine.finish();
        return region;
    }

private:
    const Game& game_;
    const Question& question_;
    BeliefGraph graph_;
    std::vector<OutcomeId> starts_;
    std::unique_ptr<Search> search_;
};

} // namespace

std::vector<OutcomeId> startsOf(std::span<const std::uint32_t> groups, Arena& arena) {
    std::vector<OutcomeId> starts;
    starts.reserve(groups.size());
    for (const std::uint32_t group : groups)
        starts.push_back(arena.start(group));
    return starts;
}

Answer solve(const Game& game, const Question& question, Arena& arena, Budget& budget) {
    return Solution(game, question, arena, budget).answer();
}

Answer solveWithLists(const Game& game, const Question& question, Effort& effort, bool watchesForFewWorlds) {
    // The earlier machine is not the fastest, so it cannot take over where the fewest steps are wanted.
    const bool buildsOnEarlier = question.earlier != nullptr && !question.wantsFewestSteps &&
                                 StrategyMachine::widening(game, *question.earlier) <= mostWidening;
    ListArena arena(game, effort, buildsOnEarlier ? question.earlier : nullptr, watchesForFewWorlds);
    Solution solution(game, question, arena, effort.budget());
    Answer answer = solution.answer();
    if (question.wantsRegion && answer.wonGroups.size() < question.groups.size())
        answer.region = solution.region(arena);
    return answer;
}

} // namespace nos
