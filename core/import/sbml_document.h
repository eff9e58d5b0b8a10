#pragma once

#include "core/base/budget.h"

#include <string>
#include <vector>

/// The qual part of an SBML file, as libSBML reads it in the helper program nos-sbml. The library takes long to load,
/// and recurses as deep as a formula nests.
namespace nos::sbml {

struct Species {
    std::string id;
    std::string name;
    std::optional<int> maxLevel;
    std::optional<int> initialLevel;
    bool isConstant = false;
    std::size_t line = 0;
};

struct Input {
    std::string id;
    std::string species;
    std::optional<int> threshold;
};

/// A node of MathML. Its operands follow it.
struct MathNode {
    enum class Kind : std::uint8_t { Number, Name, Operator };
    Kind kind = Kind::Number;
    std::string text;
    std::size_t operandCount = 0;
};

struct Term {
    std::optional<int> level;
    std::size_t line = 0;
    std::vector<MathNode> condition;
};

struct Transition {
    std::string id;
    std::size_t line = 0;
    bool movesTokens = false; ///< it consumes or produces, as in a Petri net
    std::vector<Input> inputs;
    std::vector<std::string> outputs;
    std::optional<int> defaultLevel;
    std::vector<Term> terms;
};

struct Document {
    std::string name;
    std::vector<Species> species;
    std::vector<Transition> transitions;
    std::vector<std::string> leftOut; ///< kinds of content, such as "reactions"
    std::size_t breachCount = 0;      ///< of those breaches of the standard that leave the meaning clear
    std::string firstBreach;
};

/// Throws InputError and OutOfBudget.
Document parse(std::string_view text, const Budget& budget);

} // namespace nos::sbml
