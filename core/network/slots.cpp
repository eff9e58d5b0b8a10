#include "core/network/slots.h"

#include "core/language/evaluator.h"

namespace nos {
namespace {

thread_local Evaluator threadEvaluator;

} // namespace

std::span<const Scalar> Slots::evaluate(const Formula& formula, std::span<const ValueIndex> values,
                                        std::span<const Scalar> chosen) const {
    thread_local std::vector<Scalar> scalars;
    scalars.resize(size());
    scalars.insert(scalars.end(), chosen.begin(), chosen.end());
    for (const std::uint32_t slot : formula.slots)
        scalars[slot] = (*this)[slot].values.scalar(values[slot]);
    return threadEvaluator.evaluate(formula, scalars);
}

std::string Slots::describe(std::span<const ValueIndex> values, std::size_t count) const {
    std::string text;
    for (std::size_t slot = 0; slot < count; ++slot)
        text += (slot == 0 ? "" : ", ") + (*this)[slot].name + " = " + toSource((*this)[slot].values.at(values[slot]));
    return text;
}

std::uint64_t evaluationSteps() {
    return threadEvaluator.steps();
}

} // namespace nos
