#include "core/rewriting/join.h"

#include "core/base/text.h"
#include "core/language/tokens.h"
#include "core/network/specification.h"
#include "core/rewriting/automaton_pattern.h"
#include "core/rewriting/controls.h"
#include "core/rewriting/goal_graph.h"
#include "core/rewriting/qualifier.h"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

namespace nos {
namespace {

/// Reads the goals about some systems.
class GoalReader {
public:
    GoalReader(const Model& model, std::vector<std::string> names, std::vector<PlantPart> parts, PlantType plant,
               Budget budget)
        : names_(std::move(names)), plant_(std::move(plant)), qualifier_(std::move(parts), model.constants),
          budget_(std::move(budget)) {}

    Specification compiled(const Spec& spec) const { return {spec, plant_, names_, budget_}; }

    /// With no dead ends, and its equal states merged.
    GoalGraph graphOf(const Specification& spec) const {
        const std::optional<SpecGraph> drawn = spec.graph(mostGoalArcs);
        if (!drawn)
            throw GoalGraphTooLarge();
        GoalGraph graph{drawn->accepting, {}};
        for (const SpecGraph::Arc& arc : drawn->arcs)
            graph.arcs.push_back({arc.from, qualifier_.predicateOf(spec.atomText(arc.atom)), arc.to});
        return graph;
    }

    /// For predicates whose parts are known to be valid, so that the one fault they can have is to name no state.
    CanHold canHold() const {
        return [this, known = std::unordered_map<std::string, bool>{{"", true}}](const std::string& predicate) mutable {
            const auto [entry, isNew] = known.try_emplace(predicate, true);
            try {
                if (isNew)
                    compiled("[" + predicate + "]");
            } catch (const TextError&) {
                entry->second = false;
            }
            return entry->second;
        };
    }

private:
    std::vector<std::string> names_;
    PlantType plant_;
    Qualifier qualifier_;
    Budget budget_;
};

template <typename Item>
void appendNew(std::vector<Item>& list, const std::vector<Item>& more) {
    for (const Item& item : more) {
        if (std::ranges::find(list, item) == list.end())
            list.push_back(item);
    }
}

class Joiner {
public:
    Joiner(const Model& model, std::vector<std::size_t> controllers, Budget budget)
        : model_(model),
          budget_(std::move(budget)), join_{model.controllers.at(controllers.at(0)), std::move(controllers)} {
        for (const System& system : model.systems)
            systems_.try_emplace(system.name, &system);
        for (const std::size_t index : join_.replaced) {
            const Controller& member = model.controllers.at(index);
            members_.push_back(&member);
            byObjective_[member.objective].push_back(&member);
        }
    }

    Join run() {
        if (has(Objective::Repeat) && has(Objective::Settle))
            throw InputError(inQuotes(byObjective_[Objective::Repeat][0]->name) +
                             " asks to complete its goal again and again, and " +
                             inQuotes(byObjective_[Objective::Settle][0]->name) +
                             " to stay complete. No one objective asks both.");
        joinLines();
        joinTerms();
        try {
            joinGoals();
        } catch (const GoalGraphTooLarge&) {
            throw InputError("The joint goal would be past the limit of " + formatCount(mostGoalArcs) +
                             " transitions. Join fewer controllers, or write one goal for them.");
        }
        return std::move(join_);
    }

private:
    bool has(Objective objective) const { return byObjective_.contains(objective); }

    void joinLines() {
        Controller& joint = join_.controller;
        std::unordered_set<std::string> known;
        for (const Controller* member : members_) {
            if (member->plantSystems().empty())
                throw InputError("The goal of " + inQuotes(member->name) + " is about no system yet.");
            for (const std::string& system : member->plantSystems()) {
                if (known.insert(system).second)
                    plant_.push_back(system);
                else
                    overlap_ = system;
            }
            appendNew(joint.drives, member->drives);
            appendNew(joint.reads, member->reads);
            if (joint.description.find(member->description) == std::string::npos)
                joint.description += (joint.description.empty() ? "" : "\n") + member->description;
            budget_.spend(joint.reads.size() + joint.drives.size());
        }
        setPlant(joint, plant_);
    }

