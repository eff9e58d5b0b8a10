#include "core/language/operations.h"

#include "core/language/tokens.h"
#include "core/model/decimal.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

/// In the order of Operation, from Min.
constexpr std::array<std::string_view, 17> functionNames{"min",   "max", "abs",  "clamp", "floor", "ceil",
                                                         "round", "pow", "sqrt", "exp",   "log",   "sin",
                                                         "cos",   "tan", "atan", "tanh",  "atan2"};

double divisor(double number) {
    if (number == 0)
        throw EvaluationError("division by zero");
    return number;
}

/// Noise just below a multiple of the divisor would otherwise give nearly the divisor itself.
double modulo(double a, double b) {
    const double rest = decimal::remainder(a, b);
    return std::abs(b - rest) <= std::min(tolerance, std::abs(b) / 1000) ? 0 : rest;
}

double calculate(Operation operation, std::span<const Scalar> arguments) {
    const double a = arguments.front();
    const double b = arguments.back();
    switch (operation) {
    case Operation::Truth:
        return isTrue(a);
    case Operation::Not:
        return !isTrue(a);
    case Operation::Equal:
        return sameScalar(a, b);
    case Operation::NotEqual:
        return !sameScalar(a, b);
    case Operation::Less:
        return a < b - tolerance;
    case Operation::LessOrEqual:
        return a <= b + tolerance;
    case Operation::Greater:
        return a > b + tolerance;
    case Operation::GreaterOrEqual:
        return a >= b - tolerance;
    case Operation::Negate:
        return -a;
    case Operation::Add:
        return decimal::sum(a, b);
    case Operation::Subtract:
        return decimal::difference(a, b);
    case Operation::Multiply:
        return decimal::product(a, b);
    case Operation::Divide:
        return decimal::quotient(a, divisor(b));
    case Operation::Modulo:
        return modulo(a, divisor(b));
    case Operation::Min:
        return std::min(a, b);
    case Operation::Max:
        return std::max(a, b);
    case Operation::Abs:
        return std::abs(a);
    case Operation::Clamp:
        return std::max(arguments[1], std::min(b, a));
    case Operation::Floor:
        return std::floor(a + tolerance);
    case Operation::Ceil:
        return std::ceil(a - tolerance);
    case Operation::Round:
        return std::copysign(std::floor(std::abs(a) + 0.5 + tolerance), a);
    case Operation::Pow:
        return std::pow(a, b);
    case Operation::Sqrt:
        return std::sqrt(a < 0 && a >= -tolerance ? 0 : a);
    case Operation::Exp:
        return std::exp(a);
    case Operation::Log:
        return std::log(a);
    case Operation::Sin:
        return std::sin(a);
    case Operation::Cos:
        return std::cos(a);
    case Operation::Tan:
        return std::tan(a);
    case Operation::Tanh:
        return std::tanh(a);
    case Operation::Atan2:
        return std::atan2(a + 0.0, b + 0.0); // the sign of a zero must not count
    case Operation::Atan:
        break;
    }
    return std::atan(a);
}

[[noreturn]] void refuseSymbol(Operation operation, Scalar symbol) {
    const char* use = operation <= Operation::GreaterOrEqual ? "compared by size" : "used in arithmetic";
    throw EvaluationError("the symbol " + toSource(toValue(symbol)) + " is " + use);
}

} // namespace

std::span<const std::string_view> builtinFunctionNames() {
    return functionNames;
}

std::optional<Operation> builtinFunction(std::string_view name) {
    const auto* found = std::find(functionNames.begin(), functionNames.end(), name);
    if (found == functionNames.end())
        return std::nullopt;
    return static_cast<Operation>(static_cast<int>(Operation::Min) + (found - functionNames.begin()));
}

std::uint32_t arityOf(Operation operation) {
    if (operation == Operation::Clamp)
        return 3;
    const bool isBinary =
        operation >= Operation::Equal && operation <= Operation::Max && operation != Operation::Negate;
    return isBinary || operation == Operation::Pow || operation == Operation::Atan2 ? 2 : 1;
}

Scalar applyOperation(Operation operation, std::span<const Scalar> arguments) {
    if (operation >= Operation::Less) {
        for (const Scalar argument : arguments) {
            if (isSymbol(argument))
                refuseSymbol(operation, argument);
        }
    }
    const double result = calculate(operation, arguments);
    if (!std::isfinite(result))
        throw EvaluationError("the result is not a finite number");
    return result;
}

} // namespace nos
