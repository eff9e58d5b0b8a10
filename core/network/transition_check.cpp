#include "core/base/sorted.h"
#include "core/language/evaluator.h"
#include "core/model/limits.h"
#include "core/network/type_compiler.h"
#include "core/network/type_definition.h"

namespace nos {
namespace {

constexpr std::uint32_t mostEnclosedValues = 20'000;
/// Ten million combinations of a formula that fills a page, or that yields huge sets, would take hours. Past this much
/// work a type is treated like a larger one: a fault is reported when design meets it.
constexpr std::uint64_t mostCheckSteps = 2'000'000'000;

/// Whether an estimate that ignores how the slots relate already shows that the formula is sound.
bool isPlainlySound(const Slots& slots, std::size_t variable, const Formula& formula) {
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
               return slots.variables[variable].values.findScalar(scalar).has_value();
           });
}

/// Tries `attempt` wherever no row matches. It reads `read`, so no other slot needs to vary, bar those of the rows.
template <typename Attempt>
void tryUnmatched(const TypeDefinition& type, std::vector<std::uint32_t> read, Budget& budget, const Attempt& attempt) {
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
        if (!type.table.find(values))
            attempt(values);
        budget.spend(1 + type.table.findCost() + evaluationSteps() - before);
        return budget.spent() - spentBefore < mostCheckSteps;
    });
}

} // namespace

void checkTransitions(const SystemType& type, std::vector<Problem>& problems, Budget& budget) {
    const TypeDefinition& definition = type.definition();
    std::vector<std::uint32_t> scratch;
    if (definition.next.empty()) {
        try {
            tryUnmatched(definition, {}, budget, [&](auto values) { definition.successors(values, scratch, budget); });
        } catch (const InputError& gap) {
            problems.push_back(gap.problems()[0]);
        }
    }
    for (std::size_t variable = 0; variable < definition.next.size(); ++variable) {
        const NextValue& next = definition.next[variable];
        if (isPlainlySound(definition.slots, variable, next.formula()))
            continue;
        try {
            tryUnmatched(definition, next.formula().slots, budget, [&](auto values) {
                try {
                    next.evaluate(definition.slots, values, scratch);
                } catch (const EvaluationError& error) {
                    throw InputError({definition.transitionProblem(values, variable, error.what())});
                }
            });
        } catch (const InputError& fault) {
            problems.push_back(fault.problems()[0]);
        }
    }
}

} // namespace nos
