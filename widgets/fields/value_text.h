#pragma once

#include "core/model/model.h"

#include <span>

/// Values as people type them into fields and cells. What is written here reads back the same.
/// The parsers throw TextError.
namespace nos::ui {

using DomainValues = decltype(Variable::values);

/// In a field `off low` is two values, as in a pattern. In a cell `full power` is one, as in a spreadsheet.
enum class Spelling : std::uint8_t { Field, Cell };

double parseTypedNumber(std::string_view text);
Value parseValue(std::string_view text);
/// `0, 1, 2`, `off | low`, or `15..18, 20`.
std::vector<Value> parseValues(std::string_view text, Spelling spelling);
/// `19, 20`, or `<0, 0> | <1, 2>`.
std::vector<StateLiteral> parseStates(std::string_view text, Spelling spelling);
/// `15..22`, `0..5 step 0.5`, or a list with no value twice.
DomainValues parseDomain(std::string_view text);
/// A list of states, or else a predicate. Square brackets make it a predicate in any case.
Initial parseInitial(std::string_view text, const Type& type);

std::string valueText(const Value& value, Spelling spelling);
std::string valuesText(std::span<const Value> values, Spelling spelling);
std::string stateText(const StateLiteral& state, Spelling spelling);
std::string statesText(std::span<const StateLiteral> states, Spelling spelling);
std::string domainText(const DomainValues& values);
std::string initialText(const Initial& initial, const Type& type);
/// As valuesText() for a field, with runs of whole numbers as ranges.
std::string compactText(std::span<const Value> values);

/// So that values which the model takes for equal can be looked up as equal.
Value tidied(const Value& value);
bool holds(const DomainValues& values, const Value& value);
/// 0 for an empty list.
Value firstValue(const DomainValues& values);
StateLiteral firstState(const Type& type);

} // namespace nos::ui
