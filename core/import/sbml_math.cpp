#include "core/import/sbml_math.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace nos::sbml {
namespace {

double truth(bool isTrue) {
    return isTrue ? 1 : 0;
}

constexpr std::array mathOperators{
    MathOperator{"and", "(", " && ", ")", 0, 1, [](double a, double b) { return truth(a != 0 && b != 0); }},
    MathOperator{"or", "(", " || ", ")", 0, 0, [](double a, double b) { return truth(a != 0 || b != 0); }},
    MathOperator{"xor", "((!!", " + !!", ") % 2)", 0, 0,
                 [](double a, double b) { return truth((a != 0) != (b != 0)); }},
    MathOperator{"not", "(!", "", ")", 1, 0, [](double, double b) { return truth(b == 0); }},
    MathOperator{"implies", "(!", " || ", ")", 2, 0, [](double a, double b) { return truth(a == 0 || b != 0); }},
    MathOperator{"eq", "(", " == ", ")", 2, 0, [](double a, double b) { return truth(a == b); }},
    MathOperator{"neq", "(", " != ", ")", 2, 0, [](double a, double b) { return truth(a != b); }},
    MathOperator{"lt", "(", " < ", ")", 2, 0, [](double a, double b) { return truth(a < b); }},
    MathOperator{"leq", "(", " <= ", ")", 2, 0, [](double a, double b) { return truth(a <= b); }},
    MathOperator{"gt", "(", " > ", ")", 2, 0, [](double a, double b) { return truth(a > b); }},
    MathOperator{"geq", "(", " >= ", ")", 2, 0, [](double a, double b) { return truth(a >= b); }},
    MathOperator{"plus", "(", " + ", ")", 0, 0, [](double a, double b) { return a + b; }},
    MathOperator{"times", "(", " * ", ")", 0, 1, [](double a, double b) { return a * b; }},
    MathOperator{"minus", "(", " - ", ")", 2, 0, [](double a, double b) { return a - b; }},
    MathOperator{"minus", "(-", "", ")", 1, 0, [](double a, double b) { return a - b; }},
};

} // namespace

bool MathOperator::isComparison() const {
    return isOneOf(name, {"eq", "neq", "lt", "leq", "gt", "geq"});
}

bool MathOperator::isArithmetic() const {
    return isOneOf(name, {"plus", "times", "minus"});
}

const MathOperator* operatorOf(const MathNode& node) {
    const auto* found = std::ranges::find_if(mathOperators, [&](const MathOperator& known) {
        return known.name == node.text && (known.operandCount == 0 || known.operandCount == node.operandCount);
    });
    return found == mathOperators.end() ? nullptr : found;
}

bool holds(std::span<const Resolved> condition, std::span<const int> levels, std::vector<double>& stack) {
    const auto take = [&] {
        const double top = stack.back();
        stack.pop_back();
        return top;
    };
    for (std::size_t index = condition.size(); index-- > 0;) {
        const Resolved& node = condition[index];
        double value = node.species ? levels[*node.species] : node.number;
        if (node.applies) {
            const bool isBinary = node.applies->operandCount == 2;
            value = isBinary ? take() : node.applies->alone;
            for (std::size_t operand = isBinary ? 1 : 0; operand < node.operandCount; ++operand)
                value = node.applies->apply(value, take());
        }
        stack.push_back(value);
    }
    return take() != 0;
}

double levelTestedBy(const MathOperator& comparison, bool isSpeciesFirst, double number) {
    const bool splitsAbove =
        isSpeciesFirst ? isOneOf(comparison.name, {"gt", "leq"}) : isOneOf(comparison.name, {"lt", "geq"});
    return splitsAbove ? std::floor(number) + 1 : std::ceil(number);
}

} // namespace nos::sbml
