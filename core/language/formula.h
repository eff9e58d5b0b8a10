#pragma once

#include "core/language/lookup_table.h"
#include "core/language/operations.h"
#include "core/language/tokens.h"

#include <map>
#include <memory>
#include <set>

namespace nos {

/// One step of a stack machine whose entries are sets of values.
struct Instruction {
    enum class Kind : std::uint8_t {
        Constant, ///< pushes `constant`
        Slot,     ///< pushes the variable or input `operand`
        Apply,    ///< applies `operation` to the top `count` entries
        Lookup,   ///< looks the top `count` entries up in Formula::lookups[operand]
        Choice,   ///< unites the top `count` entries
        Range,    ///< the integers between the top two entries
        Then,     ///< pops a condition; the branch for true follows, and `operand` is the matching Else
        Else,     ///< the branch for false follows, and `operand` is the matching EndIf
        EndIf,
    };
    Kind kind = Kind::Constant;
    Operation operation = Operation::Truth;
    std::uint32_t count = 0;
    std::uint32_t operand = 0;
    Scalar constant = 0;
};

/// A compiled formula. It is flat, so that no depth of nesting needs recursion.
struct Formula {
    std::vector<Instruction> code;
    std::vector<std::shared_ptr<const LookupTable>> lookups;
    std::vector<std::uint32_t> slots; ///< the variables and inputs that it reads, ascending
    /// The code before this place has no sets, and ends outside any branch, so it can run on single values.
    std::size_t firstSetCode = 0;

    /// The value of an Apply or Lookup instruction. Throws EvaluationError.
    Scalar call(const Instruction& instruction, std::span<const Scalar> arguments) const {
        if (instruction.kind == Instruction::Kind::Lookup)
            return lookups[instruction.operand]->at(arguments);
        return applyOperation(instruction.operation, arguments);
    }
};

/// The names that all types of a model share.
struct Globals {
    std::map<std::string, Scalar, std::less<>> constants;
    std::map<std::string, std::shared_ptr<const LookupTable>, std::less<>> lookups;
};

/// What the names in a type's formulas mean.
struct Scope {
    std::shared_ptr<const Globals> globals = std::make_shared<Globals>();
    std::map<std::string, std::uint32_t, std::less<>> slots; ///< the variables, numbered first, and the inputs
    std::uint32_t variableCount = 0;
    std::set<std::string, std::less<>> symbols;
};

enum class Inputs : std::uint8_t { Allowed, Forbidden };

/// Throws TextError.
Formula parseFormula(std::string_view text, const Scope& scope, Inputs inputs);

} // namespace nos
