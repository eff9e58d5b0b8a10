#pragma once

#include "core/model/model.h"

/// What a system has that others of its type need not: values for parameters, and fixed inputs.
namespace nos::ui {

/// Null if there is none of that name.
const Value* valueNamed(const std::vector<NamedValue>& values, std::string_view name);
/// With no value, the entry is removed.
void setNamedValue(std::vector<NamedValue>& values, const std::string& name, std::optional<Value> value);

/// A system's own value for a parameter of `type`; none for an empty text. Throws TextError. Where the default is a
/// number, a word that is no symbol of the type is taken for a slip.
std::optional<Value> parseOwnValue(std::string_view text, const Type& type, const NamedValue& parameter);

/// The system keeps those of its own values that the type has a place for.
void setSystemType(System& system, const Type& type);

} // namespace nos::ui
