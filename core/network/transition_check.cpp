#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/language/evaluator.h"
#include "core/model/limits.h"
#include "core/network/real_types.h"
#include "core/network/type_compiler.h"
#include "core/network/type_definition.h"

namespace nos {
namespace {

constexpr std::uint32_t mostEnclosedValues = 20'000;
/// Ten million combinations of a formula that fills a page, or that yields huge sets, would take hours. Past this much
/// work a type is treated like a larger one: a fault is reported when design meets it.
constexpr std::uint64_t mostCheckSteps = 2'000'000'000;

/// Whether an estimate that ignores how the slots relate already shows that the formula is sound.
bool isPlainlySound(const Slots& slots, std::optional<std::size_t> variable, const Formula& formula) {
    if (formula.usesChoices || formula.code.empty())
        return false;
    std::map<std::uint32_t, std::vector<Scalar>> valuesOfSlot;
    for (const std::uint32_t slot : formula.slots) {
        const Domain& domain = slots[slot].values;
        if (domain.size() > mostEnclosedValues)
            return false;
        std::vector<Scalar>& values = valuesOfSlot[slot];
        for (ValueIndex index = 0; index < domain.size(); ++index)
            values.push_back(domain.scalar(index));
        std::sort(values.begin(), values.end(), scalarLess);
    }
    Evaluator evaluator;
    const auto found =
        evaluator.enclose(formula, [&](std::uint32_t slot) { return std::span<const Scalar>(valuesOfSlot[slot]); });
    return found && std::all_of(found->begin(), found->end(), [&](Scalar scalar) {
               return !variable || slots.variables[*variable].values.findScalar(scalar);
           });
}

/// Tries `attempt` wherever the rows leave `variable`, or with none any variable, to the formulas. It reads `read`, so
/// no other slot needs to vary, bar those of the rows.
template <typename Attempt>
void tryUnmatched(const TypeDefinition& type, std::optional<std::size_t> variable, std::vector<std::uint32_t> read,
                  Budget& budget, const Attempt& attempt) {
    std::vector<bool> isRead(type.slots.size());
    for (const TransitionTable::Row& row : type.table.rows()) {
        for (const TransitionTable::Condition& condition : row.when) {
            if (!isRead[condition.slot])
                read.push_back(condition.slot);
            isRead[condition.slot] = true;
        }
    }
    sortUnique(read);
    if (type.slots.combinations(read) > limits::validatedCombinations)
        return;
    const std::uint64_t spentBefore = budget.spent();
    type.slots.forEachCombination(read, [&](std::span<const ValueIndex> values) {
        const std::uint64_t before = evaluationSteps();
        if (type.table.leavesToFormula(values, variable))
            attempt(values);
        budget.spend(1 + type.table.findCost() + evaluationSteps() - before);
        return budget.spent() - spentBefore < mostCheckSteps;
    });
}

void checkDefinition(const TypeDefinition& type, const std::string& name, std::uint32_t number, Budget& budget) {
    const Formula formula = linked(type.scope.definitions[number].formula, type.scope);
    if (isPlainlySound(type.slots, std::nullopt, formula))
        return;
    tryUnmatched(type, std::nullopt, formula.slots, budget, [&](auto values) {
        const auto evaluate = [&](std::span<const Scalar> chosen) {
            if (type.slots.evaluate(formula, values, chosen).empty())
                throw EvaluationError("it has no value");
        };
        try {
            formula.usesChoices ? type.forEachChoice(values, evaluate) : evaluate({});
        } catch (const EvaluationError& error) {
            throw InputError(
                {{"Type " + inQuotes(type.name) + ", definition " + inQuotes(name) + ", when " +
                      type.slots.describe(values, type.slots.size()) + ": " + error.what() + "." + type.remark,
                  {Place::Section::Type, type.index, "definitions", number}}});
        }
    });
}

void checkFormula(const TypeDefinition& type, std::size_t variable, Budget& budget) {
    const NextValue& next = type.next[variable];
    if (isPlainlySound(type.slots, variable, next.formula()))
        return;
    std::vector<ValueIndex> scratch;
    tryUnmatched(type, variable, next.formula().slots, budget, [&](auto values) {
        const auto evaluate = [&](std::span<const Scalar> chosen) {
            next.evaluate(type.slots, values, scratch, chosen);
        };
        try {
            next.formula().usesChoices ? type.forEachChoice(values, evaluate) : evaluate({});
        } catch (const EvaluationError& error) {
            throw InputError({type.transitionProblem(values, variable, error.what())});
        }
    });
}

} // namespace

void checkTransitions(const SystemType& type, std::vector<Problem>& problems, Budget& budget) {
    const TypeDefinition& definition = type.definition();
    if (definition.abstraction)
        return checkEquations(definition, problems, budget);
    const auto passes = [&](const auto& check) {
        try {
            check();
            return true;
        } catch (const InputError& fault) {
            problems.push_back(fault.problems()[0]);
            return false;
        }
    };
    if (definition.next.empty()) {
        std::vector<StateId> scratch;
        passes([&] {
            tryUnmatched(definition, std::nullopt, {}, budget,
                         [&](auto values) { definition.successors(values, scratch, budget); });
        });
        return;
    }
    // What uses a faulty definition would only repeat its fault.
    std::map<std::uint32_t, const std::string*> inOrder;
    for (const auto& [name, number] : definition.scope.definitionNames)
        inOrder[number] = &name;
    for (const auto& entry : inOrder) {
        if (!passes([&] { checkDefinition(definition, *entry.second, entry.first, budget); }))
            return;
    }
    for (std::size_t variable = 0; variable < definition.next.size(); ++variable)
        passes([&] { checkFormula(definition, variable, budget); });
}

} // namespace nos
