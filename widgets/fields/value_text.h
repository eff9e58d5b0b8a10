#pragma once

#include "widgets/fields/domain_values.h"

#include <span>

/// Values as people type them into fields and cells. What is written here reads back the same.
/// The parsers throw TextError.
namespace nos::ui {

/// In a field `off low` is two values, as in a pattern. In a cell `full power` is one, as in a spreadsheet.
enum class Spelling : std::uint8_t { Field, Cell };

/// In a next state, this stands for a variable that is left to its formula.
inline constexpr std::string_view formulaWord = "formula";

/// A number that is not negative.
double parseDistance(std::string_view text);
Value parseValue(std::string_view text);
/// `0, 1, 2`, `off | low`, or `15..18, 20`.
std::vector<Value> parseValues(std::string_view text, Spelling spelling);
/// `19, 20`, or `<0, 0> | <1, 2>`.
std::vector<StateLiteral> parseStates(std::string_view text, Spelling spelling);
/// The next states in a cell. With several variables, `1, 2` will do for `<1, 2>`. The word `formula` leaves a variable
/// to its formula, and all of them if it stands alone.
std::vector<NextState> parseNextStates(std::string_view text, std::size_t variableCount);
/// One state in a cell, spelt as a next state is.
StateLiteral parseState(std::string_view text, std::size_t variableCount);
/// `15..22`, `0..5 step 0.5`, `-top..top`, `0..5 cells 100`, or a list with no value twice.
DomainValues parseDomain(std::string_view text);
/// A list of states, or else a predicate. Square brackets make it a predicate in any case.
Initial parseInitial(std::string_view text, const Type& type);

std::string valueText(const Value& value, Spelling spelling);
std::string valuesText(std::span<const Value> values, Spelling spelling);
std::string stateText(const StateLiteral& state, Spelling spelling);
std::string statesText(std::span<const StateLiteral> states, Spelling spelling);
std::string nextStatesText(std::span<const NextState> states);
std::string domainText(const DomainValues& values);
std::string initialText(const Initial& initial, const Type& type);
/// As valuesText() for a field, with runs of whole numbers as ranges.
std::string compactText(std::span<const Value> values);

} // namespace nos::ui
