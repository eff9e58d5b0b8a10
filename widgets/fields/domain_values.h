#pragma once

#include "core/model/model.h"

/// Questions about the values of a variable that need no compiled type, and so work on an unfinished model.
namespace nos::ui {

using DomainValues = decltype(Variable::values);

bool holds(const DomainValues& values, const Value& value);
/// 0 for an empty list.
Value firstValue(const DomainValues& values);
StateLiteral firstState(const Type& type);

} // namespace nos::ui
