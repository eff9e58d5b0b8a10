#include "core/synthesis/word_graph.h"

#include "core/base/big_count.h"
#include "core/base/sorted.h"
#include "core/game/solve.h"
#include "core/model/limits.h"

#include <map>

namespace nos {

WordGraph::WordGraph(const Game& game, Budget& budget)
    : game_(game), budget_(budget), effort_(budget), arena_(game, effort_), graph_(arena_, Objective::Reach, budget),
      search_(graph_, LivenessSearch::Aim::WholeGraph),
      starts_(startsOf(questionOnAll(game, Need::Each).groups, arena_)), words_(*game.plant().spec, 0, budget),
      runs_(budget), runSets_(budget), nodes_(budget) {
    if (game.plant().spec->plant().stateCount() > limits::statesOfType)
        throw OutOfBudget(Shortage::Memory);
    search_.run(starts_, Need::Each);
    nodes_.intern(Monitor::start, noId - 1);
}

void WordGraph::addRuns(OutcomeId outcome, std::span<const WorldId> worlds, std::vector<Id>& runs) {
    for (const BeliefId belief : graph_.childrenOf(outcome)) {
        const auto held = arena_.worldsOf(belief);
        budget_.spend(worlds.size());
        for (const WorldId world : worlds) {
            if (std::binary_search(held.begin(), held.end(), world))
                runs.push_back(runs_.intern(belief, world));
        }
    }
}

std::span<const Id> WordGraph::onwardOf(Id run) {
    if (onwardOfRun_.find(run) == noId) {
        const auto [belief, world] = runs_[run];
        std::vector<Id> onward;
        std::vector<WorldId> worlds;
        const auto moves = graph_.movesOf(belief);
        for (std::uint32_t control = 0; control < moves.size(); ++control) {
            if (!search_.startWins(moves[control]))
                continue;
            worlds.clear();
            arena_.space().expand(arena_.space().post(world, control), worlds);
            addRuns(moves[control], worlds, onward);
        }
        sortUnique(onward);
        onwardOfRun_.set(run, runSets_.intern(onward));
    }
    return runSets_[onwardOfRun_.find(run)];
}

std::vector<Id> WordGraph::runsAfter(Id node) {
    std::vector<Id> runs;
    if (node == 0) {
        for (const OutcomeId start : starts_) {
            for (const BeliefId belief :
                 search_.startWins(start) ? graph_.childrenOf(start) : std::span<const BeliefId>()) {
                for (const WorldId world : arena_.worldsOf(belief))
                    runs.push_back(runs_.intern(belief, world));
            }
        }
    } else {
        const auto held = runSets_[nodes_[node].second];
        for (const Id run : std::vector(held.begin(), held.end())) {
            const auto onward = onwardOf(run);
            budget_.spend(onward.size() + 1);
            runs.insert(runs.end(), onward.begin(), onward.end());
        }
    }
    sortUnique(runs);
    return runs;
}

const std::vector<WordGraph::Edge>& WordGraph::edgesOf(Id node) {
    edges_.resize(nodes_.size());
    if (edges_[node])
        return *edges_[node];
    const HeldPlant& plant = game_.plant();
    const PlantType& type = plant.spec->plant();
    std::map<std::vector<StateId>, std::vector<Id>> runsByState;
    std::vector<StateId> at(type.size());
    for (const Id run : runsAfter(node)) {
        for (std::size_t part = 0; part < at.size(); ++part)
            at[part] = arena_.space().stateOf(runs_[run].second, part);
        runsByState[at].push_back(run);
    }
    std::vector<Edge> edges;
    std::vector<Id> near;
    for (std::uint32_t letter = 0, count = type.stateCount(); letter < count; ++letter) {
        const std::vector<StateId> spelt = type.stateAt(letter);
        const TrackId track = words_.advance(nodes_[node].first, spelt);
        if (track == Monitor::offTrack)
            continue;
        near.clear();
        for (const auto& [state, runs] : runsByState) {
            budget_.spend(4);
            if (type.distance(state, spelt) <= plant.accuracy + tolerance)
                near.insert(near.end(), runs.begin(), runs.end());
        }
        sortUnique(near);
        edges.push_back({letter, nodes_.intern(track, runSets_.intern(near))});
    }
    return edges_[node].emplace(std::move(edges));
}

bool WordGraph::isEnforced(Id node) const {
    if (!isSpecified(node))
        return false;
    const auto runs = runSets_[nodes_[node].second];
    return std::any_of(runs.begin(), runs.end(), [this](Id run) { return graph_.endsPlay(runs_[run].first); });
}

bool WordGraph::isAllEnforced() {
    for (Id node = 0; node < size(); ++node) {
        // Every track goes on to some word, and none that goes on from no runs is enforced.
        if (node != 0 && (runSets_[nodes_[node].second].empty() || isSpecified(node) != isEnforced(node)))
            return false;
        edgesOf(node);
    }
    return true;
}

WordCounts WordGraph::count(std::size_t length) {
    WordCounts counts;
    std::map<Id, BigCount> layer{{0, BigCount(1)}};
    while (counts.enforced.size() < length) {
        budget_.spend(16);
        for (const auto& [node, count] : std::exchange(layer, {})) {
            std::map<Id, std::uint32_t> lettersTo;
            for (const Edge edge : edgesOf(node))
                ++lettersTo[edge.to];
            budget_.spend(edgesOf(node).size() + lettersTo.size() * count.size());
            for (const auto& [to, letters] : lettersTo)
                layer[to].addMultiple(count, letters);
        }
        BigCount enforced;
        BigCount specified;
        for (const auto& [node, count] : layer) {
            if (isSpecified(node))
                specified.addMultiple(count, 1);
            if (isEnforced(node))
                enforced.addMultiple(count, 1);
        }
        counts.enforced.push_back(enforced.text());
        counts.specified.push_back(specified.text());
    }
    return counts;
}

} // namespace nos
