#pragma once

#include "core/import/sbml_document.h"

#include <span>

/// The MathML that SBML-qual conditions may use.
namespace nos::sbml {

struct MathOperator {
    std::string_view name;
    /// How a formula spells it.
    std::string_view open;
    std::string_view between;
    std::string_view close;
    std::size_t operandCount = 0; ///< 0 is any number
    double alone = 0;             ///< its value with no operands
    /// Folds the operands from the left, starting from `alone` unless there are exactly two.
    double (*apply)(double, double) = nullptr;

    bool isComparison() const;
    bool isArithmetic() const;
};

/// Null if the node cannot be imported.
const MathOperator* operatorOf(const MathNode& node);

/// A MathNode whose name has been looked up. Its operands follow it.
struct Resolved {
    const MathOperator* applies = nullptr;
    std::size_t operandCount = 0;
    std::optional<std::size_t> species;
    double number = 0;
};

/// `levels` has one for each species. `stack` is room to work in.
bool holds(std::span<const Resolved> condition, std::span<const int> levels, std::vector<double>& stack);

/// The least level that a species must reach for its comparison with `number` to come out both ways.
double levelTestedBy(const MathOperator& comparison, bool isSpeciesFirst, double number);

} // namespace nos::sbml
