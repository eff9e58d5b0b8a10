#pragma once

#include "core/language/scalar.h"

#include <optional>
#include <stdexcept>

namespace nos {

/// What an operator or a built-in function does to single values.
enum class Operation : std::uint8_t {
    Truth,
    Not,
    Equal,
    NotEqual,
    // The rest take numbers only.
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Min,
    Max,
    Abs,
    Clamp,
    Floor,
    Ceil,
    Round,
    Pow,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Atan,
    Tanh,
    Atan2,
};

/// A formula has no value. The message is the cause alone; the caller knows the type and the values at hand.
class EvaluationError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

std::uint32_t arityOf(Operation operation);
std::optional<Operation> builtinFunction(std::string_view name);
/// Throws EvaluationError.
Scalar applyOperation(Operation operation, std::span<const Scalar> arguments);

} // namespace nos
