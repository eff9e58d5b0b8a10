#pragma once

#include "core/model/model.h"

namespace nos {

/// Leaves an input of one system only the values of `narrowed`, which has its name. If other systems have the type,
/// this one gets a copy. Written rows lose the values that are gone; a formula that names one is left invalid.
void narrowInput(Model& model, std::size_t system, const Variable& narrowed);

} // namespace nos