    void joinTerms() {
        Controller& joint = join_.controller;
        const auto [tightest, loosest] = std::ranges::minmax(members_, {}, &Controller::accuracy);
        joint.accuracy = tightest->accuracy;
        if (loosest->accuracy > joint.accuracy)
            join_.caveats.push_back("A goal has one accuracy, so " + inQuotes(loosest->name) + " is held to " +
                                    formatNumber(joint.accuracy) + " instead of " + formatNumber(loosest->accuracy) +
                                    ".");
        joint.knowsInitialState = std::ranges::all_of(members_, &Controller::knowsInitialState);
        if (!joint.knowsInitialState && std::ranges::any_of(members_, &Controller::knowsInitialState))
            join_.caveats.emplace_back(
                "It is told none of the initial state, since one of them was not told its part.");
    }

    PlantPart partNamed(const std::string& name) const {
        const auto system = systems_.find(name);
        if (system == systems_.end())
            throw InputError("There is no system " + inQuotes(name) + ".");
        const auto type = std::ranges::find(model_.types, system->second->type, &Type::name);
        if (type == model_.types.end())
            throw InputError("The system " + inQuotes(name) + " has no type.");
        return {system->second, &*type};
    }

    GoalReader readerFor(const std::vector<std::string>& names) {
        std::vector<PlantPart> parts;
        std::vector<std::shared_ptr<const SystemType>> types;
        for (const std::string& name : names) {
            const PlantPart part = parts.emplace_back(partNamed(name));
            // Systems with no parameters of their own share a compiled type.
            auto& type = types_[{part.type, part.system->parameters.empty() ? nullptr : part.system}];
            std::vector<Problem> problems;
            if (!type)
                type = compileType(model_, static_cast<std::size_t>(part.type - model_.types.data()), problems, budget_,
                                   part.system);
            if (!type)
                throw InputError(problems);
            types.push_back(type);
        }
        return {model_, names, std::move(parts), PlantType(std::move(types)), budget_};
    }

    /// Whether a state is only ever near an atom by being in it.
    bool isStrict() const {
        const auto hasTwins = [&](const std::string& system) {
            const Metric& metric = partNamed(system).type->metric;
            const auto isNone = [](const Distance& entry) { return entry.distance <= tolerance; };
            return metric.kind == Metric::Kind::Table &&
                   (metric.otherwise.value_or(1) <= tolerance || std::ranges::any_of(metric.distances, isNone));
        };
        return join_.controller.accuracy == 0 && std::ranges::none_of(plant_, hasTwins);
    }

    bool hasCells() const {
        return std::ranges::any_of(plant_, [&](const std::string& system) {
            return std::ranges::any_of(partNamed(system).type->variables, [](const Variable& variable) {
                return std::holds_alternative<RealRange>(variable.values);
            });
        });
    }

    GoalGraph graphOf(const Controller& member, Completion completion) {
        const GoalReader reader = readerFor(member.plantSystems());
        try {
            const GoalGraph graph = reader.graphOf(reader.compiled(member.spec));
            return completion == Completion::InTurn        ? determinised(graph, reader.canHold())
                   : member.objective == Objective::Always ? withAllPrefixes(graph)
                                                           : graph;
        } catch (const TextError& error) {
            throw InputError("The goal of " + inQuotes(member.name) + " has a problem: " + error.what());
        }
    }

    GoalGraph tidied(const GoalGraph& graph, bool mustGoOn) const {
        const std::string clash = "The goals contradict each other: no trajectory follows them all.";
        if (std::ranges::none_of(graph.arcs, [&](const GoalGraph::Arc& arc) { return graph.accepting[arc.to]; }))
            throw InputError(clash);
        try {
            const Specification spec = whole_->compiled(graph.toAutomaton());
            if (mustGoOn && spec.longestWord())
                throw InputError(clash);
            return whole_->graphOf(spec);
        } catch (const TextError& error) {
            throw InputError(std::string("The joint goal cannot be written: ") + error.what());
        }
    }

