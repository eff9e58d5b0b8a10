#include "core/rewriting/goal_graph.h"

#include "core/rewriting/qualifier.h"

#include <algorithm>
#include <map>
#include <set>

namespace nos {
namespace {

using ArcsByState = std::vector<std::vector<const GoalGraph::Arc*>>;

ArcsByState arcsByState(const GoalGraph& graph) {
    ArcsByState leaving(graph.accepting.size());
    for (const GoalGraph::Arc& arc : graph.arcs)
        leaving[arc.from].push_back(&arc);
    return leaving;
}

bool isStartReentered(const GoalGraph& graph) {
    return std::ranges::count(graph.arcs, 0U, &GoalGraph::Arc::to) > 0;
}

std::string bothOf(const std::string& first, const std::string& second) {
    if (first.empty() || second.empty() || first == second)
        return first.empty() ? second : first;
    return conjunctionOf(std::vector{first, second});
}

/// Builds the part of a graph that can be reached. `expand(key, addArc)` adds the arcs of a state, and returns whether
/// it is accepting.
template <typename Key, typename Expand>
GoalGraph explored(const Key& start, const Expand& expand) {
    GoalGraph graph;
    std::map<Key, std::uint32_t> numbers{{start, 0}};
    std::vector<Key> keys{start};
    for (std::uint32_t state = 0; state < keys.size(); ++state) {
        const auto addArc = [&](std::string predicate, const Key& to) {
            if (graph.arcs.size() == mostGoalArcs)
                throw GoalGraphTooLarge();
            const auto [target, isNew] = numbers.try_emplace(to, keys.size());
            if (isNew)
                keys.push_back(to);
            graph.arcs.push_back({state, std::move(predicate), target->second});
        };
        graph.accepting.push_back(expand(Key(keys[state]), addArc));
    }
    return graph;
}

using StateSet = std::set<std::uint32_t>;

/// A kind of state of the plant, and where it leads.
struct LetterClass {
    std::string predicate;
    StateSet targets;
};

/// Splits the plant's states by each predicate in turn.
std::vector<LetterClass> letterClassesOf(const std::map<std::string, StateSet>& targetsByPredicate,
                                         const CanHold& canHold) {
    std::vector<LetterClass> classes(1);
    for (const auto& [predicate, targets] : targetsByPredicate) {
        std::vector<LetterClass> finer;
        for (LetterClass& whole : classes) {
            LetterClass inside{bothOf(whole.predicate, predicate), whole.targets};
            inside.targets.insert(targets.begin(), targets.end());
            LetterClass outside{bothOf(whole.predicate, "!(" + predicate + ")"), whole.targets};
            if (inside.targets == whole.targets || !canHold(inside.predicate))
                finer.push_back(std::move(whole));
            else if (predicate.empty() || !canHold(outside.predicate))
                finer.push_back({whole.predicate, inside.targets});
            else
                finer.insert(finer.end(), {inside, outside});
        }
        if (finer.size() > mostGoalArcs)
            throw GoalGraphTooLarge();
        classes = std::move(finer);
    }
    return classes;
}

} // namespace

Automaton GoalGraph::toAutomaton() const {
    Automaton automaton;
    for (std::size_t state = 0; state < accepting.size(); ++state) {
        automaton.states.push_back("q" + std::to_string(state));
        if (accepting[state])
            automaton.accepting.push_back(automaton.states.back());
    }
    automaton.initial = {automaton.states.front()};
    for (const Arc& arc : arcs) {
        automaton.transitions.push_back({automaton.states[arc.from],
                                         arc.predicate.empty() ? "." : "[" + arc.predicate + "]",
                                         automaton.states[arc.to]});
    }
    return automaton;
}

GoalGraph withAllPrefixes(GoalGraph graph) {
    graph.accepting.assign(graph.accepting.size(), true);
    graph.accepting[0] = isStartReentered(graph);
    return graph;
}

GoalGraph withAftermath(const GoalGraph& graph) {
    // A trajectory has at least one state, so the empty word completes nothing: the start gets a state of its own.
    GoalGraph result{{false}, {}};
    result.accepting.insert(result.accepting.end(), graph.accepting.begin(), graph.accepting.end());
    result.accepting.push_back(true);
    for (const GoalGraph::Arc& arc : graph.arcs) {
        if (arc.from == 0)
            result.arcs.push_back({0, arc.predicate, arc.to + 1});
        result.arcs.push_back({arc.from + 1, arc.predicate, arc.to + 1});
    }
    const auto aftermath = static_cast<std::uint32_t>(result.accepting.size() - 1);
    for (std::uint32_t state = 0; state <= aftermath; ++state) {
        if (result.accepting[state])
            result.arcs.push_back({state, {}, aftermath});
    }
    return result;
}

GoalGraph determinised(const GoalGraph& graph, const CanHold& canHold) {
    const ArcsByState leaving = arcsByState(graph);
    return explored(StateSet{0}, [&](const StateSet& states, const auto& addArc) {
        std::map<std::string, StateSet> targetsByPredicate;
        for (const std::uint32_t state : states) {
            for (const GoalGraph::Arc* arc : leaving[state])
                targetsByPredicate[arc->predicate].insert(arc->to);
        }
        for (const LetterClass& letters : letterClassesOf(targetsByPredicate, canHold)) {
            if (!letters.targets.empty())
                addArc(letters.predicate, letters.targets);
        }
        return std::ranges::any_of(states, [&](std::uint32_t state) { return graph.accepting[state]; });
    });
}

GoalGraph productOf(const GoalGraph& first, const GoalGraph& second, Completion completion, const CanHold& canHold) {
    enum class Phase : std::uint8_t { AwaitsFirst, AwaitsSecond, Complete };
    using Key = std::tuple<std::uint32_t, std::uint32_t, Phase>;
    const auto phaseAt = [&](std::uint32_t left, std::uint32_t right, Phase before) {
        const bool isInTurn = completion == Completion::InTurn;
        if (!first.accepting[left] && (!isInTurn || before != Phase::AwaitsSecond))
            return Phase::AwaitsFirst;
        return second.accepting[right] ? Phase::Complete : isInTurn ? Phase::AwaitsSecond : Phase::AwaitsFirst;
    };
    const auto isPastBoth = [&](std::uint32_t left, std::uint32_t right) {
        return completion == Completion::Last && left + 1 == first.accepting.size() &&
               right + 1 == second.accepting.size();
    };
    const ArcsByState leavingFirst = arcsByState(first);
    const ArcsByState leavingSecond = arcsByState(second);
    const Phase atStart = completion == Completion::InTurn ? Phase::AwaitsFirst : phaseAt(0, 0, Phase::AwaitsFirst);
    return explored(Key{0, 0, atStart}, [&](const Key& key, const auto& addArc) {
        const Phase phase = std::get<Phase>(key);
        for (const GoalGraph::Arc* left : leavingFirst[std::get<0>(key)]) {
            for (const GoalGraph::Arc* right : leavingSecond[std::get<1>(key)]) {
                std::string predicate = bothOf(left->predicate, right->predicate);
                if (!isPastBoth(left->to, right->to) && canHold(predicate))
                    addArc(std::move(predicate), {left->to, right->to, phaseAt(left->to, right->to, phase)});
            }
        }
        return phase == Phase::Complete;
    });
}

} // namespace nos
