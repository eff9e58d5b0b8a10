#pragma once

#include "widgets/fields/vocabulary.h"

namespace nos::ui {

/// The first lookup that a formula of the type calls and that does not exist, ready to be filled in. Where an argument
/// is a variable or an input, its column has that name and those keys.
std::optional<Lookup> missingLookup(const Model& model, const Type& type, const Vocabulary& known);

} // namespace nos::ui
