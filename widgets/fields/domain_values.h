#pragma once

#include "core/model/model.h"

/// Questions about the values of a variable that need no compiled type, and so work on an unfinished model.
namespace nos::ui {

using DomainValues = decltype(Variable::values);

/// With numbers in place of a range's formulas, from the parameters of `system`, or else the defaults. A range whose
/// formulas have a problem stays as it is.
DomainValues workedOut(const DomainValues& values, const Model& model, const Type& type,
                       const System* system = nullptr);
/// Whether it is no range with formulas. What follows knows of no value in such a range.
bool isWorkedOut(const DomainValues& values);

bool holds(const DomainValues& values, const Value& value);
/// As many as there are, up to `most`; none of a real range.
std::vector<Value> firstValues(const DomainValues& values, std::size_t most);
/// 0 if none is known.
Value firstValue(const DomainValues& values);
StateLiteral firstState(const Model& model, const Type& type);

/// Just the ends of a range of either kind; none for a list.
std::optional<Range> endsOf(const DomainValues& values);

} // namespace nos::ui
