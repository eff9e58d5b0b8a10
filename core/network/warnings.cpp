#include "core/network/warnings.h"

#include "core/base/bytes.h"
#include "core/base/sorted.h"
#include "core/language/evaluator.h"
#include "core/network/goal_demands.h"
#include "core/network/real_warnings.h"
#include "core/network/reporter.h"
#include "core/network/type_definition.h"

#include <unordered_map>
#include <unordered_set>

namespace nos {
namespace {

/// For one formula, over all sets of parameters that its type has.
constexpr std::uint64_t mostWarningSteps = 2'000'000;

/// Empty if the goal asks something.
std::string emptinessOf(const Network& network, const Goal& goal, Budget& budget) {
    const GoalDemands demands(network, goal, goal.accuracy, budget);
    const std::string settle = R"(To get there and stay, use the objective "settle")";
    if (goal.objective == Objective::Reach && demands.isCompleteAtOnce())
        return "the goal is complete at step 0, so the controller has nothing to do: the first letter stands for the "
               "initial state. " +
               std::string(goal.spec->longestWord() ? "Add the letters that should follow it"
                                                    : R"(To stay there, use the objective "always" or "settle")");
    if (demands.isMetByAll(goal.objective)) {
        const std::string met = "every trajectory meets the goal" +
                                (goal.accuracy > 0 ? " at accuracy " + formatNumber(goal.accuracy) : "") +
                                ", so any controller would do. ";
        if (goal.objective == Objective::Always && !demands.isMetByAll(Objective::Settle))
            return met + R"("always" only asks to stay on track, and never to arrive. )" + settle;
        if (goal.accuracy > 0 && !GoalDemands(network, goal, 0, budget).isMetByAll(goal.objective))
            return met + "Ask for a tighter accuracy";
        return met + "Say which states are not allowed";
    }
    if (goal.objective == Objective::Always && demands.allowsWaiting())
        return R"(the plant can wait for ever without completing a word, since "always" only asks to stay on track. )" +
               settle + R"(; to get there again and again, "repeat")";
    return {};
}

/// `4..7` in a pattern, outside its predicates.
std::optional<TextSpan> findBareInterval(std::string_view pattern) {
    if (pattern.find("..") == std::string_view::npos)
        return std::nullopt;
    const std::vector<Token> tokens = tokenizePattern(pattern);
    for (std::size_t at = 0; at + 3 < tokens.size(); ++at) {
        const Token& low = tokens[at];
        const Token& high = tokens[at + 3];
        const auto isValue = [](const Token& token) {
            return !token.inFormula && (token.kind == Token::Kind::Number || token.kind == Token::Kind::Name);
        };
        if (isValue(low) && isValue(high) && pattern.substr(tokens[at + 1].span.begin, 2) == "..")
            return TextSpan{low.span.begin, high.span.begin + high.span.length - low.span.begin};
    }
    return std::nullopt;
}

void warnOfGoals(const Model& model, const Network& network, std::vector<Problem>& warnings, Budget& budget) {
    std::unordered_map<std::string, std::string> known;
    std::unordered_map<const Specification*, std::optional<TextSpan>> intervals;
    ByteWriter key;
    for (GoalId id = 0; id < network.goals.size(); ++id) {
        const Goal& goal = network.goals[id];
        Reporter report(warnings, Place::Section::Controller, id, "Controller", goal.name);
        if (const auto* pattern = std::get_if<std::string>(&model.controllers[id].spec)) {
            const auto [entry, isNew] = intervals.try_emplace(goal.spec);
            if (const auto span = isNew ? entry->second = findBareInterval(*pattern) : entry->second) {
                const std::string text = pattern->substr(span->begin, span->length);
                std::string message =
                    text + " is four letters: " + withReplaced(text, "..", ", any state, any state, ");
                message.append(". For the states between the two, write [").append(text).append("]");
                report.add("spec", {}, "", message, span);
            }
        }
        key.clear();
        key.put(std::bit_cast<std::uintptr_t>(goal.spec), goal.accuracy, goal.objective);
        for (const SystemId system : goal.plant)
            key.put(std::bit_cast<std::uintptr_t>(network.systems[system].initial.data()));
        const auto [entry, isNew] = known.try_emplace(key.bytes());
        try {
            if (isNew)
                entry->second = emptinessOf(network, goal, budget);
        } catch (const InputError&) {
            // Design reports a fault of a predicate, if it ever meets it.
        }
        if (!entry->second.empty())
            report.add("spec", {}, "", entry->second);
    }
}

/// Whether `holds` for a combination of the `read` slots. None once `steps` have run out.
template <typename Holds>
std::optional<bool> holdsSomewhere(const Slots& slots, std::vector<std::uint32_t> read, std::uint64_t& steps,
                                   const Holds& holds) {
    sortUnique(read);
    bool isFound = false;
    slots.forEachCombination(read, [&](std::span<const ValueIndex> values) {
        isFound = holds(values);
        return !isFound && ++steps < mostWarningSteps;
    });
    return isFound || steps < mostWarningSteps ? std::optional(isFound) : std::nullopt;
}

bool isNeverUsed(std::span<const TypeDefinition* const> instances, std::size_t variable) {
    std::uint64_t steps = 0;
    return std::ranges::all_of(instances, [&](const TypeDefinition* type) {
        std::vector<std::uint32_t> tested;
        for (const TransitionTable::Row& row : type->table.rows())
            std::ranges::transform(row.when, std::back_inserter(tested), &TransitionTable::Condition::slot);
        return holdsSomewhere(type->slots, std::move(tested), steps,
                              [&](auto values) { return type->table.leavesToFormula(values, variable); }) == false;
    });
}

bool hasFractions(const Domain& domain) {
    for (ValueIndex index = 0; index < (domain.isRange() ? std::min(domain.size(), 2U) : domain.size()); ++index) {
        if (!domain.isSymbol(index) && !sameScalar(domain.number(index), std::round(domain.number(index))))
            return true;
    }
    return false;
}

/// A variable's formula and the choices that it rests on, if one of them has a `{a..b}`.
std::vector<const Formula*> formulasWithRanges(const TypeDefinition& type, std::size_t variable) {
    std::vector<const Formula*> formulas{&type.next[variable].formula()};
    bool hasRange = false;
    for (std::size_t at = 0; at < formulas.size(); ++at) {
        for (const Instruction& step : formulas[at]->code) {
            hasRange = hasRange || step.kind == Instruction::Kind::Range;
            if (step.kind != Instruction::Kind::Slot || step.operand < type.slots.size())
                continue;
            if (const Formula* choice = &type.choices[step.operand - type.slots.size()];
                std::ranges::count(formulas, choice) == 0)
                formulas.push_back(choice);
        }
    }
    return hasRange ? formulas : std::vector<const Formula*>();
}

bool roundsItsRange(const TypeDefinition& type, std::size_t variable, std::uint64_t& steps) {
    const std::vector<const Formula*> formulas = formulasWithRanges(type, variable);
    if (formulas.empty() || steps >= mostWarningSteps || !hasFractions(type.slots.variables[variable].values))
        return false;
    Evaluator evaluator;
    std::vector<Scalar> scalars;
    const auto rounds = [&](std::span<const ValueIndex> values) {
        const std::uint64_t before = evaluator.steps();
        try {
            type.forEachChoice(values, [&](std::span<const Scalar> chosen) {
                scalars.clear();
                for (std::size_t slot = 0; slot < values.size(); ++slot)
                    scalars.push_back(type.slots[slot].values.scalar(values[slot]));
                scalars.insert(scalars.end(), chosen.begin(), chosen.end());
                for (const Formula* formula : formulas)
                    evaluator.evaluate(*formula, scalars);
            });
        } catch (const EvaluationError&) {
            // A written row covers this cell, or design reports the fault.
        }
        steps += evaluator.steps() - before;
        return evaluator.hasRoundedRange();
    };
    return holdsSomewhere(type.slots, formulas[0]->slots, steps, rounds).value_or(false);
}

void warnOfType(std::span<const TypeDefinition* const> instances, std::vector<Problem>& warnings, Budget& budget) {
    const TypeDefinition& type = *instances[0];
    Reporter report(warnings, Place::Section::Type, type.index, "Type", type.name);
    for (std::size_t variable = 0; variable < type.next.size(); ++variable) {
        budget.spend(100);
        if (type.next[variable].isMissing())
            continue;
        const std::string& name = type.slots.variables[variable].name;
        std::uint64_t steps = 0;
        if (!type.table.rows().empty() && isNeverUsed(instances, variable))
            report.add("next", type.lawItems[variable], "next " + name,
                       "the formula is never used, because written rows cover every state and input. Remove the rows "
                       "that it should decide, or leave " +
                           name + " to it there with null");
        else if (std::ranges::any_of(
                     instances, [&](const TypeDefinition* each) { return roundsItsRange(*each, variable, steps); }))
            report.add("next", type.lawItems[variable], "next " + name,
                       "{a..b} gives only the integers from a to b, but its bounds are not whole here, and " + name +
                           " has values between the integers. List the choices, or scale them, as in 0.5 * {-1..1}");
    }
}

} // namespace

std::vector<Problem> findWarnings(const Model& model, const Network& network, Budget budget) {
    std::vector<std::vector<const TypeDefinition*>> instances(model.types.size());
    std::unordered_set<const SystemType*> met;
    for (const NetworkSystem& system : network.systems) {
        if (met.insert(system.type).second)
            instances[system.type->definition().index].push_back(&system.type->definition());
    }
    std::vector<Problem> warnings;
    for (const auto& ofType : instances) {
        if (!ofType.empty())
            warnOfType(ofType, warnings, budget);
    }
    if (network.isReal)
        warnOfRealValues(network, warnings, budget);
    warnOfGoals(model, network, warnings, budget);
    return warnings;
}

bool asksNothing(const Network& network, const Goal& goal, Budget& budget) {
    return GoalDemands(network, goal, goal.accuracy, budget).isMetByAll(goal.objective);
}

} // namespace nos