    /// Of all the goals with one objective.
    GoalGraph joinAlike(Objective objective, Completion completion) {
        std::optional<GoalGraph> all;
        for (const Controller* member : byObjective_[objective]) {
            const GoalGraph graph = graphOf(*member, completion);
            if (!all)
                all = graph;
            else if (completion == Completion::Last)
                all = tidied(productOf(withAftermath(*all), withAftermath(graph), completion, canHold_), false);
            else
                all = tidied(productOf(*all, graph, completion, canHold_), true);
        }
        return *all;
    }

    GoalGraph joinRepeated() {
        if (byObjective_[Objective::Repeat].size() == 1)
            return joinAlike(Objective::Repeat, Completion::Together);
        // Taking turns needs the opposite of each condition, and a cell across a border has neither.
        if (isStrict() && !hasCells())
            return joinAlike(Objective::Repeat, Completion::InTurn);
        join_.caveats.emplace_back("The goals that repeat must now be complete at the same steps. They can take turns "
                                   "only if they are met exactly" +
                                   std::string(hasCells() ? ", by listed variables." : "."));
        return joinAlike(Objective::Repeat, Completion::Together);
    }

    void joinGoals() {
        whole_.emplace(readerFor(plant_));
        // Predicates about different systems can always hold together.
        canHold_ = overlap_.empty() ? [](const std::string&) { return true; } : whole_->canHold();
        if (!overlap_.empty() && !isStrict())
            join_.caveats.push_back("Several goals speak of " + inQuotes(overlap_) +
                                    ". It must now be near one state that fits them all, and not just near each.");
        const bool goesOn = byObjective_.size() > 1 || !has(Objective::Reach);
        std::vector<GoalGraph> groups;
        if (has(Objective::Reach)) {
            const GoalGraph reached = joinAlike(Objective::Reach, Completion::Last);
            groups.push_back(goesOn ? withAftermath(reached) : reached);
        }
        if (has(Objective::Repeat))
            groups.push_back(joinRepeated());
        for (const Objective objective : {Objective::Settle, Objective::Always}) {
            if (has(objective))
                groups.push_back(joinAlike(objective, Completion::Together));
        }
        GoalGraph all = groups[0];
        for (const GoalGraph& group : std::span(groups).subspan(1))
            all = tidied(productOf(all, group, Completion::Together, canHold_), true);
        join_.controller.objective = byObjective_.size() == 1 ? members_[0]->objective
                                     : has(Objective::Repeat) ? Objective::Repeat
                                                              : Objective::Settle;
        join_.controller.spec = shortestSpelling(all.toAutomaton());
    }

    static Spec shortestSpelling(const Automaton& automaton) {
        std::size_t length = 0;
        for (const AutomatonTransition& transition : automaton.transitions)
            length += transition.atom.size() + 8;
        const std::optional<std::string> pattern = patternOf(automaton);
        return pattern && pattern->size() <= length * 3 / 2 ? Spec(*pattern) : Spec(automaton);
    }

    const Model& model_;
    Budget budget_;
    Join join_;
    std::vector<const Controller*> members_;
    std::map<Objective, std::vector<const Controller*>> byObjective_;
    std::unordered_map<std::string_view, const System*> systems_;
    std::map<std::pair<const Type*, const System*>, std::shared_ptr<const SystemType>> types_;
    std::vector<std::string> plant_;
    std::string overlap_; ///< a system that several of the goals are about, if there is one
    std::optional<GoalReader> whole_;
    CanHold canHold_;
};

} // namespace

Join planJoin(const Model& model, std::vector<std::size_t> controllers, const Budget& budget) {
    return Joiner(model, std::move(controllers), budget).run();
}

void applyJoin(const Join& join, Model& model) {
    Controller& first = model.controllers.at(join.replaced.at(0));
    const std::optional<Position> position = first.position;
    first = join.controller;
    first.position = position;
    std::vector<std::size_t> others(join.replaced.begin() + 1, join.replaced.end());
    std::ranges::sort(others, std::greater());
    for (const std::size_t index : others)
        model.controllers.erase(model.controllers.begin() + static_cast<std::ptrdiff_t>(index));
}

} // namespace nos
