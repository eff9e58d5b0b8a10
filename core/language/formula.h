#pragma once

#include "core/language/lookup_table.h"
#include "core/language/operations.h"
#include "core/language/tokens.h"

#include <functional>
#include <map>
#include <memory>
#include <set>

namespace nos {

/// One step of a stack machine whose entries are sets of values.
struct Instruction {
    enum class Kind : std::uint8_t {
        Constant, ///< pushes `constant`
        Slot,     ///< pushes the variable or input `operand`; past those come the values that definitions chose
        Local,    ///< pushes entry `operand` again, which is the value of a definition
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

/// A compiled formula. It is flat, so that no depth of nesting needs recursion. The code of the definitions that it
/// uses comes first, and leaves their values on the stack.
struct Formula {
    std::vector<Instruction> code;
    std::vector<std::shared_ptr<const LookupTable>> lookups;
    std::vector<std::uint32_t> slots; ///< the variables and inputs that it depends on, ascending
    bool usesChoices = false;         ///< it depends on a definition that makes a choice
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
    double period = 1;
};

/// A formula that others use by name.
struct Definition {
    Formula formula; ///< not linked: the operand of a Local is the number of an earlier definition
    /// Set if it makes a choice. It is then worked out ahead of all formulas, which find its value in this slot.
    std::optional<std::uint32_t> choiceSlot;
};

/// What the names in a type's formulas mean.
struct Scope {
    template <typename Meaning>
    using Names = std::map<std::string, Meaning, std::less<>>;

    std::shared_ptr<const Globals> globals = std::make_shared<Globals>();
    Names<std::uint32_t> slots; ///< the variables, numbered first, and the inputs
    std::uint32_t variableCount = 0;
    std::set<std::string, std::less<>> symbols;
    Names<Scalar> parameters;
    std::vector<Definition> definitions;
    Names<std::uint32_t> definitionNames;
    Names<std::uint32_t> outputNames; ///< the declared outputs, which are among the definitions too

    /// A parameter, or else a constant.
    std::optional<Scalar> findConstant(std::string_view name) const;
};

/// What `system.port` means in a goal.
struct PlantNames {
    /// A Slot or a Constant; none for the system that the scope itself is of. Throws EvaluationError.
    std::function<std::optional<Instruction>(const std::string& system, std::string_view port)> resolve;
    /// A sentence about a bare name that means nothing, or no text.
    std::function<std::string(std::string_view name)> advise;
};

/// Without inputs, a formula cannot use a definition that needs one or makes a choice, but it can use the outputs.
enum class Inputs : std::uint8_t { Allowed, Forbidden };

/// These throw TextError.
Formula parseFormula(std::string_view text, const Scope& scope, Inputs inputs, const PlantNames* plant = nullptr);
/// For Definition::formula.
Formula parseUnlinked(std::string_view text, const Scope& scope, Inputs inputs, const PlantNames* plant = nullptr);
/// The one number that a formula of constants and parameters stands for.
double evaluateConstant(std::string_view text, const Scope& scope);

/// Puts before a formula the definitions that it needs, so that it can be run.
Formula linked(Formula formula, const Scope& scope);
bool makesChoice(const Formula& formula);

} // namespace nos
