#pragma once

#include "core/model/model.h"

#include <functional>

/// Changes to single transitions, made as changes to the rows of a type's table.
namespace nos::ui {

/// The names of the variables, then of the inputs.
std::vector<std::string> keyNames(const Type& type);

struct TypedTransition {
    std::vector<Value> keys; ///< one for each of keyNames()
    std::vector<NextState> next;
};

/// Changes the row that stands for just that transition, or adds one ahead of any wider row that matches.
void setTransitions(Type& type, const std::vector<TypedTransition>& transitions);

/// Removes the rows that stand for just one transition, where `covers` its keys. Returns how many.
std::size_t removeTransitions(Type& type, const std::function<bool(const std::vector<Value>&)>& covers);

} // namespace nos::ui
